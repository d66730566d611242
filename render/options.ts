import path from 'node:path';
import { SkewboxError } from '../engine/host/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../engine/host/limits.ts';
import type { Warning } from '../engine/host/warnings.ts';
import type { JsxElement } from './elements/element.ts';

/** Markup, its bytes, a file (HTML, XHTML, SVG or MHTML), a URL, or an element of React or Preact. */
export type Source = string | Uint8Array | { readonly file: string } | URL | JsxElement;

/** A `Buffer` that is known to share no memory between threads, as `Response` and `Blob` ask. */
export type Bytes = ReturnType<typeof Buffer.alloc>;

export interface FontSource {
  readonly file?: string;
  readonly data?: Uint8Array;
  readonly family?: string;
  readonly weight?: number | string;
  readonly style?: 'normal' | 'italic' | 'oblique';
}

/** An entry of the option `fonts` in its long form. */
export function toFontSource(given: string | Uint8Array | FontSource): FontSource {
  if (typeof given === 'string') return { file: given };
  return given instanceof Uint8Array ? { data: given } : given;
}

type GivenResource = Uint8Array | ArrayBuffer | Response | null | undefined | void;

export interface LoadOptions {
  /** The viewport in CSS px. Default: 800. */
  readonly width?: number;
  /** `'auto'` fits the content. Default: 600. */
  readonly height?: number | 'auto';
  /** The only folder read from, and what `/x.css` resolves against. Default: the file's folder; none for markup. */
  readonly root?: string;
  /** Hosts that may be fetched from; `'*'` for every public one. A `URL` source allows its own. */
  readonly allowHosts?: readonly string[];
  /** What relative URLs resolve against, unless the page came from the web. Its host must be allowed too. */
  readonly baseUrl?: string | URL;
  /** Request headers by host, as `{ host: { name: value } }`. They follow no redirect to another host. */
  readonly headers?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Asked first for each absolute URL, of any scheme. `undefined` leaves it to the usual rules. */
  readonly loadResource?: (url: string) => GivenResource | PromiseLike<GivenResource>;
  /** The encoding of a page that declares none. */
  readonly encoding?: string;
  /** More fonts. They are also the first fallbacks, in order. */
  readonly fonts?: readonly (string | Uint8Array | FontSource)[];
  /** `false` leaves out the machine's fonts, for the same pixels anywhere. */
  readonly systemFonts?: boolean;
  /** Milliseconds on the document's timeline. Default: `'end'`, with finite animations finished and endless ones at 0. */
  readonly time?: number | 'end';
  /** A selector. Its element is hovered from time 0. */
  readonly hover?: string;
  /** Whom to follow where the specification and browsers differ. Default: `'spec'`. */
  readonly compat?: 'spec' | 'browser';
  /** `'classic'` scrollbars take 15 px and are painted. */
  readonly scrollbars?: 'hidden' | 'classic';
  /** One more style sheet, after the page's own. */
  readonly css?: string;
  /** `true`, or the CSS of a theme: classes get Tailwind's styles. Default: whether an element has a `tw` prop. */
  readonly tailwind?: boolean | string;
  /** Runs the page's scripts, with the package jsdom. They can do all that this process can: for trusted pages only. */
  readonly scripts?: boolean;
  /** A selector. The page's scripts run on until an element matches it. */
  readonly waitFor?: string;
  /** What `prefers-color-scheme` matches. */
  readonly colorScheme?: 'light' | 'dark';
  /** The media type that queries match. The page is not cut into sheets of paper. Default: `'screen'`. */
  readonly media?: 'screen' | 'print';
  /** The `scale` that pictures will have. `srcset`, `image-set()` and resolution queries follow it. */
  readonly scale?: number;
  readonly limits?: Partial<Limits>;
  readonly signal?: AbortSignal;
  readonly onWarning?: (warning: Warning) => void;
}

export const FORMATS = ['png', 'jpeg', 'webp', 'avif', 'pdf', 'svg', 'raw'] as const;
export type Format = (typeof FORMATS)[number];

/** The format that an output's extension stands for. Standard output and a name without an extension get PNG. */
export function formatOf(output: string): Format {
  const extension = path.extname(output).slice(1).toLowerCase() || 'png';
  const format = FORMATS.find((name) => name === (extension === 'jpg' ? 'jpeg' : extension));
  if (format) return format;
  throw new SkewboxError(
    'INVALID_OPTION',
    `No format has the extension of ${output}. Use one of ${FORMATS.join(', ')}, or give --format.`,
  );
}

export interface OutputOptions {
  /** `'raw'` is RGBA bytes, row by row. Default: `'png'`. */
  readonly format?: Format;
  /** Device pixels per CSS px. */
  readonly scale?: number;
  /** From 0 to 100, for the lossy formats. */
  readonly quality?: number;
  /** A smaller PNG of at most 256 colours. Without it a PNG is lossless. */
  readonly palette?: boolean;
  /** Goes on down to the end of what is painted. */
  readonly fullPage?: boolean;
  /** Crops to the transformed bounds of this element. */
  readonly selector?: string;
  /** Crops to a rectangle of the page, in CSS px. It may lie outside the viewport. */
  readonly clip?: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
  /** The CSS colour that lies under the page. Default: `'white'`. */
  readonly background?: string;
}

