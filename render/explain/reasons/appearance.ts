/** Why a box is not seen, or does not do what its style seems to ask. */
import { isEmbedder, isHtml, isSvg, type Element } from '../../../engine/dom/nodes.ts';
import { assignedSlot, flatParent } from '../../../engine/dom/shadow.ts';
import { flatten, IDENTITY, isInvertible } from '../../../engine/geometry/matrix.ts';
import type { Size } from '../../../engine/geometry/rect.ts';
import type { Compat } from '../../../engine/host/host.ts';
import { preserves3d } from '../../../engine/scene/box-transform.ts';
import type { Styles } from '../../../engine/style/styles.ts';
import { hasTransform } from '../../../engine/transform/matrix.ts';
import { isAuthored } from '../cascade.ts';
import type { Concealment, Entry } from '../entries.ts';
import type { ExplainedProperty, Reason } from '../format.ts';
import type { Geometry } from '../geometry.ts';
import { labelOf } from '../labels.ts';
import { formatNumber } from '../numbers.ts';
import { SECTIONS } from './sections.ts';

type Words = [text: string, section: string, box?: number];

const CONCEALMENTS: Record<Concealment, [phrase: string, section: string]> = {
  singular: [
    'has a transform that flattens it to a line or a point, so its CTM is not invertible',
    SECTIONS.functionLists,
  ],
  backface: ['turns its back to the viewer and has backface-visibility: hidden', SECTIONS.backface],
  transparent: ['has opacity: 0', SECTIONS.opacity],
  'position-visibility': [
    'is hidden by position-visibility, since an anchor is missing or out of sight, or it overflows',
    SECTIONS.positionVisibility,
  ],
};

function toReason(topic: Reason['topic'], [text, section, box]: Words): Reason {
  return { topic, text, section, box };
}

export function whyNotPainted(entry: Entry, geometry: Geometry, styles: Styles): Reason | undefined {
  const words = entry.box || entry.svg ? concealedWords(entry, geometry) : boxlessWords(entry, styles);
  return words && toReason('not-painted', words);
}

function concealedWords({ id, concealed, style }: Entry, { ctm }: Geometry): Words | undefined {
  if (concealed) {
    const [phrase, section] = CONCEALMENTS[concealed.cause];
    if (concealed.id === id) return [`It is not painted: it ${phrase}.`, section];
    return [`It is not painted: its ancestor ${concealed.label} ${phrase}.`, section, concealed.id];
  }
  if (style.visibility !== 'visible') {
    return [`It is not painted: it has visibility: ${style.visibility}.`, SECTIONS.visibility];
  }
  if (isInvertible(flatten(ctm))) return undefined;
  return ['It is seen edge on: its CTM, flattened onto the screen, is not invertible.', SECTIONS.functionLists];
}

function boxlessWords({ element, style: { display }, parent }: Entry, styles: Styles): Words {
  if (display === 'none' || display === 'contents') {
    return [`It has display: ${display}, so it has no box.`, SECTIONS.boxGeneration];
  }
  for (let child = element!, above; (above = flatParent(child)); child = above) {
    const [phrase, section] = whyLeftOut(child, above, styles) ?? [];
    if (section) return [`Its ancestor ${labelOf(above)} ${phrase}, so it has no box.`, section];
  }
  if (isSvg(element)) {
    return [
      'It is not in the rendering tree of an <svg>, and shows only where something refers to it.',
      SECTIONS.svgRenderingTree,
    ];
  }
  if (parent?.box?.fragment.box.kind !== 'replaced') return ['Layout made no box for it.', SECTIONS.boxTree];
  return [
    `Its ancestor ${parent.label} is replaced by what it shows, so it has no box.`,
    SECTIONS.embeddedContent,
    parent.id,
  ];
}

