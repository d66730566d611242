import type { LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseInteger } from '../../syntax/numeric.ts';
import { parseAll, type Parser, type TokenStream } from '../../syntax/stream.ts';
import { splitTokens, type Token } from '../../syntax/tokens.ts';
import type { BlendContext, SpecifiedValue, ValueType } from '../property.ts';
import { lengthPercentage, scalar } from './basic.ts';
import { combineMatching, either, listOf, orKeywords, tagged } from './combinators.ts';
import { isCustomIdent } from './identifiers.ts';

export interface Flex {
  readonly fr: number;
}

export type TrackBreadth = LengthPercentage | Flex | 'auto' | 'min-content' | 'max-content';

/** CSS Grid §7.2.1: a track's minimum and maximum sizing functions. */
export interface TrackSize {
  readonly kind: 'size';
  readonly min: TrackBreadth;
  readonly max: TrackBreadth;
  /** The argument of `fit-content()`, which is otherwise `minmax(auto, max-content)`. */
  readonly limit: LengthPercentage | undefined;
}

interface LineNames {
  readonly kind: 'names';
  readonly names: readonly string[];
}

export interface TrackRepeat {
  readonly kind: 'repeat';
  readonly count: number | 'auto-fill' | 'auto-fit';
  readonly entries: readonly TrackEntry[];
}

export type TrackEntry = TrackSize | LineNames | TrackRepeat;

/** `grid-template-rows` or `grid-template-columns`. `none` has no entries, and a subgrid has names but no sizes. */
export interface TrackList {
  readonly isSubgrid: boolean;
  readonly entries: readonly TrackEntry[];
}

/** A parsed piece of a track list, with what the grammar around it needs to know. */
interface Parsed<T> {
  readonly compute: SpecifiedValue<T>;
  /** Whether all its tracks are `<fixed-size>`. */
  readonly isFixed: boolean;
  readonly isAutoRepeat?: boolean;
}

export const AUTO_TRACK: TrackSize = { kind: 'size', min: 'auto', max: 'auto', limit: undefined };
export const NO_TRACKS: TrackList = { isSubgrid: false, entries: [] };

const fixedBreadth = lengthPercentage(NON_NEGATIVE);
const inflexibleBreadth = orKeywords(fixedBreadth, 'auto', 'min-content', 'max-content');

export function isFlex(breadth: TrackBreadth): breadth is Flex {
  return typeof breadth === 'object' && 'fr' in breadth;
}

export function isLineName(token: Token): boolean {
  return isCustomIdent(token, 'auto', 'span');
}

function parseFlex(stream: TokenStream): SpecifiedValue<number> | undefined {
  const token = stream.take('dimension');
  return token?.keyword === 'fr' && token.number >= 0 ? () => token.number : undefined;
}

const breadth: ValueType<TrackBreadth> = either(
  tagged('fr', scalar(parseFlex, 'fr', NON_NEGATIVE)),
  inflexibleBreadth,
  isFlex,
);

function parseMinmax({ children }: Token): Parsed<TrackSize> | undefined {
  const parts = splitTokens(children);
  if (parts.length !== 2) return undefined;
  const [min, max] = [parseAll(parts[0]!, inflexibleBreadth.parse), parseAll(parts[1]!, breadth.parse)];
  if (!min || !max) return undefined;
  const isFixed = parts.some((part) => parseAll(part, fixedBreadth.parse));
  return { isFixed, compute: (context) => ({ ...AUTO_TRACK, min: min(context), max: max(context) }) };
}

function parseTrackSize(stream: TokenStream): Parsed<TrackSize> | undefined {
  const call = stream.function('minmax', 'fit-content');
  if (call?.keyword === 'minmax') return parseMinmax(call);
  if (call) {
    const limit = parseAll(call.children, fixedBreadth.parse);
    return (
      limit && { isFixed: false, compute: (context) => ({ ...AUTO_TRACK, max: 'max-content', limit: limit(context) }) }
    );
  }
  const fixed = stream.attempt(fixedBreadth.parse);
  const size = fixed ?? breadth.parse(stream);
  if (!size) return undefined;
  return {
    isFixed: fixed !== undefined,
    compute(context) {
      const max = size(context);
      return { ...AUTO_TRACK, min: isFlex(max) ? 'auto' : max, max };
    },
  };
}

export function parseLineNames(stream: TokenStream): Parsed<LineNames> | undefined {
  const token = stream.peek();
  if (token?.type !== '[' || !token.children.every(isLineName)) return undefined;
  stream.next();
  return { isFixed: true, compute: () => ({ kind: 'names', names: token.children.map(({ value }) => value) }) };
}

type ParsedEntries = readonly Parsed<TrackEntry>[];

/** `[<line-names>? track]+ <line-names>?`. */
function parseTracks(stream: TokenStream, parseTrack: Parser<Parsed<TrackEntry>>): ParsedEntries | undefined {
  const entries: Parsed<TrackEntry>[] = [];
  for (let count = 0; ; count++) {
    const names = parseLineNames(stream);
    if (names) entries.push(names);
    const track = stream.attempt(parseTrack);
    if (!track) return count > 0 ? entries : undefined;
    entries.push(track);
  }
}

