import { toLayoutUnit } from '../edges.ts';
import { shareOut, sumOf } from './share.ts';

/** A row or a row group, while its height is being decided. */
export interface Track {
  size: number;
  percent: number | undefined;
  /** It has a height that is a length or a percentage. */
  readonly isConstrained: boolean;
}

export interface RowTrack extends Track {
  /** A cell that spans rows starts in it. */
  readonly startsSpan: boolean;
}

export interface GroupTrack extends Track {
  readonly rows: readonly RowTrack[];
  readonly isBody: boolean;
}

const bySize = (track: Track): number => track.size;
const evenly = (): number => 1;

function grow<T extends Track>(amount: number, tracks: readonly T[], weightOf: (track: T) => number): void {
  shareOut(amount, tracks, weightOf, (track, share) => (track.size += share));
}

/** From the start of the first track to the end of the last. */
export function extentOf(tracks: readonly Track[], spacing: number): number {
  return sumOf(tracks.map(bySize)) + Math.max(0, tracks.length - 1) * spacing;
}

/** Grows tracks towards their percentages of `basis`, and returns what is left of `excess`. */
function growPercentages(excess: number, tracks: readonly Track[], basis: number): number {
  const deficitOf = ({ size, percent = 0 }: Track): number => Math.max(0, toLayoutUnit((percent * basis) / 100) - size);
  const given = Math.min(excess, sumOf(tracks.map(deficitOf)));
  grow(given, tracks, deficitOf);
  return excess - given;
}

/** CSS Tables §3.10.2: makes rows as tall together as a cell that spans them. */
export function fitSpanningCell(rows: readonly RowTrack[], size: number, spacing: number): void {
  const excess = size - extentOf(rows, spacing);
  if (excess <= 0) return;
  const starters = rows.slice(1).filter((row) => row.startsSpan);
  const filled = rows.filter((row) => row.size > 0);
  const free = filled.filter((row) => !row.isConstrained || row.percent !== undefined);
  if (starters.length > 0) grow(excess, starters, evenly);
  else grow(excess, [free, filled].find((tracks) => tracks.length > 0) ?? rows.slice(-1), bySize);
}

/** CSS Tables §3.10.5: percentages first, then rows with content and no height, then empty rows, then all. */
export function fitRows(rows: readonly RowTrack[], size: number, spacing: number): void {
  const excess = size - extentOf(rows, spacing);
  if (excess <= 0) return;
  const rest = growPercentages(excess, rows, size);
  const free = rows.filter((row) => !row.isConstrained);
  const candidates = [free.filter((row) => row.size > 0), free, rows.filter((row) => row.size === 0), rows];
  grow(rest, candidates.find((tracks) => tracks.length > 0) ?? [], bySize);
}

/** Makes the row groups, with the spacing around them, as tall as the table. Bodies grow before header and footer. */
export function fitGroups(groups: readonly GroupTrack[], size: number, spacing: number): void {
  const room = size - (groups.length + 1) * spacing;
  const excess = room - sumOf(groups.map(bySize));
  if (excess <= 0) return;
  const before = groups.map(bySize);
  const rest = growPercentages(excess, groups, room);
  const takers = groups.some((group) => group.isBody) ? groups.filter((group) => group.isBody) : groups;
  const candidates = [
    takers.filter((group) => !group.isConstrained),
    takers.filter((group) => group.percent === undefined),
    takers,
  ];
  grow(rest, candidates.find((tracks) => tracks.length > 0) ?? [], bySize);
  for (const [index, group] of groups.entries()) {
    if (group.size > before[index]!) fitRows(group.rows, group.size, spacing);
  }
}
