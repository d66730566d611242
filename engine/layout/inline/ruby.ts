import { blockSizeOf } from '../../geometry/logical.ts';
import { clustersOf, countWordSeparators } from '../../host/clusters.ts';
import type { Box, BoxNode } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import type { FormattingContext, LayoutContext } from '../formatting-context.ts';
import { createSpace } from '../space.ts';
import { emReach, isFlipped } from './annotations.ts';
import { isIdeographic } from './cjk.ts';
import type { InlineItem } from './items.ts';
import type { InlineNode } from './line-tree.ts';
import type { Segment } from './segments.ts';

export function isRuby({ node }: InlineItem): boolean {
  return node.kind === 'ruby';
}

/** CSS Ruby §3: a base and its annotation are equally wide. The annotation rests on the base's em box, and takes no room. */
export const rubyContext: FormattingContext = {
  contentSizes({ children }, _blockSize, context) {
    const sizes = children.map((child) => context.contentSizes(child as Box, undefined));
    return { min: Math.max(...sizes.map(({ min }) => min)), max: Math.max(...sizes.map(({ max }) => max)) };
  },
  layout({ children, style }, { mode, inlineSize }, _space, context) {
    const space = createSpace(mode, inlineSize, undefined, { stretchInline: true });
    const [base, annotation] = children.map((child) => context.layout(child as Box, space));
    const [ofBase, own] = [emReach(base!, mode), emReach(annotation!, mode)];
    const isBefore = (style.rubyPosition === 'over') !== isFlipped(mode);
    return {
      children: [
        { fragment: base!, inlineOffset: 0, blockOffset: 0 },
        {
          fragment: annotation!,
          inlineOffset: 0,
          blockOffset: isBefore ? ofBase.start - own.end : ofBase.end - own.start,
        },
      ],
      blockSize: blockSizeOf(base!, mode),
      firstBaseline: base!.firstBaseline,
      lastBaseline: base!.lastBaseline,
    };
  },
};

/** The box of an annotation is as wide as its column, wherever `ruby-align` has put its content. */
export function spanColumn(root: InlineNode, inset: number, columnSize: number, isRtl: boolean): void {
  const [node] = root.children;
  if (!node || node.leaf || node.inline.style.display !== 'inline ruby-text') return;
  const freeSpace = columnSize - root.size;
  node.x -= isRtl ? freeSpace - inset : inset;
  node.size += freeSpace;
}

function textOf(node: BoxNode): string {
  return node.kind === 'text' ? node.text : node.children.map(textOf).join('');
}

/** How much is empty at an end of a base that is `excess` too narrow. Chromium takes a centred one to be spread. */
function insetOf(base: Box, excess: number): number {
  if (base.style.rubyAlign === 'start') return excess;
  if (base.style.rubyAlign === 'space-between') return 0;
  const text = textOf(base).trim();
  return excess / (isIdeographic(text) ? clustersOf(text).length : countWordSeparators(text) + 1) / 2;
}

/** CSS Ruby §5.1: an annotation that is wider than its base may reach over the text beside it, by half its font size. */
export function overhangRuby(segments: readonly Segment[], context: LayoutContext): void {
  const content = segments.filter(({ start, end }) => end > start);
  content.forEach((segment, index) => {
    const { node } = segment.item;
    if (node.kind !== 'ruby' || node.style.rubyOverhang === 'none') return;
    const [base, annotation] = node.children as [Box, Box];
    const excess = context.contentSizes(annotation, undefined).max - context.contentSizes(base, undefined).max;
    const most = Math.min(insetOf(base, excess), annotation.style.fontSize / 2);
    const overhang = (beside: Segment | undefined): number =>
      most > 0 && beside?.run && beside.item.node.style.fontSize <= node.style.fontSize
        ? toLayoutUnit(Math.min(most, (beside.width + beside.spaceWidth) / 2))
        : 0;
    const before = content[index - 1];
    if (before && node.style.rubyAlign !== 'start') before.gap -= overhang(before);
    segment.gap -= overhang(content[index + 1]);
  });
}