/** What an element does that keeps a child from having boxes. */
function whyLeftOut(child: Element, parent: Element, styles: Styles): Words | undefined {
  const { display, contentVisibility } = styles.of(parent);
  if (display === 'none') return ['has display: none', SECTIONS.boxGeneration];
  if (contentVisibility === 'hidden') return ['has content-visibility: hidden', SECTIONS.contentVisibility];
  if (child.parent === parent && parent.shadowRoot && !assignedSlot(child)) {
    return [`has a shadow tree with no slot for ${labelOf(child)}`, SECTIONS.boxTree];
  }
  const isClosed = isHtml(parent, 'details') && !parent.attributes.has('open') && !isHtml(child, 'summary');
  return isClosed ? ['is closed', SECTIONS.contentVisibility] : undefined;
}

export function whyNoEffect(entry: Entry, geometry: Geometry, cascade: readonly ExplainedProperty[]): Reason[] {
  const { style, box, svg, element } = entry;
  // A gradient, or a shape in `<defs>`, has its effect where it is used.
  if (!box && !svg && isSvg(element) && style.display !== 'none') return [];
  const hasOrigin = cascade.some((each) => each.property === 'transform-origin' && isAuthored(each));
  const found: Words[] = [];
  if (hasTransform(style) && !geometry.transform) found.push(untransformedWords(entry));
  if (!hasTransform(style) && hasOrigin) {
    found.push(['Its transform-origin has no effect, because it has no transform.', SECTIONS.origin]);
  }
  if (box && style.transformStyle === 'preserve-3d' && !preserves3d(style)) {
    const text =
      'Its transform-style: preserve-3d has no effect: its overflow, opacity, filter, mask or the like needs a flat picture.';
    found.push([text, SECTIONS.groupingProperties]);
  }
  const container = box?.parent?.fragment.box.kind;
  if (box && style.zIndex !== 'auto' && style.position === 'static' && container !== 'flex' && container !== 'grid') {
    found.push([
      'Its z-index has no effect, because it is neither positioned nor a flex or grid item.',
      SECTIONS.zIndex,
    ]);
  }
  return found.map((each) => toReason('no-effect', each));
}

function untransformedWords({ box, svg, style }: Entry): Words {
  let cause = 'it has no box';
  if (svg) cause = 'the content of a <text> is not transformable';
  else if (box && style.display.startsWith('table-column')) cause = 'table columns are not transformable';
  else if (box) cause = 'a non-replaced inline box is not transformable. Give it display: inline-block';
  return [`Its transform has no effect: ${cause}.`, SECTIONS.terminology];
}

export function frameReason({ element, box }: Entry): Reason | undefined {
  const own = box?.fragment.box;
  if (!element || !isEmbedder(element) || own?.kind !== 'replaced') return undefined;
  if (own.replaced.kind !== 'image' || own.replaced.image?.kind !== 'vector') return undefined;
  const text = 'It shows another document, as one paint item. To see the boxes of that, explain it by itself.';
  return toReason('content', [text, SECTIONS.embeddedContent]);
}

export function identityReason({ box }: Entry): Reason | undefined {
  if (!box?.transform?.matrix.every((value, index) => Math.abs(value - IDENTITY[index]!) < 1e-9)) return undefined;
  const text =
    'Its transformation matrix is the identity, so nothing moves. It still makes a stacking context and a containing block.';
  return toReason('side-effects', [text, SECTIONS.renderingModel]);
}

export function overflowReason({ transform }: Geometry, compat: Compat): Reason | undefined {
  if (!transform?.overflow) return undefined;
  const rule =
    compat === 'spec'
      ? 'the union of its bounds before and after the transform'
      : 'its bounds after the transform, as in browsers';
  const text = `The transform moves no other box, but it counts as overflow: ${formatSize(transform.overflow)}, ${rule}.`;
  return toReason('overflow', [text, SECTIONS.renderingModel]);
}

function formatSize({ width, height }: Size): string {
  return `${formatNumber(width)} × ${formatNumber(height)}`;
}
