import { flowMode } from '../../geometry/logical.ts';
import { lineSide } from '../block/flow.ts';
import type { Box } from '../box.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { contributions } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { indentAfter } from './indent.ts';
import { breakLine, type Line } from './line-breaker.ts';
import { withEmergencyBreaks } from './overflow-wrap.ts';
import { paragraphOf, type Paragraph } from './paragraph.ts';

/** Breaks the whole paragraph with no regard to floats. */
export function breakLines(
  paragraph: Paragraph,
  available: number,
  percentBasis: number,
  atomicSize: (box: Box) => number,
): Line[] {
  const lines: Line[] = [];
  const constraints = { available, indent: 0, tabOrigin: 0, percentBasis, atomicSize };
  for (let line: Line | undefined; (line?.end ?? 0) < paragraph.segments.length; lines.push(line)) {
    constraints.indent = indentAfter(line, paragraph.root.box, percentBasis);
    line = breakLine(paragraph, line?.end ?? 0, constraints);
  }
  return lines;
}

/** CSS Sizing §5.1: the widest line when every opportunity is taken, and when none is. */
export function inlineContentSizes(box: Box, blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
  const paragraph = paragraphOf(box, context);
  const mode = flowMode(box.style);
  const space = createSpace(mode, undefined, blockSize);
  const sizes = new Map<Box, IntrinsicSizes>();
  for (const { kind, node } of paragraph.items) {
    if (kind === 'atomic' || kind === 'float') sizes.set(node as Box, contributions(node as Box, space, context));
  }

  let min = 0;
  for (const line of breakLines(
    withEmergencyBreaks(paragraph, 'min-content') ?? paragraph,
    -Infinity,
    0,
    (atomic) => sizes.get(atomic)!.min,
  )) {
    min = Math.max(min, line.width);
  }
  let max = 0;
  for (const line of breakLines(paragraph, Infinity, 0, (atomic) => sizes.get(atomic)!.max)) {
    // Floats stand beside the line, until one clears them.
    const row = { left: 0, right: 0 };
    for (let index = line.start; sizes.size > 0 && index < line.end; index++) {
      const { kind, node } = paragraph.segments[index]!.item;
      if (kind !== 'float') continue;
      const float = sizes.get(node as Box)!;
      const clear = lineSide(node.style.clear, mode);
      max = Math.max(max, line.widthWithSpaces + row.left + row.right);
      if (clear === 'left' || clear === 'both') row.left = 0;
      if (clear === 'right' || clear === 'both') row.right = 0;
      row[lineSide(node.style.float, mode) === 'right' ? 'right' : 'left'] += Math.max(0, float.max);
      min = Math.max(min, float.min);
    }
    max = Math.max(max, line.widthWithSpaces + row.left + row.right);
  }
  const firstLineMax = box.firstLine ? inlineContentSizes(box.firstLine, blockSize, context).max : 0;
  return { min, max: Math.max(min, max, firstLineMax) };
}
