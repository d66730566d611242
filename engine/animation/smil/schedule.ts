import { clamp } from '../../geometry/scalar.ts';
import type { Host } from '../../host/host.ts';
import { splitIterations, type Lifetime, type Moment } from '../timing.ts';
import type { SmilAnimation } from './elements.ts';
import { TimeQueue } from './time-queue.ts';
import type { Condition, SmilTiming } from './timing.ts';

interface Interval {
  readonly begin: number;
  end: number;
}

/** Where an animation is at one moment. */
export interface SmilPosition {
  readonly animation: SmilAnimation;
  /** When its interval began. The later that is, the higher its priority. */
  readonly begin: number;
  readonly iteration: number;
  /** Through the simple duration, from 0 to 1. */
  readonly progress: number;
}

/** A condition in the `begin` or `end` list of an animation. */
interface Link extends Condition {
  readonly animation: SmilAnimation;
  readonly list: 'begin' | 'end';
}

/** An "instance time". One that came from the end of an interval lapses if that end moves. */
interface Instance {
  readonly time: number;
  readonly link: Link;
  readonly hasLapsed?: () => boolean;
}

function linksOf(animation: SmilAnimation): Link[] {
  return (['begin', 'end'] as const).flatMap((list) =>
    animation.timing[list].map((condition) => ({ ...condition, animation, list })),
  );
}

/** For each animation, the conditions that wait for it. */
function findDependents(animations: readonly SmilAnimation[]): Map<SmilAnimation, Link[]> {
  const byId = new Map(animations.toReversed().map((animation) => [animation.element.attributes.get('id'), animation]));
  const dependents = new Map(animations.map((animation): [SmilAnimation, Link[]] => [animation, []]));
  for (const link of animations.flatMap(linksOf)) {
    const base = link.base && byId.get(link.base.id);
    if (base) dependents.get(base)!.push(link);
  }
  return dependents;
}

/** Those that begin again and again, because they are in a cycle of conditions or wait for one. */
function findCyclic(animations: readonly SmilAnimation[]): Set<SmilAnimation> {
  const dependents = findDependents(animations);
  const startedBy = (base: SmilAnimation): SmilAnimation[] =>
    dependents.get(base)!.flatMap((link) => (link.list === 'begin' ? link.animation : []));
  const waits = new Map(animations.map((animation) => [animation, 0]));
  for (const animation of animations.flatMap(startedBy)) waits.set(animation, waits.get(animation)! + 1);
  const settled = animations.filter((animation) => waits.get(animation) === 0);
  for (const base of settled) {
    for (const animation of startedBy(base)) {
      const left = waits.get(animation)! - 1;
      waits.set(animation, left);
      if (left === 0) settled.push(animation);
    }
  }
  return new Set(animations.filter((animation) => waits.get(animation)! > 0));
}

/** Plays the conditions through in order of time (SMIL Animation §3.6.8), and reports each interval as it begins. */
class Schedule {
  private readonly dependents: Map<SmilAnimation, Link[]>;
  private readonly current = new Map<SmilAnimation, Interval>();
  private readonly queue = new TimeQueue<Instance>();
  /** A negative offset lets an interval reach back from this far ahead. */
  private readonly lookahead: number;

  constructor(animations: readonly SmilAnimation[]) {
    this.dependents = findDependents(animations);
    const links = animations.flatMap(linksOf);
    for (const link of links) if (!link.base) this.queue.add({ time: link.offset, link });
    this.lookahead = links.reduce((most, { base, offset }) => Math.max(most, base ? -offset : 0), 0);
  }

  *play(until: number, host: Host): Generator<[SmilAnimation, Interval]> {
    for (let next = this.queue.take(); next && next.time <= until + this.lookahead; next = this.queue.take()) {
      host.checkDeadline();
      const { time, link, hasLapsed } = next;
      const last = this.current.get(link.animation);
      if (hasLapsed?.() || (last && time <= last.begin)) continue;
      const { timing } = link.animation;
      const isActive = last !== undefined && time < last.end;
      if (link.list === 'end') {
        if (isActive) this.cutShort(link.animation, last, Math.max(time, last.begin + timing.min));
      } else if (!last || (timing.restart !== 'never' && !(isActive && timing.restart === 'whenNotActive'))) {
        const interval = this.begin(link.animation, time);
        if (interval && isActive) this.cutShort(link.animation, last, time);
        if (interval) yield [link.animation, interval];
      }
    }
  }

