import { clustersOf, countWordSeparators } from '../../host/clusters.ts';
import type { Box, BoxNode } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import type { LayoutContext } from '../formatting-context.ts';
import { isIdeographic } from './cjk.ts';
import type { InlineItem } from './items.ts';
import type { InlineNode } from './line-tree.ts';
import type { Segment } from './segments.ts';

export function isRuby({ node }: InlineItem): boolean {
  return node.kind === 'ruby';
}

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
