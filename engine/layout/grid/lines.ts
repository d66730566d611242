import { clamp } from '../../geometry/scalar.ts';
import { firstIndexWhere } from '../../geometry/search.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { GridLine } from '../../style/properties/grid.ts';
import type { Axis } from '../alignment/axis.ts';
import { LARGEST_LINE, type ExplicitGrid, type Span } from './explicit-grid.ts';

type Edge = 'start' | 'end';

export function gridLinesOf(style: ComputedStyle, axis: Axis): Record<Edge, GridLine | 'auto'> {
  return axis === 'inline'
    ? { start: style.gridColumnStart, end: style.gridColumnEnd }
    : { start: style.gridRowStart, end: style.gridRowEnd };
}

/** The line `steps` on from `from`, or back, counting those with `name`. Every implicit line has every name. */
function countLines(grid: ExplicitGrid, from: number, steps: number, name: string | undefined): number {
  if (name === undefined) return from + steps;
  const lines = grid.lineNames.get(name) ?? [];
  if (steps > 0) {
    const index = firstIndexWhere(lines.length, (i) => lines[i]! > from) + steps - 1;
    return lines[index] ?? Math.max(from, grid.count) + index - lines.length + 1;
  }
  const index = firstIndexWhere(lines.length, (i) => lines[i]! >= from) + steps;
  return lines[index] ?? Math.min(from, 0) + index;
}

function stepsOf({ integer = 1 }: GridLine): number {
  return clamp(integer, -LARGEST_LINE, LARGEST_LINE);
}

/** Nothing for `auto` and for a span. */
function definiteLine(grid: ExplicitGrid, line: GridLine | 'auto', edge: Edge): number | undefined {
  if (line === 'auto' || line.isSpan) return undefined;
  const areaEdge = line.integer === undefined ? grid.lineNames.get(`${line.name}-${edge}`)?.[0] : undefined;
  const steps = stepsOf(line);
  return areaEdge ?? countLines(grid, steps > 0 ? -1 : grid.count + 1, steps, line.name);
}

/**
 * CSS Grid §8.3: the lines of the explicit grid that a box lies between, which may be outside it. A box that is to be
 * placed automatically gives only the number of tracks that it spans.
 */
export function resolveLines(style: ComputedStyle, axis: Axis, grid: ExplicitGrid): Span | number {
  const lines = gridLinesOf(style, axis);
  const start = definiteLine(grid, lines.start, 'start');
  const end = definiteLine(grid, lines.end, 'end');
  if (start !== undefined && end !== undefined) {
    return start === end ? { start, end: start + 1 } : { start: Math.min(start, end), end: Math.max(start, end) };
  }
  const span = [lines.start, lines.end].find((line): line is GridLine => line !== 'auto' && line.isSpan);
  const steps = span ? stepsOf(span) : 1;
  if (start !== undefined) return { start, end: countLines(grid, start, steps, span?.name) };
  if (end !== undefined) return { start: countLines(grid, end, -steps, span?.name), end };
  return span?.name === undefined ? steps : 1;
}
