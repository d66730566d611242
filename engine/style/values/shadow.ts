import { lerp } from '../../geometry/scalar.ts';
import { TRANSPARENT, type ComputedColor } from '../../syntax/color.ts';
import { serializeLength } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLength } from '../../syntax/numeric.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import type { BlendContext, SpecifiedValue, ValueType } from '../property.ts';
import { color } from './basic.ts';
import { listOf } from './combinators.ts';

export interface Shadow {
  readonly x: number;
  readonly y: number;
  /** The blur radius: twice the standard deviation. */
  readonly blur: number;
  readonly spread: number;
  readonly color: ComputedColor;
  readonly isInset: boolean;
}

/** Only a box's shadows may have a spread or be inset. */
type ShadowKind = 'box' | 'text';

export const BLANK_SHADOW: Shadow = { x: 0, y: 0, blur: 0, spread: 0, color: TRANSPARENT, isInset: false };

function parseShadow(stream: TokenStream, kind: ShadowKind): SpecifiedValue<Shadow> | undefined {
  let tint: SpecifiedValue<ComputedColor> | undefined;
  let isInset = false;
  const parseColorAndInset = (): void => {
    isInset ||= kind === 'box' && stream.keyword('inset') !== undefined;
    tint ??= stream.attempt(color.parse);
    isInset ||= kind === 'box' && stream.keyword('inset') !== undefined;
  };
  parseColorAndInset();
  const [x, y] = stream.repeat(parseLength, 2);
  if (!x || !y) return undefined;
  const blur = parseLength(stream, NON_NEGATIVE);
  const spread = blur && kind === 'box' ? parseLength(stream) : undefined;
  parseColorAndInset();
  return (context) => ({
    x: x(context),
    y: y(context),
    blur: blur?.(context) ?? 0,
    spread: spread?.(context) ?? 0,
    color: tint?.(context) ?? 'currentcolor',
    isInset,
  });
}

function serializeShadow(value: Shadow, kind: ShadowKind): string {
  const lengths = [value.x, value.y, value.blur, ...(kind === 'box' ? [value.spread] : [])];
  return [color.serialize(value.color), ...lengths.map(serializeLength), ...(value.isInset ? ['inset'] : [])].join(' ');
}

function interpolateShadows(from: Shadow, to: Shadow, progress: number, context: BlendContext): Shadow | undefined {
  const tint = color.interpolate?.(from.color, to.color, progress, context);
  if (!tint || from.isInset !== to.isInset) return undefined;
  return {
    x: lerp(from.x, to.x, progress),
    y: lerp(from.y, to.y, progress),
    blur: Math.max(0, lerp(from.blur, to.blur, progress)),
    spread: lerp(from.spread, to.spread, progress),
    color: tint,
    isInset: from.isInset,
  };
}

function shadowType(kind: ShadowKind) {
  return {
    parse: (stream) => parseShadow(stream, kind),
    serialize: (shadow) => serializeShadow(shadow, kind),
    interpolate: interpolateShadows,
  } satisfies ValueType<Shadow>;
}

/** The shorter of two lists is padded with shadows that show nothing. */
function padded(list: readonly Shadow[], other: readonly Shadow[]): Shadow[] {
  return [...list, ...other.slice(list.length).map(({ isInset }) => ({ ...BLANK_SHADOW, isInset }))];
}

/** `none | <shadow>#`, topmost first. `none` is the empty list. */
function shadowList(kind: ShadowKind): ValueType<readonly Shadow[]> {
  const list = listOf(shadowType(kind), ', ', 'none');
  return {
    ...list,
    interpolate: (from, to, progress, context) =>
      list.interpolate!(padded(from, to), padded(to, from), progress, context),
    add: (underlying, shadows) => [...underlying, ...shadows],
  };
}

/** The argument of `drop-shadow()`. */
export const plainShadow = shadowType('text');

export const boxShadows: ValueType<readonly Shadow[]> = shadowList('box');
export const textShadows: ValueType<readonly Shadow[]> = shadowList('text');
