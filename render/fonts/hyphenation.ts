import { packageFile } from '../packages.ts';

/** TeX's patterns, each compiled by Hyphenopoly into a small program. The build needs to see each name in full. */
const PATTERNS: Readonly<Record<string, () => Buffer>> = {
  af: () => packageFile('hyphenopoly/patterns/af.wasm'),
  be: () => packageFile('hyphenopoly/patterns/be.wasm'),
  bg: () => packageFile('hyphenopoly/patterns/bg.wasm'),
  bn: () => packageFile('hyphenopoly/patterns/bn.wasm'),
  ca: () => packageFile('hyphenopoly/patterns/ca.wasm'),
  cs: () => packageFile('hyphenopoly/patterns/cs.wasm'),
  cy: () => packageFile('hyphenopoly/patterns/cy.wasm'),
  da: () => packageFile('hyphenopoly/patterns/da.wasm'),
  de: () => packageFile('hyphenopoly/patterns/de.wasm'),
  el: () => packageFile('hyphenopoly/patterns/el-monoton.wasm'),
  'en-gb': () => packageFile('hyphenopoly/patterns/en-gb.wasm'),
  en: () => packageFile('hyphenopoly/patterns/en-us.wasm'),
  es: () => packageFile('hyphenopoly/patterns/es.wasm'),
  et: () => packageFile('hyphenopoly/patterns/et.wasm'),
  eu: () => packageFile('hyphenopoly/patterns/eu.wasm'),
  fi: () => packageFile('hyphenopoly/patterns/fi.wasm'),
  fr: () => packageFile('hyphenopoly/patterns/fr.wasm'),
  ga: () => packageFile('hyphenopoly/patterns/ga.wasm'),
  gl: () => packageFile('hyphenopoly/patterns/gl.wasm'),
  gu: () => packageFile('hyphenopoly/patterns/gu.wasm'),
  hi: () => packageFile('hyphenopoly/patterns/hi.wasm'),
  hr: () => packageFile('hyphenopoly/patterns/hr.wasm'),
  hu: () => packageFile('hyphenopoly/patterns/hu.wasm'),
  hy: () => packageFile('hyphenopoly/patterns/hy.wasm'),
  id: () => packageFile('hyphenopoly/patterns/id.wasm'),
  is: () => packageFile('hyphenopoly/patterns/is.wasm'),
  it: () => packageFile('hyphenopoly/patterns/it.wasm'),
  ka: () => packageFile('hyphenopoly/patterns/ka.wasm'),
  kn: () => packageFile('hyphenopoly/patterns/kn.wasm'),
  lt: () => packageFile('hyphenopoly/patterns/lt.wasm'),
  lv: () => packageFile('hyphenopoly/patterns/lv.wasm'),
  mk: () => packageFile('hyphenopoly/patterns/mk.wasm'),
  ml: () => packageFile('hyphenopoly/patterns/ml.wasm'),
  mr: () => packageFile('hyphenopoly/patterns/mr.wasm'),
  nb: () => packageFile('hyphenopoly/patterns/nb.wasm'),
  nl: () => packageFile('hyphenopoly/patterns/nl.wasm'),
  pa: () => packageFile('hyphenopoly/patterns/pa.wasm'),
  pl: () => packageFile('hyphenopoly/patterns/pl.wasm'),
  pt: () => packageFile('hyphenopoly/patterns/pt.wasm'),
  ro: () => packageFile('hyphenopoly/patterns/ro.wasm'),
  ru: () => packageFile('hyphenopoly/patterns/ru.wasm'),
  sk: () => packageFile('hyphenopoly/patterns/sk.wasm'),
  sl: () => packageFile('hyphenopoly/patterns/sl.wasm'),
  sq: () => packageFile('hyphenopoly/patterns/sq.wasm'),
  sr: () => packageFile('hyphenopoly/patterns/sr-cyrl.wasm'),
  sv: () => packageFile('hyphenopoly/patterns/sv.wasm'),
  ta: () => packageFile('hyphenopoly/patterns/ta.wasm'),
  te: () => packageFile('hyphenopoly/patterns/te.wasm'),
  tr: () => packageFile('hyphenopoly/patterns/tr.wasm'),
  uk: () => packageFile('hyphenopoly/patterns/uk.wasm'),
};
const ALIASES: Readonly<Record<string, string>> = { no: 'nb', nn: 'nb' };

/** It reads a word from the start of its memory, writes it back with hyphens, and gives the new length. */
interface Hyphenator {
  readonly mem: WebAssembly.Memory;
  /** The fewest letters that the language leaves before a hyphen, and after one. */
  readonly lmi: WebAssembly.Global;
  readonly rmi: WebAssembly.Global;
  hyphenate(before: number, after: number, hyphen: number): number;
}

const LONGEST_WORD = 61;
const SOFT_HYPHEN = 0xad;
const hyphenators = new Map<string, Hyphenator>();

function hyphenatorFor(language: string): Hyphenator | undefined {
  const [primary = '', region] = language.split(/[-_]/);
  const name = [`${primary}-${region}`, ALIASES[primary], primary].find((each) => Object.hasOwn(PATTERNS, `${each}`));
  if (name && !hyphenators.has(name)) {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(PATTERNS[name]!()));
    hyphenators.set(name, exports as unknown as Hyphenator);
  }
  return hyphenators.get(name ?? '');
}

export function hyphenate(word: string, language: string): number[] | undefined {
  const hyphenator = hyphenatorFor(language);
  if (!hyphenator) return undefined;
  if (word.length > LONGEST_WORD) return [];
  const units = new Uint16Array(hyphenator.mem.buffer, 0, 2 * LONGEST_WORD);
  for (let at = 0; at <= word.length; at++) units[at] = word.charCodeAt(at);
  const length = hyphenator.hyphenate(hyphenator.lmi.value, hyphenator.rmi.value, SOFT_HYPHEN);
  const offsets: number[] = [];
  for (let at = 0; at < length; at++) if (units[at] === SOFT_HYPHEN) offsets.push(at - offsets.length);
  return offsets;
}
