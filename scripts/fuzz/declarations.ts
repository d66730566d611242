import { createRequire } from 'node:module';
import type { DSNode, DSNodeGroup } from 'css-tree';
import { LOGICAL_LONGHANDS, LONGHANDS, SHORTHANDS } from '../../engine/style/table.ts';
import type { Random } from './random.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

const PLAIN_NUMBERS = words('0 1 2 3 5 10 25 50 100 0.5 -1 -10');
const EXTREME_NUMBERS = words(`
  -0 1e-3 1e-7 1e-40 1e-320 0.999999 90 180 360 1000 32768 65536 1e6 33554432 2147483648 1e15 1e38 1e308 1e999
  -1e-7 -1000 -1e6 -2147483649 -1e38 -1e999`);
const LENGTH_UNITS = words('px px px px em rem ex ch lh vw vh cqw in');
const WIDE_VALUES = words('inherit initial unset revert revert-layer var(--a) var(--b,1px) env(a,0)');
const IMAGE = `url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1'><circle r='1'/></svg>")`;
const RASTER = 'url(data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=)';
const MOST_DEPTH = 24;

export const PROPERTIES = [...[...LONGHANDS, ...LOGICAL_LONGHANDS].map(({ name }) => name), ...SHORTHANDS.keys()];
/** These choose which algorithm runs, so they are drawn more often than the rest. */
const STRUCTURAL = words(`
  display display display position float width height min-width max-height margin padding inset overflow writing-mode
  direction transform transform-style perspective columns aspect-ratio font-size zoom contain opacity border`);

export function drawNumber(random: Random): string {
  return random.pick(random.oneIn(2) ? PLAIN_NUMBERS : EXTREME_NUMBERS);
}

function drawDimension(random: Random, unit: string): string {
  if (!random.oneIn(10)) return drawNumber(random) + unit;
  return `calc(${random.pick(['infinity', '-infinity', 'NaN', drawNumber(random)])} * ${drawNumber(random)}${unit})`;
}

/** The types that the grammars leave to prose, and those where a short list finds more than the grammar would. */
const LEAVES: Record<string, (random: Random) => string> = {
  number: (random) => drawDimension(random, ''),
  integer: (random) => random.pick(words('0 1 2 3 -1 -3 100 10000 999999999 -2147483649 calc(infinity)')),
  length: (random) => drawDimension(random, random.pick(LENGTH_UNITS)),
  percentage: (random) => drawDimension(random, '%'),
  angle: (random) => drawDimension(random, random.pick(['deg', 'deg', 'turn'])),
  time: (random) => drawDimension(random, random.pick(['s', 'ms'])),
  flex: (random) => drawDimension(random, 'fr'),
  resolution: (random) => drawDimension(random, 'x'),
  zero: () => '0',
  'dashed-ident': (random) => random.pick(['--a', '--b']),
  'hex-color': (random) => random.pick(['#f00', '#0f08', '#0000']),
  'named-color': () => 'teal',
  string: (random) => random.pick(['""', '"a"', '"a a"', '"\\a"', '"א😀"', '"liga"', '"M0 0L9 9A5 5 0 1 1 0 9z"']),
  url: (random) => random.pick(['url(#a)', 'url(#b)', 'url(missing)', IMAGE, RASTER]),
};

type Grammars = Record<'getProperty' | 'getType', (name: string) => { syntax?: DSNode } | null>;

/** css-tree reads its grammars from files beside it, so it cannot be bundled. */
const { lexer: grammars, definitionSyntax } = createRequire(import.meta.url)('css-tree') as {
  lexer: Grammars;
  definitionSyntax: { parse(text: string): DSNode };
};

/** For the properties that css-tree does not know, or knows otherwise, by a pattern of their names. */
const OWN_GRAMMARS = Object.entries({
  'rule-break': 'normal | none | intersection',
  'rule-visibility-items': 'normal | all | around | between',
  'rule-overlap': 'row-over-column | column-over-row',
  '^(row-|column-)?rule(-style)?$': '[ <line-width> || <line-style> || <color> ]#',
  'font-feature-settings': '<string> <integer>?',
  'image-orientation': 'from-image | none',
  'color-interpolation$': 'auto | sRGB | linearRGB',
}).map(([pattern, grammar]) => ({ pattern: new RegExp(pattern), syntax: definitionSyntax.parse(grammar) }));

/** What is tried on a property that has neither. */
const ANY_VALUE = definitionSyntax.parse('<length-percentage> | <number> | <color> | <string> | none | auto | normal');

function grammarOf(property: string): DSNode {
  const known = OWN_GRAMMARS.find(({ pattern }) => pattern.test(property)) ?? grammars.getProperty(property);
  return known?.syntax ?? ANY_VALUE;
}

/** Some text that the grammar of CSS Values §2 allows, or nearly. */
function derive(node: DSNode | undefined, random: Random, depth: number): string {
  if (!node || depth > MOST_DEPTH) return random.pick(['a', 'b']);
  switch (node.type) {
    case 'Group':
      return termsOf(node, random)
        .map((term) => derive(term, random, depth + 1))
        .join(' ');
    case 'Multiplier':
      return random
        .several(node.min, node.max || node.min + 2, () => derive(node.term, random, depth + 1))
        .join(node.comma ? ', ' : ' ');
    case 'Type':
      return LEAVES[node.name]?.(random) ?? derive(grammars.getType(node.name)?.syntax, random, depth + 1);
    case 'Property':
      return derive(grammarOf(node.name), random, depth + 1);
    case 'Keyword':
      return node.name;
    case 'Function':
      return `${node.name}(`;
    case 'Comma':
      return ',';
    case 'Token':
      return node.value;
    default:
      return '';
  }
}

function termsOf({ combinator, terms }: DSNodeGroup, random: Random): DSNode[] {
  if (combinator !== '|' && combinator !== '||') return terms;
  const chosen = random.pick(terms);
  return terms.filter((term) => term === chosen || (combinator === '||' && random.oneIn(3)));
}

export function drawProperty(random: Random): string {
  return random.pick(random.oneIn(3) ? STRUCTURAL : PROPERTIES);
}

export function drawValue(property: string, random: Random): string {
  if (random.oneIn(25)) return random.pick(WIDE_VALUES);
  // A comma goes where what it separates was left out (CSS Values §2.1).
  return derive(grammarOf(property), random, 0)
    .replace(/,(\s*,)+/g, ',')
    .replace(/(^|\()\s*,|,\s*(\)|$)/g, '$1$2');
}

/** A declaration of any property in the table. Most are valid, and many hold extreme numbers. */
export function drawDeclaration(random: Random): string {
  const property = drawProperty(random);
  return `${property}: ${drawValue(property, random)}`;
}
