import type { Axis } from '../layout/alignment/axis.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import { serializeLength } from '../syntax/length.ts';

/** CSS Grid §7.2.6: every track in px, with the names of its lines. Nothing for a box that is no grid container. */
export function resolvedTrackList({ grid }: BoxFragment, axis: Axis): string | undefined {
  if (!grid) return undefined;
  const { explicit, leading, tracks } = grid[axis];
  const namesOf = (line: number): string => `[${explicit.writtenNames[line - leading]?.join(' ') ?? ''}]`;
  const lines = Array.from({ length: tracks.starts.length + 1 }, (_, line) => namesOf(line));
  if (grid[axis].isSubgridded) return `subgrid ${lines.join(' ')}`;
  const sizes = tracks.starts.map((start, index) => serializeLength(tracks.ends[index]! - start));
  const parts = lines.flatMap((names, line) => [names === '[]' ? [] : names, sizes[line] ?? []]).flat();
  return parts.join(' ') || 'none';
}