export type RenderOptions = LoadOptions & OutputOptions;

export type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

export const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0 && Number.isFinite(value);
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
export const ofType = (type: 'string' | 'boolean' | 'function'): Rule => [
  `a ${type}`,
  (value) => typeof value === type,
];
export const oneOf = (...names: string[]): Rule => [
  `one of ${names.join(', ')}`,
  (value) => names.includes(value as string),
];
const listOf = (expected: string, holds: Rule[1]): Rule => [
  expected,
  (value) => Array.isArray(value) && value.every(holds),
];

/** A client rectangle will do. Puppeteer's `scale` would be lost in silence. */
function isClip(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { x, y, width, height, scale = 1 } = value as Record<string, unknown>;
  return Number.isFinite(x) && Number.isFinite(y) && isPositive(width) && isPositive(height) && scale === 1;
}
const isRecordOf = (value: unknown, holds: (name: string, value: unknown) => boolean): boolean =>
  Object.prototype.toString.call(value) === '[object Object]' &&
  Object.entries(value as object).every((entry) => holds(...entry));
const isHeaderField = (name: string, value: unknown): boolean =>
  /^[\w!#$%&'*+.^`|~-]+$/.test(name) && typeof value === 'string' && /^[\t -~\x80-\xff]*$/.test(value);

const RULES: Record<keyof RenderOptions, Rule> = {
  width: ['a positive number', isPositive],
  height: ['a positive number or "auto"', (value) => value === 'auto' || isPositive(value)],
  root: ofType('string'),
  allowHosts: listOf('a list of host names', (host) => typeof host === 'string'),
  baseUrl: [
    'an absolute URL',
    (value) => (typeof value === 'string' || value instanceof URL) && URL.canParse('a', `${value}`),
  ],
  headers: [
    'like { "example.com": { "name": "value" } }, with hosts other than * and values on one line',
    (value) => isRecordOf(value, (host, fields) => !/^\*(?!\.)/.test(host) && isRecordOf(fields, isHeaderField)),
  ],
  loadResource: ofType('function'),
  encoding: ofType('string'),
  fonts: listOf(
    'a list of paths, bytes, or objects with a file or data',
    (font) =>
      typeof font === 'string' || font instanceof Uint8Array || (isObject(font) && ('file' in font || 'data' in font)),
  ),
  systemFonts: ofType('boolean'),
  time: ['a number of milliseconds from 0, or "end"', (value) => value === 'end' || value === 0 || isPositive(value)],
  hover: ofType('string'),
  compat: oneOf('spec', 'browser'),
  scrollbars: oneOf('hidden', 'classic'),
  css: ofType('string'),
  tailwind: ['true, false or the CSS of a theme', (value) => typeof value === 'boolean' || typeof value === 'string'],
  scripts: ofType('boolean'),
  waitFor: ofType('string'),
  colorScheme: oneOf('light', 'dark'),
  media: oneOf('screen', 'print'),
  limits: [
    `an object with numbers for any of ${Object.keys(DEFAULT_LIMITS).join(', ')}`,
    (value) =>
      isObject(value) &&
      Object.entries(value).every(([name, n]) => name in DEFAULT_LIMITS && typeof n === 'number' && n >= 0),
  ],
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
  onWarning: ofType('function'),
  format: oneOf(...FORMATS),
  scale: ['a positive number', isPositive],
  quality: ['a number from 0 to 100', (value) => typeof value === 'number' && value >= 0 && value <= 100],
  palette: ofType('boolean'),
  fullPage: ofType('boolean'),
  selector: ofType('string'),
  clip: ['an object with the numbers x and y, a positive width and height, and no scale of its own', isClip],
  background: ofType('string'),
};

function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return isObject(value) ? 'the given object' : String(value);
}

/** Refuses unknown options and wrong values, which Skia would take in silence. */
export function checkOptions(options: object, moreRules: Record<string, Rule> = {}): void {
  const rules: Record<string, Rule> = { ...RULES, ...moreRules };
  if (!isObject(options)) throw new SkewboxError('INVALID_OPTION', 'The options must be an object.');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new SkewboxError(
        'INVALID_OPTION',
        `There is no option ${name}. The options are ${Object.keys(rules).join(', ')}.`,
      );
    }
    const [expected, holds] = rules[name]!;
    if (value === undefined || holds(value)) continue;

    // Headers hold secrets, and messages end up in logs.
    const given = name === 'headers' ? '' : `, not ${describeValue(value)}`;
    throw new SkewboxError('INVALID_OPTION', `The option ${name} must be ${expected}${given}.`);
  }
}
