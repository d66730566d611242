import { SIDES } from '../geometry/rect.ts';
import { parseDeclaration } from '../style/declarations.ts';
import { findShorthand } from '../style/table.ts';
import { itemAt } from '../style/values/combinators.ts';
import { shortestSides } from '../style/values/shorthands.ts';
import { serializeTokens, splitTokens, tokenize } from '../syntax/tokens.ts';

/** The shorthands whose text is not just that of their longhands in order. A `/` is written before its part. */
const ORDERS: Readonly<Record<string, string>> = {
  background: 'color image repeat attachment position /size origin clip',
  'background-position': 'x y',
  mask: 'image position /size repeat origin clip composite mode',
  'mask-position': 'x y',
  'border-image': 'source slice /width /outset repeat',
  outline: 'color style width',
  transition: 'property duration timing-function delay',
  animation: 'duration timing-function delay iteration-count direction fill-mode play-state name',
  columns: 'width count',
  container: 'name /type',
  grid: 'template-rows /template-columns /template-areas /auto-flow /auto-rows /auto-columns',
  'grid-row': 'start /end',
  'grid-column': 'start /end',
  'grid-area': 'row-start /column-start /row-end /column-end',
  'grid-template': 'rows /columns',
};
/** What the names of its longhands start with, where that is not its own name. */
const PREFIXES: Readonly<Record<string, string>> = {
  columns: 'column',
  'grid-area': 'grid',
  'mask-position': '-webkit-mask-position',
};
/** Browsers leave out what goes without saying in these, and write the others in full. */
const SHORTENED =
  /^(?:animation|transition|grid-.+|white-space|text-(?:decoration|wrap|box)|font-variant|container|columns|mask|border-image)$/;
/** Words that may stand for a whole value. */
const KEYWORDS = ['none', 'all', 'normal', 'pre', 'pre-wrap', 'pre-line'];
const BORDERS: Readonly<Record<string, readonly string[]>> = {
  border: SIDES,
  'border-block': ['start', 'end'],
  'border-inline': ['start', 'end'],
};

type ValueOf = (property: string) => string;

const itemsOf = (text: string): string[] => splitTokens(tokenize(text)).map(serializeTokens);

/** The resolved value of a shorthand, from those of its parts. It is empty where the shorthand cannot say them. */
export function resolvedShorthand(name: string, valueOf: ValueOf): string {
  if (name === 'all') return '';
  if (name === 'font') return fontOf(valueOf);
  if (name === 'border-radius') return radiiOf(findShorthand(name)!.longhands.map(valueOf));
  const sides = BORDERS[name]?.map((side) => valueOf(`${name}-${side}`));
  if (sides) return new Set(sides).size === 1 ? sides[0]! : '';
  const layers = layersOf(name, valueOf).map((parts) => (SHORTENED.test(name) ? shortened(name, parts) : parts));
  return layers.map((parts) => parts.join(' ')).join(', ');
}

function layersOf(name: string, valueOf: ValueOf): string[][] {
  const words = ORDERS[name]?.split(' ');
  if (!words) {
    const parts = findShorthand(name)!.longhands.map(valueOf);
    if (name === 'text-decoration') return [parts.filter((part) => part !== valueOf('color'))];
    return [SHORTENED.test(name) ? parts : withoutRepeats(parts)];
  }
  const lists = words.map((word) => {
    const items = itemsOf(valueOf(`${PREFIXES[name] ?? name}-${word.replace('/', '')}`));
    return word.startsWith('/') ? items.map((item) => `/ ${item}`) : items;
  });
  const count = Math.max(...lists.map(({ length }) => length));
  // Only the last layer of a background has a colour.
  return Array.from({ length: count }, (_, index) =>
    lists.filter((_, part) => words[part] !== 'color' || index === count - 1).map((list) => itemAt(list, index)),
  );
}

/** CSSOM §6.7.2: a part is left out if the parser gives each longhand the same without it. */
function shortened(name: string, parts: string[]): string[] {
  const meaningOf = (some: readonly string[]): string =>
    parseDeclaration({ name, value: tokenize(some.join(' ')), important: false, offset: 0 }, false, [])
      .map(({ longhand: { type, initial }, value, tokens }) =>
        value === 'initial' ? type.serialize(initial) : serializeTokens(tokens),
      )
      .join(';');
  const meaning = meaningOf(parts);
  if (meaning === '') return parts;
  const keyword = KEYWORDS.find((each) => meaningOf([each]) === meaning);
  if (keyword) return [keyword];
  return parts.reduceRight((kept, _, index) => {
    const fewer = kept.toSpliced(index, 1);
    return meaningOf(fewer) === meaning ? fewer : kept;
  }, parts);
}

function radiiOf(corners: readonly string[]): string {
  const radii = corners.map((corner) => tokenize(corner).map((token) => serializeTokens([token])));
  const axes = [0, -1].map((axis) => shortestSides(radii.map((pair) => pair.at(axis)!)).join(' '));
  return [...new Set(axes)].join(' / ');
}

function fontOf(valueOf: ValueOf): string {
  const [style, caps, weight, size, family] = ['style', 'variant-caps', 'weight', 'size', 'family'].map((part) =>
    valueOf(`font-${part}`),
  );
  const lineHeight = valueOf('line-height');
  const parts = [style, caps, weight, size, lineHeight !== 'normal' && `/ ${lineHeight}`, family];
  return parts.filter((part) => part && part !== 'normal' && part !== '400').join(' ');
}

/** Leaves out the values of a shorthand that repeat: `1px 2px 1px 2px` is `1px 2px`. */
function withoutRepeats(parts: string[]): string[] {
  if (parts.length === 4) return shortestSides(parts);
  return new Set(parts).size === 1 ? parts.slice(0, 1) : parts;
}
