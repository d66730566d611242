/** Level 2's `translate`, `rotate` and `scale` properties. Each computes to a list of at most one function. */
import { serializeLength, serializeNumber, type LengthPercentage } from '../syntax/length.ts';
import { parseAngle, parseFactor, parseLength, parseLengthPercentage, parseNumber } from '../syntax/numeric.ts';
import { parseAll, type TokenStream } from '../syntax/stream.ts';
import type { Token } from '../syntax/tokens.ts';
import type { Specified } from '../syntax/units.ts';
import type { FunctionName, PlainFunction, TransformList } from './functions.ts';
import { toPrimitive3d } from './primitives.ts';
import { serializeSpecifiedArgument } from './specified.ts';
import { zip } from './vector.ts';

const NONE: Specified<TransformList> = () => [];
const AXES = ['x', 'y', 'z'] as const;

function single(name: FunctionName, args: readonly Specified<LengthPercentage>[]): Specified<TransformList> {
  return (context) => [{ name, args: args.map((arg) => arg(context)) }];
}

/** `none | <length-percentage> [ <length-percentage> <length>? ]?` */
export function parseTranslate(stream: TokenStream): Specified<TransformList> | undefined {
  if (stream.keyword('none')) return NONE;
  const args = stream.repeat(parseLengthPercentage, 2);
  const z = args.length === 2 && parseLength(stream);
  if (z) return single('translate3d', [...args, z]);
  return args.length > 0 ? single('translate', args) : undefined;
}

/** `none | [ <number> | <percentage> ]{1,3}` */
export function parseScale(stream: TokenStream): Specified<TransformList> | undefined {
  if (stream.keyword('none')) return NONE;
  const args = stream.repeat(parseFactor, 3);
  return args.length > 0 ? single(args.length === 3 ? 'scale3d' : 'scale', args) : undefined;
}

/** `none | <angle> | [ x | y | z | <number>{3} ] && <angle>` */
export function parseRotate(stream: TokenStream): Specified<TransformList> | undefined {
  if (stream.keyword('none')) return NONE;
  const leadingAngle = parseAngle(stream);
  const axis = stream.attempt(parseAxis);
  const angle = leadingAngle ?? parseAngle(stream);
  return angle && (axis ? single('rotate3d', [...axis, angle]) : single('rotate', [angle]));
}

function parseAxis(stream: TokenStream): Specified<number>[] | undefined {
  const name = stream.keyword(...AXES);
  if (name) return AXES.map((each) => () => Number(each === name));
  const numbers = stream.repeat(parseNumber, 3);
  return numbers.length === 3 ? numbers : undefined;
}

/** The arguments of the three-dimensional primitive. */
function argumentsOf([fn]: TransformList): readonly LengthPercentage[] {
  return fn ? toPrimitive3d(fn as PlainFunction).args : [];
}

/** Scales add by multiplying, as two `scale()` functions in a row do. */
export function addScales(underlying: TransformList, value: TransformList): TransformList {
  if (underlying.length === 0 || value.length === 0) return [...underlying, ...value];
  return [
    {
      name: 'scale3d',
      args: zip(argumentsOf(underlying) as number[], argumentsOf(value) as number[], (a, b) => a * b),
    },
  ];
}

// Specified and computed values alike leave out what makes no difference.

function shortestTranslate([x = 'none', y = '0px', z = '0px']: readonly string[]): string {
  const isZeroLength = (text: string): boolean => /^0[a-z]+$/.test(text);
  if (!isZeroLength(z)) return `${x} ${y} ${z}`;
  return isZeroLength(y) ? x : `${x} ${y}`;
}

function shortestScale([x = 'none', y = x, z = '1']: readonly string[]): string {
  if (z !== '1') return `${x} ${y} ${z}`;
  return y === x ? x : `${x} ${y}`;
}

function shortestRotate(axis: readonly string[], angle: string): string {
  const index = axis.findIndex((component) => component !== '0');
  const along = axis.filter((component) => component === '0').length === 2 ? Number(axis[index]) : NaN;
  if (Number.isNaN(along) || (along < 0 && angle.includes('('))) return [...axis, angle].join(' ');
  const turned = along > 0 || parseFloat(angle) === 0 ? angle : `-${angle}`.replace('--', '');
  return index === 2 ? turned : `${AXES[index]} ${turned}`;
}

export function serializeTranslate(value: TransformList): string {
  return shortestTranslate(argumentsOf(value).map(serializeLength));
}

export function serializeScale(value: TransformList): string {
  return shortestScale((argumentsOf(value) as number[]).map(serializeNumber));
}

export function serializeRotate(value: TransformList): string {
  const args = (argumentsOf(value) as number[]).map(serializeNumber);
  return args.length === 0 ? 'none' : shortestRotate(args.slice(0, 3), `${args[3]}deg`);
}

export function serializeSpecifiedTranslate(tokens: readonly Token[]): string {
  return shortestTranslate(tokens.map((token) => serializeSpecifiedArgument(token, 'length')));
}

export function serializeSpecifiedScale(tokens: readonly Token[]): string {
  return shortestScale(tokens.map((token) => serializeSpecifiedArgument(token, 'factor')));
}

export function serializeSpecifiedRotate(tokens: readonly Token[]): string {
  const angle = tokens.find((token) => parseAll([token], parseAngle));
  if (!angle) return 'none';
  const axis = tokens.filter((token) => token !== angle).map((token) => serializeSpecifiedArgument(token, 'number'));
  const components = axis.length === 3 ? axis : AXES.map((name) => (name === (axis[0] ?? 'z') ? '1' : '0'));
  return shortestRotate(components, serializeSpecifiedArgument(angle, 'angle'));
}