function parseRepeat(
  stream: TokenStream,
  autoCounts: readonly ('auto-fill' | 'auto-fit')[],
  parseEntries: Parser<ParsedEntries>,
): Parsed<TrackRepeat> | undefined {
  const call = stream.function('repeat');
  if (!call) return undefined;
  return parseAll(call.children, (inner): Parsed<TrackRepeat> | undefined => {
    const auto = inner.keyword(...autoCounts);
    const count = auto ? () => auto : parseInteger(inner, { min: 1 });
    const entries = count && inner.delim(',') ? parseEntries(inner) : undefined;
    if (!count || !entries?.length) return undefined;
    return {
      isFixed: entries.every((entry) => entry.isFixed),
      isAutoRepeat: auto !== undefined,
      compute: (context) => ({
        kind: 'repeat',
        count: count(context),
        entries: entries.map((entry) => entry.compute(context)),
      }),
    };
  });
}

function parseSizeOrRepeat(stream: TokenStream): Parsed<TrackEntry> | undefined {
  const parseEntries: Parser<ParsedEntries> = (inner) => parseTracks(inner, parseTrackSize);
  return stream.attempt(parseTrackSize) ?? parseRepeat(stream, ['auto-fill', 'auto-fit'], parseEntries);
}

function parseNamesOrRepeat(stream: TokenStream): Parsed<TrackEntry> | undefined {
  return parseLineNames(stream) ?? parseRepeat(stream, ['auto-fill'], (inner) => inner.repeat(parseLineNames));
}

/** `<explicit-track-list>`, which has no `repeat()`. */
export function parseExplicitTracks(stream: TokenStream): ParsedEntries | undefined {
  return parseTracks(stream, parseTrackSize);
}

function serializeEntry(entry: TrackEntry): string {
  if (entry.kind === 'names') return `[${entry.names.join(' ')}]`;
  if (entry.kind === 'repeat') return `repeat(${entry.count}, ${entry.entries.map(serializeEntry).join(' ')})`;
  if (entry.limit !== undefined) return `fit-content(${fixedBreadth.serialize(entry.limit)})`;
  const [min, max] = [breadth.serialize(entry.min), breadth.serialize(entry.max)];
  return min === max || (min === 'auto' && isFlex(entry.max)) ? max : `minmax(${min}, ${max})`;
}

function blendSizes(from: TrackSize, to: TrackSize, progress: number, context: BlendContext): TrackSize | undefined {
  if (from.limit !== undefined || to.limit !== undefined) {
    if (from.limit === undefined || to.limit === undefined) return undefined;
    return { ...from, limit: fixedBreadth.interpolate!(from.limit, to.limit, progress, context) };
  }
  const [min, max] = (['min', 'max'] as const).map((end) =>
    from[end] === to[end] ? from[end] : breadth.interpolate!(from[end], to[end], progress, context),
  );
  return min === undefined || max === undefined ? undefined : { ...from, min, max };
}

/** CSS Grid §7.2.3.3: lists blend where they match entry for entry. */
function blendEntries(
  from: readonly TrackEntry[],
  to: readonly TrackEntry[],
  progress: number,
  context: BlendContext,
): TrackEntry[] | undefined {
  if (from.length === 0) return undefined;
  return combineMatching(from, to, (a, b): TrackEntry | undefined => {
    if (a.kind === 'size' && b.kind === 'size') return blendSizes(a, b, progress, context);
    if (a.kind === 'names' && b.kind === 'names') return progress < 0.5 ? a : b;
    if (a.kind !== 'repeat' || b.kind !== 'repeat' || a.count !== b.count) return undefined;
    const entries = blendEntries(a.entries, b.entries, progress, context);
    return entries && { ...a, entries };
  });
}

export const trackSize: ValueType<TrackSize> = {
  parse: (stream) => parseTrackSize(stream)?.compute,
  serialize: serializeEntry,
};

/** As in `grid-auto-rows`. */
export const trackSizes = listOf(trackSize, ' ');

export const trackList: ValueType<TrackList> = {
  parse(stream) {
    if (stream.keyword('none')) return () => NO_TRACKS;
    const isSubgrid = stream.keyword('subgrid') !== undefined;
    const entries = isSubgrid ? stream.repeat(parseNamesOrRepeat) : parseTracks(stream, parseSizeOrRepeat);
    if (!entries) return undefined;
    const autoRepeats = entries.filter((entry) => entry.isAutoRepeat).length;
    if (autoRepeats > 1 || (autoRepeats === 1 && !entries.every((entry) => entry.isFixed))) return undefined;
    return (context) => ({ isSubgrid, entries: entries.map((entry) => entry.compute(context)) });
  },
  serialize: ({ isSubgrid, entries }) =>
    [...(isSubgrid ? ['subgrid'] : []), ...entries.map(serializeEntry)].join(' ') || 'none',
  interpolate(from, to, progress, context) {
    const entries =
      from.isSubgrid || to.isSubgrid ? undefined : blendEntries(from.entries, to.entries, progress, context);
    return entries && { isSubgrid: false, entries };
  },
};
