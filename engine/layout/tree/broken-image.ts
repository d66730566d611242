import type { Element } from '../../dom/nodes.ts';
import { anonymousStyle, withValues, type ComputedStyle, type Display } from '../../style/computed-style.ts';
import { SIDE_KEYS } from '../../style/sides.ts';
import type { ComputedValues } from '../../style/table.ts';
import type { Color } from '../../syntax/color.ts';
import { percentage } from '../../syntax/length.ts';
import { createBox, type Box, type BoxNode } from '../box.ts';
import { createBlockContainer } from './containers.ts';

const ICON_SIZE = 16;

const AS_FORMATTING_ROOT: Partial<Record<Display, Display>> = { inline: 'inline-block', block: 'flow-root' };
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

/** The outline of a sheet with a folded corner, torn across. */
// prettier-ignore
const TORN_SHEET = [[0, 0], [11, 0], [16, 5], [16, 7.5], [7, 16], [9.5, 16], [16, 10.5], [16, 16], [0, 16]] as const;

/** A small landscape on that sheet. */
function icon(parent: ComputedStyle): Box {
  const slope = { x: 7, y: 6 };
  const hill = anonymousBlock(parent, {
    marginTop: 8,
    height: 6,
    borderTopLeftRadius: slope,
    borderTopRightRadius: slope,
    backgroundColor: opaque(88, 174, 57),
  });
  const shape = {
    kind: 'polygon',
    rule: 'nonzero',
    rounding: 0,
    points: TORN_SHEET.map(([x, y]) => ({ x, y })),
  } as const;
  const sheet = anonymousBlock(
    parent,
    {
      height: ICON_SIZE,
      ...thinBorder(opaque(150, 150, 150)),
      backgroundColor: opaque(208, 222, 246),
      clipPath: { kind: 'shape', shape, box: 'border-box' },
    },
    [hill],
  );
  return anonymousBlock(parent, { width: ICON_SIZE, float: parent.direction === 'ltr' ? 'left' : 'right' }, [sheet]);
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
    display: AS_FORMATTING_ROOT[computed.display] ?? computed.display,
    ...(isInline && !keepsSize
      ? { width: 'auto', height: 'auto', aspectRatio: { auto: true, ratio: undefined } }
      : { width, height }),
  });
  const inner = anonymousStyle(style, { display: 'inline' });
  const children: BoxNode[] = text ? [{ kind: 'text', style: inner, element, text }] : [];
  if (!keepsSize) return createBlockContainer({ style, element }, alt === '' ? [] : [icon(style), ...children]);

  const isTiny = [width, height].some((size) => typeof size === 'number' && size < ICON_SIZE + 2);
  // The frame takes the image's own `width` and `height`, so a percentage applies twice.
  const fill = { width, height, maxWidth: percentage(100), overflowX: 'clip', overflowY: 'clip' } as const;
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
