import { clamp } from '../../geometry/scalar.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import {
  isFlex,
  type TrackBreadth,
  type TrackEntry,
  type TrackList,
  type TrackRepeat,
  type TrackSize,
} from '../../style/values/track-list.ts';
import { gapOf } from '../alignment/align.ts';
import type { Axis } from '../alignment/axis.ts';
import { usedLength } from '../edges.ts';

/** CSS Grid §5.4: repeat counts, spans and line numbers are clamped to this. */
export const LARGEST_LINE = 10_000;

/** A long list of names in a long repeat would multiply without bound, so names past this many are left out. */
const MOST_NAMES = 200_000;

/** A run of tracks, between two lines that are counted from 0. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The lines that bear each name, in order. */
export type LineNames = ReadonlyMap<string, readonly number[]>;

/** CSS Grid §7.1, along one axis. */
export interface ExplicitGrid {
  /** Named areas may add tracks beyond those of `sizes`. */
  readonly count: number;
  readonly sizes: readonly TrackSize[];
  readonly lineNames: LineNames;
  /** By line, the names that the track list itself gives. */
  readonly writtenNames: readonly (readonly string[] | undefined)[];
  /** The tracks that come from `repeat(auto-fit)`. */
  readonly autoFit: Span | undefined;
}

/** What is known of the size of the content box along an axis before its tracks are sized. */
export interface Room {
  readonly size: number | undefined;
  readonly min: number;
  readonly max: number;
}

export function templateOf(style: ComputedStyle, axis: Axis): TrackList {
  return axis === 'inline' ? style.gridTemplateColumns : style.gridTemplateRows;
}

function isAutoRepeat(entry: TrackEntry): entry is TrackRepeat {
  return entry.kind === 'repeat' && typeof entry.count === 'string';
}

/** A length, or a percentage of a definite size. */
export function fixedBreadth(breadth: TrackBreadth, basis: number | undefined): number | undefined {
  if (typeof breadth === 'string' || isFlex(breadth) || (typeof breadth !== 'number' && basis === undefined)) {
    return undefined;
  }
  return Math.max(0, usedLength(breadth, basis ?? 0));
}

/** The sum of `measure` over the entries, with repetitions, leaving out an automatic repeat. */
function sumOver(entries: readonly TrackEntry[], measure: (entry: TrackEntry) => number): number {
  return entries.reduce((sum, entry) => {
    if (entry.kind !== 'repeat') return sum + measure(entry);
    return typeof entry.count === 'number' ? sum + entry.count * sumOver(entry.entries, measure) : sum;
  }, 0);
}

/** CSS Grid §7.2.3.2: as many repetitions as fit the size or its maximum, or else as few as fill the minimum. */
function countRepetitions(entries: readonly TrackEntry[], repeat: TrackRepeat, room: Room, gap: number): number {
  const most = room.size ?? (room.max < Infinity ? Math.max(room.min, room.max) : undefined);
  const basis = most ?? room.min;
  const pitchOf =
    (floor: number) =>
    (entry: TrackEntry): number => {
      if (entry.kind !== 'size') return 0;
      return Math.max(floor, fixedBreadth(entry.min, basis) ?? 0, fixedBreadth(entry.max, basis) ?? 0) + gap;
    };
  const repetitions = (basis + gap - sumOver(entries, pitchOf(0))) / sumOver(repeat.entries, pitchOf(1));
  return clamp(most === undefined ? Math.ceil(repetitions) : Math.floor(repetitions), 1, LARGEST_LINE);
}

class NameTable {
  readonly written: string[][] = [];
  private readonly lines = new Map<string, Set<number>>();
  private repeatable = MOST_NAMES;

  add(name: string, line: number): void {
    this.lines.set(name, (this.lines.get(name) ?? new Set<number>()).add(line));
  }

  addAll(names: readonly string[], line: number): void {
    if ((this.repeatable -= names.length) < 0) return;
    for (const name of names) {
      this.add(name, line);
      (this.written[line] ??= []).push(name);
    }
  }

  /** CSS Grid §7.3.2: each named area names the lines around it. Returns how many tracks the areas take. */
  addAreas({ gridTemplateAreas }: ComputedStyle, axis: Axis, lastLine: number): number {
    if (gridTemplateAreas === 'none') return 0;
    for (const [name, area] of gridTemplateAreas.areas) {
      const { start, end } = axis === 'inline' ? area.column : area.row;
      this.add(`${name}-start`, Math.min(start, lastLine));
      this.add(`${name}-end`, Math.min(end, lastLine));
    }
    const { rows } = gridTemplateAreas;
    return Math.min(lastLine, (axis === 'inline' ? rows[0]! : rows).length);
  }

  sorted(): LineNames {
    return new Map([...this.lines].map(([name, lines]) => [name, [...lines].sort((a, b) => a - b)]));
  }
}

/** The tracks and lines that a container's own style defines. */
export function explicitGrid(style: ComputedStyle, axis: Axis, room: Room): ExplicitGrid {
  const template = templateOf(style, axis);
  const entries = template.isSubgrid ? [] : template.entries;
  const sizes: TrackSize[] = [];
  const names = new NameTable();
  let autoFit: Span | undefined;
  const add = (entry: TrackEntry): void => {
    if (entry.kind === 'names') names.addAll(entry.names, sizes.length);
    else if (entry.kind === 'repeat') {
      const start = sizes.length;
      const count =
        typeof entry.count === 'number'
          ? entry.count
          : countRepetitions(entries, entry, room, gapOf(style, axis, room.size));
      for (let i = 0; i < count && sizes.length < LARGEST_LINE; i++) entry.entries.forEach(add);
      if (entry.count === 'auto-fit') autoFit = { start, end: sizes.length };
    } else if (sizes.length < LARGEST_LINE) sizes.push(entry);
  };
  entries.forEach(add);
  const count = Math.max(sizes.length, names.addAreas(style, axis, LARGEST_LINE));
  return { count, sizes, lineNames: names.sorted(), writtenNames: names.written, autoFit };
}

/** CSS Grid §9: a subgrid has the tracks that it spans, and adds names of its own to its parent's. */
export function explicitSubgrid(style: ComputedStyle, axis: Axis, count: number, inherited: LineNames): ExplicitGrid {
  const { entries } = templateOf(style, axis);
  const names = new NameTable();
  for (const [name, lines] of inherited) for (const line of lines) names.add(name, line);
  const autoRepeat = entries.find(isAutoRepeat);
  const repetitions = autoRepeat ? Math.floor((count + 1 - sumOver(entries, () => 1)) / autoRepeat.entries.length) : 0;
  let line = 0;
  const add = (entry: TrackEntry): void => {
    if (entry.kind === 'repeat') {
      const times = typeof entry.count === 'number' ? entry.count : repetitions;
      for (let i = 0; i < times && line <= count; i++) entry.entries.forEach(add);
    } else if (entry.kind === 'names' && line <= count) {
      names.addAll(entry.names, line++);
    }
  };
  entries.forEach(add);
  names.addAreas(style, axis, count);
  return { count, sizes: [], lineNames: names.sorted(), writtenNames: names.written, autoFit: undefined };
}
