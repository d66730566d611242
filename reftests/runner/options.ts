import { availableParallelism } from 'node:os';
import path from 'node:path';
import { SkewboxError } from '../../engine/host/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../engine/host/limits.ts';
import { checkOptions, isPositive, ofType, type LoadOptions, type Rule } from '../../render/options.ts';
import type { TestResult } from './reftest.ts';
import { chooseRoot, locate } from './root.ts';

/** Pages are drawn at 800x600, at time 0 and without system fonts, unless the options of `load` say otherwise. */
export interface ReftestOptions extends Omit<
  LoadOptions,
  'height' | 'hover' | 'waitFor' | 'onWarning' | 'baseUrl' | 'loadResource'
> {
  readonly height?: number;
  /** Device pixels per CSS px. */
  readonly scale?: number;
  /** Runs only the tests whose name holds this text, or one of these. `*` stands for any characters. */
  readonly filter?: string | readonly string[];
  /** How many processes draw at once. Default: one for each core. */
  readonly jobs?: number;
  /** Milliseconds for one page. Default: 10,000. */
  readonly timeout?: number;
  /** pixelmatch's perceptual threshold, from 0 to 1. Pictures with no pixel past it count as the same. */
  readonly threshold?: number;
  /** The file of known failures. */
  readonly expectations?: string;
  /** Writes this run's statuses into `expectations`. */
  readonly update?: boolean;
  /** A file to write in the format that wpt.fyi takes. */
  readonly wptreport?: string;
  /** A file to write as JUnit XML. */
  readonly junit?: string;
  /** A folder to write `index.html` and its pictures into. */
  readonly report?: string;
  /** A Chromium executable, to draw each test too. It needs the package playwright-core. */
  readonly browser?: string;
  /** Called as each test ends, in no fixed order. */
  readonly onResult?: (result: TestResult, done: number, total: number) => void;
}

/** @internal What a child process needs to draw a page. */
export interface PageSettings extends LoadOptions {
  readonly root: string;
  readonly width: number;
  readonly height: number;
  readonly time: number | 'end';
  readonly scale: number;
  readonly limits: Limits;
}

/** @internal */
export interface Settings extends Omit<ReftestOptions, keyof PageSettings> {
  readonly paths: readonly string[];
  readonly page: PageSettings;
  readonly filter: readonly string[];
  readonly jobs: number;
  readonly timeout: number;
  readonly signal?: AbortSignal;
}

const DEFAULT_TIMEOUT_MS = 10_000;
const isText = (value: unknown): boolean => typeof value === 'string';
const NOT_HERE: Rule = ['left out of a reftest run', () => false];

/** @internal */
export const THRESHOLD: Rule = [
  'a number from 0 to 1',
  (value) => typeof value === 'number' && value >= 0 && value <= 1,
];

const RULES: Record<string, Rule> = {
  height: ['a positive number', isPositive],
  filter: ['a string or a list of strings', (value) => [value].flat().every(isText)],
  jobs: ['a whole number from 1', (value) => isPositive(value) && Number.isInteger(value)],
  timeout: ['a positive number of milliseconds', isPositive],
  threshold: THRESHOLD,
  expectations: ofType('string'),
  update: ofType('boolean'),
  wptreport: ofType('string'),
  junit: ofType('string'),
  report: ofType('string'),
  browser: ofType('string'),
  onResult: ofType('function'),
  ...Object.fromEntries(
    [
      'hover',
      'waitFor',
      'onWarning',
      'baseUrl',
      'loadResource',
      'format',
      'quality',
      'palette',
      'fullPage',
      'selector',
      'clip',
      'background',
    ].map((name) => [name, NOT_HERE]),
  ),
};

/** @internal Checks the options and fills in their defaults. */
export function settle(given: string | readonly string[], options: ReftestOptions): Settings {
  checkOptions(options, RULES);
  const paths = [given].flat();
  if (paths.length === 0 || !paths.every(isText)) {
    throw new SkewboxError('INVALID_OPTION', 'Give at least one path: a folder, a test or a reftest.list.');
  }
  if (options.update && options.expectations === undefined) {
    throw new SkewboxError('INVALID_OPTION', 'The option update needs the option expectations, the file to write.');
  }
  const found = paths.map((name) => locate(name, options.root));
  return {
    ...options,
    paths: found,
    page: pageSettings(options, chooseRoot(found, options.root)),
    filter: [options.filter ?? []].flat(),
    jobs: options.jobs ?? availableParallelism(),
    timeout: options.timeout ?? options.limits?.timeMs ?? DEFAULT_TIMEOUT_MS,
  };
}

function pageSettings(options: ReftestOptions, root: string): PageSettings {
  const { width = 800, height = 600, scale = 1, time = 0, systemFonts = false } = options;
  const { allowHosts, headers, encoding, compat, scrollbars, css, tailwind, colorScheme, media, scripts } = options;
  // The children work in another folder.
  const fonts = options.fonts?.map((font) => {
    if (typeof font === 'string') return path.resolve(font);
    return 'file' in font && font.file ? { ...font, file: path.resolve(font.file) } : font;
  });
  // The pool keeps the time, since it can also stop a native call.
  const limits = { ...DEFAULT_LIMITS, ...options.limits, timeMs: Infinity };
  return {
    root,
    width,
    height,
    scale,
    time,
    systemFonts,
    fonts,
    limits,
    allowHosts,
    headers,
    encoding,
    compat,
    scrollbars,
    css,
    tailwind,
    colorScheme,
    media,
    scripts,
  };
}
