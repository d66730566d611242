import type { Alignment } from '../../style/properties/alignment.ts';
import { distribute, gapOf, isStretch } from '../alignment/align.ts';
import type { Axis } from '../alignment/axis.ts';
import { isFlexible, resolveIntrinsicSizes, shareEqually, spannedBy, type Contributor } from './intrinsic-tracks.ts';
import type { Grid } from './placed-grid.ts';
import { initializeTracks, positionTracks, totalSize, type Track, type Tracks } from './tracks.ts';

/** The available grid space: a definite size, or the constraint under which the container is measured. */
export type Available = number | 'min-content' | 'max-content';

function contentAlignment({ box: { style } }: Grid, axis: Axis): Alignment {
  return axis === 'inline' ? style.justifyContent : style.alignContent;
}

/** CSS Grid §12.3: the track sizing algorithm. */
export function sizeTracks(grid: Grid, axis: Axis, items: readonly Contributor[], available: Available): Track[] {
  const size = typeof available === 'number' ? available : undefined;
  const gap = gapOf(grid.box.style, axis, size);
  const tracks = initializeTracks(grid, axis, size);
  resolveIntrinsicSizes(tracks, items, gap, grid.context.host);
  if (available === 'min-content') return tracks;

  // CSS Grid §12.6: maximize tracks.
  const freeSpace = size === undefined ? Infinity : size - totalSize(tracks, gap);
  if (freeSpace <= 0) return tracks;
  const rooms = tracks.map((track) => track.growthLimit - track.baseSize);
  shareEqually(freeSpace, rooms).forEach((share, i) => (tracks[i]!.baseSize += share));

  // CSS Grid §12.7: expand flexible tracks.
  const flexible = tracks.filter(isFlexible);
  if (flexible.length > 0) {
    const fr = size === undefined ? indefiniteFrSize(tracks, items, gap) : frSize(tracks, size, gap);
    for (const track of flexible) track.baseSize = Math.max(track.baseSize, fr * track.flexFactor);
  }

  // CSS Grid §12.8: stretch auto tracks.
  if (size !== undefined && isStretch(contentAlignment(grid, axis))) {
    const auto = tracks.filter((track) => track.max === 'auto');
    const share = Math.max(0, size - totalSize(tracks, gap)) / auto.length;
    for (const track of auto) track.baseSize += share;
  }
  return tracks;
}

/** CSS Grid §11.5: `justify-content` or `align-content` puts the sized tracks in a content box of the given size. */
export function alignTracks(grid: Grid, axis: Axis, tracks: readonly Track[], size: number): Tracks {
  const gap = gapOf(grid.box.style, axis, size);
  const count = tracks.filter((track) => !track.isCollapsed).length;
  const along = { mode: grid.mode, axis };
  return positionTracks(
    tracks,
    gap,
    distribute(contentAlignment(grid, axis), along, size - totalSize(tracks, gap), count),
  );
}

/** CSS Grid §12.7.1: the size of an fr at which the tracks fill `space`. One that is too large for its share is inflexible. */
function frSize(tracks: readonly Track[], space: number, gap: number): number {
  const flexible = tracks.filter((track) => isFlexible(track) && track.flexFactor > 0);
  let leftover = flexible.reduce((sum, track) => sum + track.baseSize, space - totalSize(tracks, gap));
  let flexSum = flexible.reduce((sum, track) => sum + track.flexFactor, 0);
  for (const track of flexible.sort((a, b) => b.baseSize / b.flexFactor - a.baseSize / a.flexFactor)) {
    if ((leftover / Math.max(1, flexSum)) * track.flexFactor >= track.baseSize) break;
    leftover -= track.baseSize;
    flexSum -= track.flexFactor;
  }
  return Math.max(0, leftover / Math.max(1, flexSum));
}

/** With indefinite free space, an fr is large enough for each flexible track and each item in one. */
function indefiniteFrSize(tracks: readonly Track[], items: readonly Contributor[], gap: number): number {
  let fr = 0;
  for (const track of tracks) if (isFlexible(track)) fr = Math.max(fr, track.baseSize / Math.max(1, track.flexFactor));
  for (const item of items) {
    const spanned = spannedBy(tracks, item);
    if (spanned.some(isFlexible)) fr = Math.max(fr, frSize(spanned, item.maxContent(), gap));
  }
  return fr;
}
