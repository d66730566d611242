import { percentage, serializeLength, type LengthPercentage } from '../../syntax/length.ts';
import { parseLengthPercentage } from '../../syntax/numeric.ts';
import { parseAll, TokenStream } from '../../syntax/stream.ts';
import type { SpecifiedValue, ValueType } from '../property.ts';
import { keywords, lengthPercentage, literal } from './basic.ts';
import { either, orKeywords, pair } from './combinators.ts';
import { parseDashedIdent } from './identifiers.ts';

// The value types of Scroll-driven Animations.

export const RANGE_NAMES = ['cover', 'contain', 'entry', 'exit', 'entry-crossing', 'exit-crossing', 'scroll'] as const;
const AXES = ['block', 'inline', 'x', 'y'] as const;
const SCROLLERS = ['nearest', 'root', 'self'] as const;

export type RangeName = (typeof RANGE_NAMES)[number];
export type TimelineAxis = (typeof AXES)[number];

/** What a view timeline takes off the start (`x`) and the end (`y`) of the scrollport. */
export type TimelineInset = Readonly<Record<'x' | 'y', LengthPercentage | 'auto'>>;

/** `scroll()` or `view()`. */
export type AnonymousTimeline =
  | { readonly kind: 'scroll'; readonly axis: TimelineAxis; readonly scroller: (typeof SCROLLERS)[number] }
  | { readonly kind: 'view'; readonly axis: TimelineAxis; readonly inset: TimelineInset };

/** A point in a named range of a timeline, or without a name in the whole of it. */
export interface RangePoint {
  readonly name: RangeName | undefined;
  readonly offset: LengthPercentage;
}

export const AUTO_INSET: TimelineInset = { x: 'auto', y: 'auto' };

export const timelineAxis = keywords(...AXES);
export const timelineInset: ValueType<TimelineInset> = pair(orKeywords(lengthPercentage(), 'auto'));

export const dashedName = literal(parseDashedIdent);

function parseScroll(stream: TokenStream): SpecifiedValue<AnonymousTimeline> {
  let axis = stream.keyword(...AXES);
  const scroller = stream.keyword(...SCROLLERS) ?? 'nearest';
  axis ??= stream.keyword(...AXES);
  return () => ({ kind: 'scroll', axis: axis ?? 'block', scroller });
}

function parseView(stream: TokenStream): SpecifiedValue<AnonymousTimeline> {
  let axis = stream.keyword(...AXES);
  const inset = timelineInset.parse(stream);
  axis ??= stream.keyword(...AXES);
  return (context) => ({ kind: 'view', axis: axis ?? 'block', inset: inset?.(context) ?? AUTO_INSET });
}

const anonymousTimeline: ValueType<AnonymousTimeline> = {
  parse(stream) {
    const call = stream.function('scroll', 'view');
    return call && parseAll(call.children, call.keyword === 'scroll' ? parseScroll : parseView);
  },
  serialize(value) {
    const parts =
      value.kind === 'scroll' ? [value.scroller, value.axis] : [value.axis, timelineInset.serialize(value.inset)];
    return `${value.kind}(${parts.filter((part) => !['nearest', 'block', 'auto'].includes(part)).join(' ')})`;
  },
};

export const animationTimeline = either(
  orKeywords(dashedName, 'auto', 'none'),
  anonymousTimeline,
  (value) => typeof value === 'string',
);

/** One end of `animation-range`. A name alone stands for `percent` of its range. */
export function rangeEdge(percent: 0 | 100): ValueType<RangePoint | 'normal'> {
  const point: ValueType<RangePoint> = {
    parse(stream) {
      const name = stream.keyword(...RANGE_NAMES);
      const offset = parseLengthPercentage(stream);
      return name || offset ? (context) => ({ name, offset: offset?.(context) ?? percentage(percent) }) : undefined;
    },
    serialize({ name, offset }) {
      const text = serializeLength(offset);
      return name && text === `${percent}%` ? name : `${name ?? ''} ${text}`.trimStart();
    },
  };
  return orKeywords(point, 'normal');
}
