import { SkewboxError } from '../../engine/host/errors.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { load } from '../../render/index.ts';
import { checkOptions, type OutputOptions, type RenderOptions, type Source } from '../../render/options.ts';
import type { Page } from '../../render/page/page.ts';
import { parseFuzzy } from '../runner/fuzzy.ts';
import { THRESHOLD } from '../runner/options.ts';
import type { Picture } from '../runner/picture.ts';
import { fromPng } from '../runner/png.ts';
import { isDomSubject, pageOfNode, type DomSubject } from './dom-subject.ts';

/** What `render` takes, a loaded page, a view or node of `skewbox/jsdom`, or the bytes of a PNG. */
export type Renderable = Source | Pick<Page, 'render' | 'warnings'> | DomSubject;

/** Pages are drawn as reftests are: at 800x600, at time 0 and without system fonts, unless these say otherwise. */
export interface MatcherOptions extends Omit<RenderOptions, 'format' | 'quality' | 'palette'> {
  /** The difference to allow, as in `<meta name=fuzzy>`: `'0-2;0-30'` is up to 2 levels in up to 30 pixels. */
  readonly fuzzy?: string;
  /** pixelmatch's perceptual threshold, from 0 to 1. */
  readonly threshold?: number;
}

/** @internal */
export interface Rendered {
  readonly png: Uint8Array;
  readonly picture: Picture;
  readonly warnings: readonly Warning[];
}

const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47];

/** @internal */
export async function renderSubject(subject: Renderable, options: MatcherOptions): Promise<Rendered> {
  checkOptions(options, {
    threshold: THRESHOLD,
    fuzzy: ['two ranges, such as "0-2;0-30"', (text) => typeof text === 'string' && parseFuzzy(text) !== undefined],
  });
  if (isPng(subject)) return readPng(subject, 'The PNG');
  const { fuzzy: _fuzzy, threshold: _threshold, ...renderOptions } = options;
  const given = isDomSubject(subject) ? pageOfNode(subject) : subject;
  const page = isPage(given) ? given : await load(given, { time: 0, systemFonts: false, ...renderOptions });
  const { scale, fullPage, selector, clip, background }: OutputOptions = options;
  const png = await page.render({ scale, fullPage, selector, clip, background });
  return { png, picture: await fromPng(png), warnings: page.warnings };
}

/** @internal */
export async function readPng(png: Uint8Array, name: string): Promise<Rendered> {
  const picture = isPng(png) && (await fromPng(png).catch(() => undefined));
  if (picture) return { png, picture, warnings: [] };
  throw new SkewboxError('INVALID_SOURCE', `${name} is damaged, and cannot be compared.`);
}

function isPng(subject: unknown): subject is Uint8Array {
  return ArrayBuffer.isView(subject) && PNG_SIGNATURE.every((byte, index) => (subject as Uint8Array)[index] === byte);
}

/** A test runner may load the package twice, so `instanceof` would not do. */
function isPage(subject: Renderable): subject is Pick<Page, 'render' | 'warnings'> {
  return typeof subject === 'object' && subject !== null && 'render' in subject;
}
