import { readFileSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { optionError } from '../../engine/host/errors.ts';
import { FORMATS, type LoadOptions, type OutputOptions } from '../../render/options.ts';
import { decodeText } from '../../render/resources/decode.ts';

export function toNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

export function toPositiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

function numberOr<Word extends string>(word: Word): (text: string) => number | Word {
  return (text) => (text === word ? word : toNumber(text));
}

function toList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').flatMap((item) => item.trim() || [])];
}

function toClip(text: string): OutputOptions['clip'] {
  const numbers = text.split(',').map(toNumber);
  if (numbers.length !== 4) throw new InvalidArgumentError('It must be four numbers, such as 0,600,800,400.');
  const [x = 0, y = 0, width = 0, height = 0] = numbers;
  return { x, y, width, height };
}

function toLimits(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const entries = toList(text).map((pair): [string, number] => {
    const [name = '', value = ''] = pair.split('=');
    return [name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()), toNumber(value)];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

function readText(file: string): string {
  return decodeText({ bytes: readFileSync(file), contentType: undefined }).text;
}

/** Not an `InvalidArgumentError`, whose message would quote the secret. */
function toHeaders(text: string): unknown {
  try {
    return JSON.parse((text.trimStart().startsWith('{') ? text : readText(text)).trim() || '{}');
  } catch {
    const message = '--headers takes JSON, or a file of it, such as {"example.com": {"authorization": "Bearer 123"}}.';
    throw optionError(message);
  }
}

function readTheme(file: string): string {
  if (!/\.css$/i.test(file)) {
    throw new InvalidArgumentError('A theme is a .css file. Without one, put --tailwind after the input.');
  }
  try {
    return readText(file);
  } catch (error) {
    throw new InvalidArgumentError(`It cannot be read: ${(error as Error).message}.`);
  }
}

/** The flags are the library's options in kebab-case, so the parsed flags are the options. */
const LOAD_FLAGS = {
  width: () => new Option('--width <px>', 'viewport width (default: 800)').argParser(toNumber),
  height: () => new Option('--height <px|auto>', 'viewport height (default: 600)').argParser(numberOr('auto')),
  root: () => new Option('--root <folder>', 'the only folder that is read from'),
  allowHosts: () =>
    new Option('--allow-hosts <hosts>', 'hosts that may be fetched from, with commas between, or *').argParser(toList),
  baseUrl: () => new Option('--base-url <url>', 'what relative URLs resolve against'),
  headers: () =>
    new Option('--headers <json|file>', 'request headers, as {"host": {"name": "value"}}')
      .env('SKEWBOX_HEADERS')
      .argParser(toHeaders),
  encoding: () => new Option('--encoding <name>', 'of a page that declares none'),
  fonts: () => new Option('--fonts <files>', 'more font files, with commas between').argParser(toList),
  systemFonts: () => new Option('--no-system-fonts', "leave out the machine's fonts"),
  time: () => new Option('--time <ms|end>', 'the moment to draw (default: end)').argParser(numberOr('end')),
  hover: () => new Option('--hover <selector>', 'the element that is hovered from time 0'),
  compat: () =>
    new Option('--compat <whom>', 'whom to follow where they differ (default: spec)').choices(['spec', 'browser']),
  scrollbars: () => new Option('--scrollbars <kind>', '(default: hidden)').choices(['hidden', 'classic']),
  css: () => new Option('--css <rules>', "a style sheet to add after the page's own"),
  tailwind: () => new Option('--tailwind [theme.css]', "give classes Tailwind's styles").argParser(readTheme),
  scripts: () => new Option('--scripts', "run the page's scripts; for trusted pages only (needs jsdom)"),
  waitFor: () => new Option('--wait-for <selector>', 'let the scripts run until an element matches'),
  colorScheme: () =>
    new Option('--color-scheme <scheme>', 'what prefers-color-scheme matches').choices(['light', 'dark']),
  media: () => new Option('--media <type>', 'what media queries match (default: screen)').choices(['screen', 'print']),
  limits: () => new Option('--limits <name=value,...>', 'other limits, such as timeMs=60000').argParser(toLimits),
} satisfies Record<
  Exclude<keyof LoadOptions, keyof OutputOptions | 'signal' | 'onWarning' | 'loadResource'>,
  () => Option
>;

const OUTPUT_FLAGS = {
  format: () => new Option('--format <format>', "(default: by the output's extension, or png)").choices(FORMATS),
  scale: () => new Option('--scale <factor>', 'device pixels per CSS px (default: 1)').argParser(toNumber),
  quality: () => new Option('--quality <0-100>', 'for jpeg, webp and avif').argParser(toNumber),
  palette: () => new Option('--palette', 'a smaller png of at most 256 colours'),
  fullPage: () => new Option('--full-page', 'go on down to the end of what is painted'),
  selector: () => new Option('--selector <selector>', "crop to one element's transformed bounds"),
  clip: () => new Option('--clip <x,y,width,height>', 'crop to a rectangle of the page').argParser(toClip),
  background: () =>
    new Option('--background <colour>', 'what lies under the page, such as transparent (default: white)'),
} satisfies Record<keyof OutputOptions, () => Option>;

function addFlags(command: Command, flags: Record<string, () => Option>, except: readonly string[]): Command {
  for (const [name, create] of Object.entries(flags)) if (!except.includes(name)) command.addOption(create());
  return command;
}

export function addLoadFlags(command: Command, except: readonly (keyof LoadOptions)[] = []): Command {
  return addFlags(command, LOAD_FLAGS, except);
}

export function addOnlyLoadFlags(command: Command, names: readonly (keyof typeof LOAD_FLAGS)[]): Command {
  for (const name of names) command.addOption(LOAD_FLAGS[name]());
  return command;
}

export function addOutputFlags(command: Command, except: readonly (keyof OutputOptions)[] = []): Command {
  return addFlags(command, OUTPUT_FLAGS, except);
}
