import { perAxis } from '../alignment/axis.ts';
import { latticeGaps, type Band, type Gaps } from '../gaps/gaps.ts';
import type { Grid } from './placed-grid.ts';
import { collapsedTracks } from './tracks.ts';

/** The gutters of a sized grid. A collapsed track has none. */
export function gridGaps(grid: Grid): Gaps {
  const { inline, block } = perAxis((axis) => {
    const { starts, ends } = grid[axis].tracks!;
    const collapsed = collapsedTracks(grid, axis);
    const bands: Band[] = [];
    const indices = starts.map((start, i) =>
      collapsed.has(i) ? bands.length : bands.push({ start, end: ends[i]! }) - 1,
    );
    return { bands, indices };
  });
  const areas = grid.items.map(({ area }) =>
    perAxis((axis) => {
      const { indices } = axis === 'inline' ? inline : block;
      return { start: indices[area[axis].start]!, end: indices[area[axis].end - 1]! + 1 };
    }),
  );
  return latticeGaps({ inline: inline.bands, block: block.bands }, areas, grid.context.host);
}
