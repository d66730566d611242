import { TokenStream } from '../../syntax/stream.ts';
import { property, type Expansion, type PropertyModule } from '../property.ts';
import { commaList, orKeywords } from '../values/combinators.ts';
import { expandAnyOrder, listShorthand, type Grammar } from '../values/shorthands.ts';
import {
  animationTimeline,
  AUTO_INSET,
  dashedName,
  rangeEdge,
  timelineAxis,
  timelineInset,
} from '../values/timelines.ts';

const name = orKeywords(dashedName, 'none');
const [rangeStart, rangeEnd] = [rangeEdge(0), rangeEdge(100)];

/** The name comes first. */
function expandTimeline(stream: TokenStream, [first, ...rest]: readonly Grammar[]): Expansion | undefined {
  const tokens = stream.capture(first!.parse);
  return tokens && [tokens, ...(expandAnyOrder(stream, rest) ?? [])];
}

/** Without an end, it is the end of the range that the start names. */
function expandRange(stream: TokenStream): Expansion | undefined {
  const start = stream.capture(rangeStart.parse);
  return (
    start && [start, stream.capture(rangeEnd.parse) ?? (start[0]!.type === 'ident' ? start.slice(0, 1) : undefined)]
  );
}

/** Scroll-driven Animations: the timelines that boxes define, and the part of one that an animation follows. */
export const timelines = {
  traits: ['not-animatable'],
  longhands: {
    animationTimeline: property(commaList(animationTimeline), ['auto']),
    animationRangeStart: property(commaList(rangeStart), ['normal']),
    animationRangeEnd: property(commaList(rangeEnd), ['normal']),
    scrollTimelineName: property(commaList(name), ['none']),
    scrollTimelineAxis: property(commaList(timelineAxis), ['block']),
    viewTimelineName: property(commaList(name), ['none']),
    viewTimelineAxis: property(commaList(timelineAxis), ['block']),
    viewTimelineInset: property(commaList(timelineInset), [AUTO_INSET]),
    timelineScope: property(orKeywords(commaList(dashedName), 'none', 'all'), 'none'),
  },
  shorthands: {
    'animation-range': listShorthand(
      { 'animation-range-start': [rangeStart, 'normal'], 'animation-range-end': [rangeEnd, 'normal'] },
      expandRange,
    ),
    'scroll-timeline': listShorthand(
      { 'scroll-timeline-name': [name, 'none'], 'scroll-timeline-axis': [timelineAxis, 'block'] },
      expandTimeline,
    ),
    'view-timeline': listShorthand(
      {
        'view-timeline-name': [name, 'none'],
        'view-timeline-axis': [timelineAxis, 'block'],
        'view-timeline-inset': [timelineInset, 'auto'],
      },
      expandTimeline,
    ),
  },
} satisfies PropertyModule;
