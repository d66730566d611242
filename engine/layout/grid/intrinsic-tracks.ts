import type { Host } from '../../host/host.ts';
import type { Span } from './explicit-grid.ts';
import type { Track } from './tracks.ts';

/** What an item asks of the tracks that it spans. Each size is measured only if some track depends on it. */
export interface Contributor {
  readonly span: Span;
  minContent(): number;
  maxContent(): number;
  minimum(spanned: readonly Track[], gap: number): number;
}

/** One step of CSS Grid §12.5: which size of which tracks grows to hold which contribution. */
interface Step {
  readonly size: 'baseSize' | 'growthLimit';
  readonly contribution: 'minimum' | 'minContent' | 'maxContent';
  affects(this: void, track: Track): boolean;
  /** Which tracks take the space that is left once all have reached their limits. */
  exceeds(this: void, track: Track): boolean;
}

const hasIntrinsicMin = ({ min }: Track): boolean => typeof min === 'string';
const hasContentMin = ({ min }: Track): boolean => min === 'min-content' || min === 'max-content';
const hasMaxContentMin = ({ min }: Track): boolean => min === 'max-content';
const hasIntrinsicMax = ({ max }: Track): boolean => typeof max === 'string' && max !== 'flex';
const hasMaxContentMax = ({ max }: Track): boolean => max === 'max-content' || max === 'auto';
export const isFlexible = ({ max }: Track): boolean => max === 'flex';

const BASE_SIZE_STEPS: readonly Step[] = [
  { size: 'baseSize', contribution: 'minimum', affects: hasIntrinsicMin, exceeds: hasIntrinsicMax },
  { size: 'baseSize', contribution: 'minContent', affects: hasContentMin, exceeds: hasIntrinsicMax },
  { size: 'baseSize', contribution: 'maxContent', affects: hasMaxContentMin, exceeds: hasMaxContentMax },
];
const GROWTH_LIMIT_STEPS: readonly Step[] = [
  { size: 'growthLimit', contribution: 'minContent', affects: hasIntrinsicMax, exceeds: hasIntrinsicMax },
  { size: 'growthLimit', contribution: 'maxContent', affects: hasMaxContentMax, exceeds: hasMaxContentMax },
];

export function spannedBy(tracks: readonly Track[], { span }: Contributor): Track[] {
  return tracks.slice(span.start, span.end);
}

/** CSS Grid §12.5: resolves intrinsic track sizes. */
export function resolveIntrinsicSizes(
  tracks: readonly Track[],
  items: readonly Contributor[],
  gap: number,
  host: Host,
): void {
  const bySpan = new Map<number, Contributor[]>();
  const inFlexibleTracks: Contributor[] = [];
  for (const item of items) {
    host.checkDeadline();
    const spanned = spannedBy(tracks, item);
    if (spanned.some(isFlexible)) inFlexibleTracks.push(item);
    else if (spanned.length === 1) fitNonSpanningItem(spanned[0]!, item);
    else if (bySpan.has(spanned.length)) bySpan.get(spanned.length)!.push(item);
    else bySpan.set(spanned.length, [item]);
  }
  for (const track of tracks) track.growthLimit = Math.max(track.growthLimit, track.baseSize);

  // Step 3: spanning items, the shortest spans first.
  for (const [, group] of [...bySpan].sort(([a], [b]) => a - b)) {
    for (const step of [...BASE_SIZE_STEPS, ...GROWTH_LIMIT_STEPS]) accommodate(tracks, group, step, gap, host);
  }
  // Step 4: items that cross flexible tracks, all together.
  for (const step of BASE_SIZE_STEPS) {
    const affects = (track: Track): boolean => isFlexible(track) && step.affects(track);
    accommodate(tracks, inFlexibleTracks, { ...step, affects }, gap, host);
  }
  for (const track of tracks) track.growthLimit = sizeOf(track, 'growthLimit');
}

/** Step 2. */
function fitNonSpanningItem(track: Track, item: Contributor): void {
  if (hasIntrinsicMin(track)) {
    const contribution = track.min === 'min-content' ? 'minContent' : 'maxContent';
    const size = track.min === 'auto' ? item.minimum([track], 0) : item[contribution]();
    track.baseSize = Math.max(track.baseSize, size);
  }
  if (hasIntrinsicMax(track)) {
    const size = track.max === 'min-content' ? item.minContent() : Math.min(item.maxContent(), track.fitContent);
    track.growthLimit = Math.max(track.growthLimit === Infinity ? 0 : track.growthLimit, size);
  }
}

/** An infinite growth limit counts as the base size. */
function sizeOf(track: Track, size: Step['size']): number {
  return track[size] === Infinity ? track.baseSize : track[size];
}

/** CSS Grid §12.5.1: each track grows by the most that any one item asks of it, so that their order does not matter. */
function accommodate(
  tracks: readonly Track[],
  items: readonly Contributor[],
  step: Step,
  gap: number,
  host: Host,
): void {
  const planned = new Map<Track, number>();
  for (const item of items) {
    host.checkDeadline();
    const spanned = spannedBy(tracks, item);
    const affected = spanned.filter(step.affects);
    if (affected.length === 0) continue;
    const taken = spanned.reduce((sum, track) => sum + sizeOf(track, step.size), gap * (spanned.length - 1));
    const space = Math.max(0, item[step.contribution](spanned, gap) - taken);
    distributeExtraSpace(affected, space, step).forEach((increase, i) => {
      planned.set(affected[i]!, Math.max(planned.get(affected[i]!) ?? 0, increase));
    });
  }
  for (const [track, increase] of planned) {
    // A limit that has only just become finite may still grow freely in the next step.
    track.isInfinitelyGrowable = step === GROWTH_LIMIT_STEPS[0] && track.growthLimit === Infinity;
    track[step.size] = sizeOf(track, step.size) + increase;
    track.growthLimit = Math.max(track.growthLimit, track.baseSize);
  }
}

/** The increase that one item incurs for each affected track. */
function distributeExtraSpace(affected: readonly Track[], space: number, step: Step): number[] {
  const flexSum = affected.reduce((sum, track) => sum + track.flexFactor, 0);
  if (flexSum > 0) return affected.map((track) => (space * track.flexFactor) / flexSum);

  const isBase = step.size === 'baseSize';
  const outerRoom = (track: Track): number => (isBase ? Infinity : track.fitContent - sizeOf(track, 'growthLimit'));
  const increases = shareEqually(
    space,
    affected.map((track) => {
      if (isBase) return track.growthLimit - track.baseSize;
      return track.growthLimit === Infinity || track.isInfinitelyGrowable ? outerRoom(track) : 0;
    }),
  );
  const left = increases.reduce((rest, increase) => rest - increase, space);
  if (left <= 0) return increases;
  const allExceed = !affected.some(step.exceeds);
  const rooms = affected.map((track, i) => (allExceed || step.exceeds(track) ? outerRoom(track) - increases[i]! : 0));
  return shareEqually(left, rooms).map((beyond, i) => increases[i]! + beyond);
}

/** Equal shares of `space`, except that none is larger than its room, and the others take what is over. */
export function shareEqually(space: number, rooms: readonly number[]): number[] {
  let level = Infinity;
  let count = rooms.length;
  for (const room of Float64Array.from(rooms).sort()) {
    if (room >= space / count) {
      level = space / count;
      break;
    }
    space -= Math.max(0, room);
    count--;
  }
  return rooms.map((room) => Math.max(0, Math.min(room, level)));
}
