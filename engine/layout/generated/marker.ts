import type { Element } from '../../dom/nodes.ts';
import { flowMode } from '../../geometry/logical.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import { BULLETS } from '../../style/predefined-counters.ts';
import { SIDE_KEYS } from '../../style/sides.ts';
import type { ComputedValues } from '../../style/table.ts';
import { createBox, type Box, type BoxNode, type Bullet, type ReplacedContent } from '../box.ts';
import { bulletGeometry } from '../inline/bullet.ts';
import { anonymousImage, imageContent, type GeneratedContent } from './content.ts';

/** Between a marker that is a picture or a shape, and the item's content. */
const MARKER_GAP = 7;

type Look = Bullet | 'image' | 'text';

/** The margins that Chromium gives a marker: before it, and after it. */
function marginsOf(look: Look, style: ComputedStyle, isInside: boolean, { host }: GeneratedContent): [number, number] {
  if (look === 'text') return [0, 0];
  if (look === 'image') return [0, MARKER_GAP];
  const { metrics } = host.font(describeFont(style));
  const isTriangle = look.startsWith('disclosure');
  if (isInside) return isTriangle ? [0, 0.4 * style.fontSize] : [-1, style.fontSize];
  const { advance } = bulletGeometry(look, metrics.ascent, style.fontSize);
  return [0, (isTriangle ? advance : Math.floor((metrics.ascent * 2) / 3)) + MARKER_GAP + 1 - advance];
}

/** What the user-agent sheet gives `::marker`, for the marker of a pseudo-element, which no rule styles. */
const MARKER_DEFAULTS = {
  unicodeBidi: 'isolate',
  fontVariantNumeric: ['tabular-nums'],
  textTransform: 'none',
} as const;

/** CSS Lists §3.1.1: only inherited properties reach a marker. All the items of a list share its style. */
function markerStyle(
  declared: ComputedStyle,
  isOwn: boolean,
  look: Look,
  isInside: boolean,
  generated: GeneratedContent,
): ComputedStyle {
  return declared.remember(`marker ${look} ${isInside} ${isOwn}`, () => {
    const [before, after] = marginsOf(look, declared, isInside, generated);
    const { inlineStart, inlineEnd } = flowMode(declared);
    const values: Partial<ComputedValues> = {
      display: isInside ? 'inline' : 'inline-block',
      ...(isOwn ? { unicodeBidi: declared.unicodeBidi } : MARKER_DEFAULTS),
      textIndent: { size: 0, flags: [] },
      textAlign: 'end',
      textAlignLast: 'auto',
      whiteSpaceCollapse: 'preserve',
      textWrapMode: isInside && look === 'text' ? declared.textWrapMode : 'nowrap',
      [SIDE_KEYS[inlineStart].margin]: before,
      [SIDE_KEYS[inlineEnd].margin]: after,
    };
    return anonymousStyle(declared, values);
  });
}

/** CSS Lists §3.2: a marker shows its `content`, or else the item's image, or else its type. */
export function markerOf(
  element: Element,
  item: ComputedStyle,
  declared: ComputedStyle | undefined,
  generated: GeneratedContent,
): Box | undefined {
  const { listStyleType: type, listStyleImage: image } = item;
  const isInside = item.listStylePosition === 'inside' || item.display === 'inline list-item';
  const create = (look: Look, childrenIn: (style: ComputedStyle) => BoxNode[]): Box => {
    const style = markerStyle(declared ?? item, declared !== undefined, look, isInside, generated);
    return createBox({
      kind: isInside ? 'inline' : 'lines',
      style,
      element,
      pseudo: 'marker',
      children: childrenIn(style),
    });
  };

  const content = declared?.content ?? 'normal';
  if (content !== 'normal') {
    return content === 'none' ? undefined : create('text', (style) => generated.nodesOf(content, element, style));
  }
  const replaced = image === 'none' ? undefined : imageContent(image, item, generated.host);
  if (replaced) return create('image', (style) => [anonymousImage(sizedForMarker(replaced, style, generated), style)]);
  if (type === 'none') return undefined;
  if (typeof type === 'string' && Object.hasOwn(BULLETS, type)) {
    const bullet = type as Bullet;
    return create(bullet, (style) => [{ kind: 'text', style, element, text: BULLETS[bullet], bullet }]);
  }
  const text =
    typeof type === 'object' && 'text' in type
      ? type.text
      : generated.counterStyles.marker(generated.listItemNumber(element, item), type);
  return create('text', (style) => [{ kind: 'text', style, element, text }]);
}

/** An image with no size of its own is half as large as the font's ascent. */
function sizedForMarker(replaced: ReplacedContent, style: ComputedStyle, { host }: GeneratedContent): ReplacedContent {
  const { width, height, ratio = 1 } = replaced.naturalSize;
  if (width !== undefined || height !== undefined) return replaced;
  const side = host.font(describeFont(style)).metrics.ascent / 2;
  return { ...replaced, naturalSize: { width: side * Math.min(1, ratio), height: side / Math.max(1, ratio), ratio } };
}
