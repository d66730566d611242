import { flowMode } from '../../geometry/logical.ts';
import { FloatRow } from '../block/float-row.ts';
import type { Box, LinesBox } from '../box.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { contributions } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { breakLine, indentAfter, type Line } from './line-breaker.ts';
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
export function inlineContentSizes(
  box: LinesBox,
  blockSize: number | undefined,
  context: LayoutContext,
): IntrinsicSizes {
  const paragraph = paragraphOf(box, context);
  const mode = flowMode(box.style);
  const space = createSpace(mode, undefined, blockSize);
  const sizes = new Map<Box, IntrinsicSizes>();
  for (const { kind, node } of paragraph.items) {
    if (kind === 'atomic' || kind === 'float') sizes.set(node as Box, contributions(node as Box, space, context));
  }

  const splittable = withEmergencyBreaks(paragraph, 'min-content') ?? paragraph;
  const shortest = breakLines(splittable, -Infinity, 0, (atomic) => sizes.get(atomic)!.min);
  let min = shortest.reduce((widest, line) => Math.max(widest, line.width), 0);
  let max = 0;
  for (const line of breakLines(paragraph, Infinity, 0, (atomic) => sizes.get(atomic)!.max)) {
    // Floats stand beside the line, until one clears them.
    const row = new FloatRow(mode);
    for (let index = line.start; sizes.size > 0 && index < line.end; index++) {
      const { kind, node } = paragraph.segments[index]!.item;
      if (kind !== 'float') continue;
      const float = sizes.get(node as Box)!;
      max = Math.max(max, line.widthWithSpaces + row.size);
      row.clear(node.style.clear);
      row.add(node.style, float.max);
      min = Math.max(min, float.min);
    }
    max = Math.max(max, line.widthWithSpaces + row.size);
  }
  const firstLineMax = box.firstLine ? inlineContentSizes(box.firstLine, blockSize, context).max : 0;
  return { min, max: Math.max(min, max, firstLineMax) };
}