  private begin(animation: SmilAnimation, begin: number): Interval | undefined {
    const { end, repeating, min, max, duration } = animation.timing;
    const firstEnd = end.reduce(
      (first, { base, offset }) => (base || offset <= begin ? first : Math.min(first, offset)),
      Infinity,
    );
    if (firstEnd === Infinity && end.length > 0 && end.every(({ base }) => !base)) return undefined;
    const interval = { begin, end: begin + clamp(Math.min(repeating, firstEnd - begin), min, max) };
    this.current.set(animation, interval);
    for (const link of this.dependents.get(animation)!) {
      const { event } = link.base!;
      if (event === 'begin') this.queue.add({ time: begin + link.offset, link });
      if (typeof event !== 'number') continue;
      const repeat = begin + event * duration;
      this.queue.add({ time: repeat + link.offset, link, hasLapsed: () => repeat >= interval.end });
    }
    this.announceEnd(animation, interval);
    return interval;
  }

  private cutShort(animation: SmilAnimation, interval: Interval, end: number): void {
    if (end >= interval.end) return;
    interval.end = end;
    this.announceEnd(animation, interval);
  }

  private announceEnd(animation: SmilAnimation, interval: Interval): void {
    const { end } = interval;
    for (const link of this.dependents.get(animation)!) {
      if (link.base!.event === 'end') {
        this.queue.add({ time: end + link.offset, link, hasLapsed: () => interval.end !== end });
      }
    }
  }
}

/** For each animation that has begun by then, its latest interval. */
function intervalsAt(animations: readonly SmilAnimation[], time: number, host: Host): Map<SmilAnimation, Interval> {
  const latest = new Map<SmilAnimation, Interval>();
  for (const [animation, interval] of new Schedule(animations).play(time, host)) {
    if (interval.begin <= time) latest.set(animation, interval);
  }
  return latest;
}

function repeatsForEver({ duration, repeating }: SmilTiming, { end }: Interval): boolean {
  return end === Infinity && repeating === Infinity && duration < Infinity;
}

function positionIn(animation: SmilAnimation, interval: Interval | undefined, time: number): SmilPosition[] {
  if (!interval) return [];
  const { duration, repeating, isFrozen } = animation.timing;
  const length = Math.min(interval.end - interval.begin, repeating);
  const hasEnded = length < Infinity && time - interval.begin >= length;
  if (hasEnded && !isFrozen) return [];
  const overall = duration === Infinity ? 0 : (hasEnded ? length : time - interval.begin) / duration;
  // Rounding keeps the sum of a few decimal fractions from tipping into the next iteration.
  return [{ animation, begin: interval.begin, ...splitIterations(Number(overall.toPrecision(12)), hasEnded) }];
}

/** The animations that have an effect at the moment, from the lowest priority to the highest. */
export function positionsAt(animations: readonly SmilAnimation[], moment: Moment, host: Host): SmilPosition[] {
  const time = moment === 'end' ? 0 : moment;
  const intervals = intervalsAt(animations, time, host);
  const finite = moment === 'end' ? lastIntervals(animations, findCyclic(animations), host) : undefined;
  const positions = animations.flatMap((animation) => {
    const last = finite?.get(animation);
    return last && !repeatsForEver(animation.timing, last)
      ? positionIn(animation, last, Infinity)
      : positionIn(animation, intervals.get(animation), time);
  });
  return positions.sort((a, b) => a.begin - b.begin);
}

function lastIntervals(
  animations: readonly SmilAnimation[],
  cyclic: ReadonlySet<SmilAnimation>,
  host: Host,
): Map<SmilAnimation, Interval> {
  return intervalsAt(
    animations.filter((animation) => !cyclic.has(animation)),
    Infinity,
    host,
  );
}

export function smilLifetimes(animations: readonly SmilAnimation[], host: Host): Lifetime[] {
  const cyclic = findCyclic(animations);
  const lifetimes = [...lastIntervals(animations, cyclic, host)].map(([{ timing }, interval]): Lifetime => {
    if (repeatsForEver(timing, interval)) return { period: timing.duration };
    return { end: interval.end < Infinity ? interval.end : interval.begin };
  });
  // The period of a cycle is the time between two begins. Every member has begun twice within this many intervals.
  let budget = cyclic.size > 0 ? 64 * animations.length : 0;
  const firstBegins = new Map<SmilAnimation, number>();
  for (const [animation, { begin }] of new Schedule(animations).play(Infinity, host)) {
    if (budget-- <= 0 || cyclic.size === 0) break;
    if (!firstBegins.has(animation)) firstBegins.set(animation, begin);
    else if (cyclic.delete(animation)) lifetimes.push({ period: begin - firstBegins.get(animation)! });
  }
  return lifetimes;
}
