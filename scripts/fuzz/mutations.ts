import { drawDeclaration, drawNumber, drawProperty, drawValue } from './declarations.ts';
import type { Random } from './random.ts';
import { DISPLAYS, SPECIAL_ELEMENTS, withDisplay } from './special-elements.ts';

/** `other` is another page of the corpus, to borrow from. */
type Mutation = (text: string, random: Random, other: string) => string;

const NUMBER = /(?<![\w#%.])-?\d*\.?\d+(?![\d.]|\/svg|\/x)/g;
const START_TAG = /<[a-z][\w:]*(?=[\s>/])/gi;
const TAG = /<\/?[a-z][^<>]*>/gi;
const TAG_END = /(?<=["\w/])>/g;
const ATTRIBUTE = / [\w:-]+="[^"]*"/g;
const DECLARATION = /(?<=[{;"]\s*)[a-z-]+:[^;{}"]+/g;
const WORD = /[a-z][\w-]+/gi;

const SELECTORS =
  `* * * html body body>* body>*>* body>*>*>* :first-child :last-child :nth-child(2) :empty svg svg>* div p
  *::before *::after *::marker *::first-letter *::first-line *::details-content *::part(a)`.split(/\s+/);
const SHADOW_ROOT = '<template shadowrootmode="open"><b><slot></slot></b></template>';
const SCRAPS = [
  ...'{}()[]<>"\'\\;:,&#%@!/*-+.\0\n\t\u00ad\u200b\u200d\u202e\u2067\u0301\ud800\uffff',
  ...['/*', '<!--', '<![CDATA[', 'url(', 'calc(', 'var(--a)', '!important', '&#x110000;', '\\110000 ', '<br>', '<wbr>'],
  ...['אב ', 'سلام', '漢字。', '👩‍👩‍👧', 'ภาษา', 'ßİﬁ', '__proto__', 'constructor', 'a'.repeat(300)],
];

/** Rewrites one match of the pattern, if there is any. */
function edit(text: string, pattern: RegExp, random: Random, rewrite: (match: string) => string): string {
  const match = random.pick([...text.matchAll(pattern)]) as RegExpExecArray | undefined;
  return match ? text.slice(0, match.index) + rewrite(match[0]) + text.slice(match.index + match[0].length) : text;
}

function borrow(text: string, pattern: RegExp, random: Random): string {
  return random.pick(text.match(pattern) ?? ['']);
}

function declarations(random: Random): string {
  return random.several(1, 4, () => drawDeclaration(random)).join('; ');
}

function withSheet(text: string, css: string): string {
  const style = `<style>${css.replaceAll('<', '%3C')}</style>`;
  return text.endsWith('</svg>') ? `${text.slice(0, -'</svg>'.length)}${style}</svg>` : text + style;
}

const changeNumber: Mutation = (text, random) => edit(text, NUMBER, random, () => drawNumber(random));

const addRule: Mutation = (text, random) =>
  withSheet(text, `${random.pick(SELECTORS)} { content: "a b"; ${declarations(random)} }`);

const addInlineStyle: Mutation = (text, random) =>
  edit(text, START_TAG, random, (tag) => `${tag} style="${declarations(random).replace(/["<]/g, escapeCharacter)}"`);

const addDeclaration: Mutation = (text, random) =>
  edit(text, DECLARATION, random, (old) => `${old}; ${drawDeclaration(random).replaceAll('"', "'")}`);

const changeValue: Mutation = (text, random) =>
  edit(text, DECLARATION, random, (old) => {
    const property = old.slice(0, old.indexOf(':'));
    return `${property}: ${drawValue(property, random).replaceAll('"', "'")}`;
  });

const addAnimation: Mutation = (text, random) => {
  const properties = random.several(1, 3, () => drawProperty(random));
  const frame = (): string => properties.map((name) => `${name}: ${drawValue(name, random)}`).join('; ');
  const easing = drawValue('animation-timing-function', random);
  const composition = random.pick(['replace', 'add', 'accumulate']);
  return withSheet(
    text,
    `@keyframes z { from { ${frame()} } to { ${frame()} } }
    ${random.pick(SELECTORS)} { animation: z 1s -.3s both paused ${easing}; animation-composition: ${composition} }`,
  );
};

const addSpecialElement: Mutation = (text, random) =>
  edit(text, TAG_END, random, (end) => end + withDisplay(random.pick(SPECIAL_ELEMENTS), random.pick(DISPLAYS)));

function escapeCharacter(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

/** These mostly leave the page valid, so they reach layout and paint. */
const OF_MEANING: readonly Mutation[] = [
  ...[changeNumber, changeNumber, changeNumber, addRule, addRule, addRule],
  ...[addInlineStyle, addDeclaration, changeValue, addAnimation, addSpecialElement],
  (text, random, other) => edit(text, TAG_END, random, (end) => end + other),
  (text, random, other) => edit(text, START_TAG, random, (tag) => tag + borrow(other + text, ATTRIBUTE, random)),
  (text, random) => edit(text, ATTRIBUTE, random, (old) => (random.oneIn(2) ? '' : old.replace(/".*"/, '""'))),
  (text, random) => edit(text, TAG_END, random, (end) => end + SHADOW_ROOT),
  (text, random) => edit(text, /#[a-z]\b/g, random, () => `#${random.pick([...'abcd'])}`),
];

/** These are aimed at the parsers. */
const OF_SYNTAX: readonly Mutation[] = [
  (text, random) => edit(text, TAG, random, (tag) => tag.repeat(random.pick([0, 0, 2, 5]))),
  (text, random, other) => edit(text, TAG, random, (tag) => tag + borrow(other, TAG, random)),
  (text, random, other) => edit(text, WORD, random, () => borrow(random.pick([text, other]), WORD, random)),
  (text, random) => edit(text, WORD, random, () => random.pick(['', 'constructor', '__proto__', 'none', 'auto'])),
  (text, random) => edit(text, /[^]/g, random, (character) => character + random.pick(SCRAPS)),
  (text, random) => edit(text, TAG_END, random, (end) => end + random.pick(SCRAPS)),
  (text, random) => edit(text, /[^]{1,8}/g, random, (piece) => piece.repeat(random.pick([0, 0, 2, 20]))),
  (text, random) => text.slice(0, random.below(text.length)),
];

export function mutate(text: string, random: Random, other: string): string {
  return random.pick(random.oneIn(4) ? OF_SYNTAX : OF_MEANING)(text, random, other);
}
