import type { Element } from '../../dom/nodes.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { SIDE_KEYS } from '../../style/sides.ts';
import type { ComputedValues } from '../../style/table.ts';
import type { Color } from '../../syntax/color.ts';
import { percentage } from '../../syntax/length.ts';
import { createBox, type Box, type BoxNode } from '../box.ts';
import { createBlockContainer } from './containers.ts';

const ICON_SIZE = 16;
const opaque = (r: number, g: number, b: number): Color => ({ r, g, b, a: 1 });

function thinBorder(color: Color): Partial<ComputedValues> {
  const entries = Object.values(SIDE_KEYS).flatMap((keys) => [
    [keys.borderWidth, 1],
    [keys.borderStyle, 'solid'],
    [keys.borderColor, color],
  ]);
  return { boxSizing: 'border-box', ...Object.fromEntries(entries) };
}

function anonymousBlock(parent: ComputedStyle, values: Partial<ComputedValues>, children: BoxNode[] = []): Box {
  return createBlockContainer({ style: anonymousStyle(parent, { display: 'block', ...values }) }, children);
}

/** A small framed landscape. */
function icon(parent: ComputedStyle): Box {
  const ground = anonymousBlock(parent, { marginTop: 9, height: 5, backgroundColor: opaque(88, 174, 57) });
  const frame = {
    width: ICON_SIZE - 2,
    height: ICON_SIZE,
    marginLeft: 1,
    marginRight: 1,
    ...thinBorder(opaque(163, 163, 163)),
  };
  const float = parent.direction === 'ltr' ? 'left' : 'right';
  return anonymousBlock(parent, { ...frame, float, backgroundColor: opaque(198, 216, 244) }, [ground]);
}

function isGiven(size: ComputedStyle['width']): boolean {
  return typeof size !== 'string';
}

/** HTML §15.4.2, as Chromium has it: an icon and the alternative text, in a frame if the image keeps its size. */
export function brokenImageBox(element: Element, computed: ComputedStyle, isQuirks: boolean): Box {
  const alt = element.attributes.get('alt');
  const text = alt ?? element.attributes.get('title') ?? '';
  let { width, height } = computed;
  if (isQuirks && isGiven(width) && height === 'auto') height = width;
  if (isQuirks && isGiven(height) && width === 'auto') width = height;
  const givenCount = Number(isGiven(width)) + Number(isGiven(height));
  const keepsSize = givenCount + Number(computed.aspectRatio.ratio !== undefined) >= 2 && (isQuirks || !alt);

  const isInline = computed.display === 'inline';
  const style = withValues(computed, {
    display: isInline ? 'inline-block' : computed.display,
    ...(isInline && !keepsSize
      ? { width: 'auto', height: 'auto', aspectRatio: { auto: true, ratio: undefined } }
      : { width, height }),
  });
  const inner = anonymousStyle(style, { display: 'inline' });
  const children: BoxNode[] = text ? [{ kind: 'text', style: inner, element, text }] : [];
  if (!keepsSize) return createBlockContainer({ style, element }, alt === '' ? [] : [icon(style), ...children]);

  const isTiny = [width, height].some((size) => typeof size === 'number' && size < ICON_SIZE + 2);
  const fill = { width: percentage(100), height: percentage(100), overflowX: 'clip', overflowY: 'clip' } as const;
  const edges = {
    ...thinBorder(opaque(192, 192, 192)),
    paddingTop: 1,
    paddingRight: 1,
    paddingBottom: 1,
    paddingLeft: 1,
  };
  const frame = isTiny
    ? anonymousBlock(style, fill, children)
    : anonymousBlock(style, { ...fill, ...edges, display: 'flow-root' }, [icon(style), ...children]);
  return createBox({ kind: 'block', style, element, children: [frame] });
}
