import { serializeNumber } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseTime, type Range } from '../../syntax/numeric.ts';
import type { Token } from '../../syntax/tokens.ts';
import { prefixed, property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords, literal, number } from '../values/basic.ts';
import { commaList, orKeywords, withSynonyms } from '../values/combinators.ts';
import { easing, EASINGS } from '../values/easing.ts';
import { isCustomIdent, parsePropertyName } from '../values/identifiers.ts';
import { alsoResetting, listShorthand } from '../values/shorthands.ts';

/** In milliseconds. */
function time(range?: Range): ValueType<number> {
  return { parse: (stream) => parseTime(stream, range), serialize: (value) => `${serializeNumber(value / 1000)}s` };
}

/** The name that a token gives to a `@keyframes` rule. The keyword `none` is the empty name. */
export function keyframesNameOf(token: Token | undefined): string | undefined {
  if (token?.type === 'string') return token.value;
  if (!token || !isCustomIdent(token)) return undefined;
  return token.keyword === 'none' ? '' : token.value;
}

const keyframesName = literal(
  (stream) => keyframesNameOf(stream.next()),
  (name) => name || 'none',
);

/** `none`, `all`, or any name: one that we do not know keeps its place in the list. */
const propertyName = literal(parsePropertyName);

const duration = time(NON_NEGATIVE);
const delay = time();
const iterationCount = orKeywords(number(NON_NEGATIVE), 'infinite');
const direction = keywords('normal', 'reverse', 'alternate', 'alternate-reverse');
const fillMode = keywords('none', 'forwards', 'backwards', 'both');
const playState = keywords('running', 'paused');
const behavior = keywords('normal', 'allow-discrete');

/** A duration of `auto` is no time at all on the document's timeline, and the whole range on a scroll timeline. */
const autoOrDuration = withSynonyms(duration, { auto: 0 });

const shorthands = {
  animation: listShorthand({
    'animation-duration': [autoOrDuration, '0s'],
    'animation-timing-function': [easing, 'ease'],
    'animation-delay': [delay, '0s'],
    'animation-iteration-count': [iterationCount, '1'],
    'animation-direction': [direction, 'normal'],
    'animation-fill-mode': [fillMode, 'none'],
    'animation-play-state': [playState, 'running'],
    'animation-name': [keyframesName, 'none'],
  }),
  transition: listShorthand({
    'transition-duration': [duration, '0s'],
    'transition-timing-function': [easing, 'ease'],
    'transition-delay': [delay, '0s'],
    'transition-behavior': [behavior, 'normal'],
    'transition-property': [propertyName, 'all'],
  }),
};

const PREFIXED = Object.entries(shorthands).flatMap(([name, { longhands }]) => [name, ...longhands]);

const ATTACHMENT = ['animation-timeline', 'animation-range-start', 'animation-range-end'];

export const animation = {
  traits: ['not-animatable'],
  longhands: {
    animationName: property(commaList(keyframesName), ['']),
    animationDuration: property(commaList(autoOrDuration), [0]),
    animationTimingFunction: property(commaList(easing), [EASINGS.ease]),
    animationDelay: property(commaList(delay), [0]),
    animationIterationCount: property(commaList(iterationCount), [1]),
    animationDirection: property(commaList(direction), ['normal']),
    animationFillMode: property(commaList(fillMode), ['none']),
    animationPlayState: property(commaList(playState), ['running']),
    animationComposition: property(commaList(keywords('replace', 'add', 'accumulate')), ['replace']),
    transitionProperty: property(commaList(propertyName), ['all']),
    transitionDuration: property(commaList(duration), [0]),
    transitionTimingFunction: property(commaList(easing), [EASINGS.ease]),
    transitionDelay: property(commaList(delay), [0]),
    transitionBehavior: property(commaList(behavior), ['normal']),
  },
  shorthands: { ...shorthands, animation: alsoResetting(shorthands.animation, ATTACHMENT) },
  aliases: prefixed(...PREFIXED),
} satisfies PropertyModule;
