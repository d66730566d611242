import path from 'node:path';
import { parseHtml } from '../../engine/dom/html.ts';
import { elementsIn, isHtml, type Element } from '../../engine/dom/nodes.ts';
import { resolveUrl } from '../../engine/dom/urls.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit, type Limits } from '../../engine/host/limits.ts';
import { decodeMarkup } from '../../render/resources/decode.ts';
import { readRegularFile } from '../../render/resources/files.ts';
import { urlOf } from '../../render/resources/loader.ts';
import { parseFuzzy, type Fuzzy } from './fuzzy.ts';
import type { Reference, Reftest, Verdict } from './reftest.ts';
import { nameOf } from './urls.ts';

/** The conventions of web-platform-tests, where a page names its own references. */

export const PAGE_EXTENSION = /\.(html?|xht(ml)?|xml|svg)$/i;
/** Most files of a checkout are no reftests, and this spares parsing them. */
const MAY_HAVE_LINK = /rel\s*=\s*(?:["'][^"'<>]{0,99}?)?\b(?:mis)?match\b/i;
const HARNESS = /\/resources\/testharness\.js\b/;
const CRASHTEST = /(^|\/)crashtests\/|-crash\.[^/]*$/;
/** The words of `<meta name=flags>` that call for a person, or for a set-up that no runner has. */
const MANUAL_FLAGS = ['animated', 'font', 'history', 'interact', 'paged', 'speech', 'userstyle'];

/** The test that a file is, if it is one. A reference with links of its own is one more test. */
export async function readLinkedTest(file: string, root: string, limits: Limits): Promise<Reftest | undefined> {
  const url = urlOf(file, root);
  const name = nameOf(url);
  try {
    const elements = await readElements(file, url, limits);
    const references = referencesOf(elements, url);
    const kind = references.length === 0 ? kindOf(name, elements) : undefined;
    if (references.length === 0 && !kind) return undefined;
    const isSlow = metaContents(elements, 'timeout').includes('long');
    return { name, url, references, kind, isSlow, verdict: unsuitability(name, elements) };
  } catch (error) {
    if (!(error instanceof SkewboxError)) throw error;
    return { name, url, references: [], verdict: { status: 'ERROR', message: error.message } };
  }
}

async function readElements(file: string, url: string, limits: Limits): Promise<Element[]> {
  const name = nameOf(url);
  const checkSize = (size: number): void => enforceLimit(limits, 'documentBytes', size);
  const { text } = decodeMarkup({ bytes: await readRegularFile(file, { name, checkSize }), contentType: undefined });
  if (!MAY_HAVE_LINK.test(text) && !HARNESS.test(text)) return [];
  const markup = { text, url, file: name };
  if (/^\.html?$/i.test(path.extname(file))) return elementsIn(parseHtml(markup, limits).root);
  const { parseXml } = await import('../../engine/dom/xml.ts');
  return elementsIn(parseXml(markup, limits, () => {}).root);
}

function kindOf(name: string, elements: readonly Element[]): Reftest['kind'] {
  if (CRASHTEST.test(name)) return 'crashtest';
  const isHarness = (element: Element): boolean =>
    element.name === 'script' && HARNESS.test(element.attributes.get('src') ?? element.attributes.get('href') ?? '');
  return elements.some(isHarness) ? 'testharness' : undefined;
}

function referencesOf(elements: readonly Element[], base: string): Reference[] {
  const links = elements.flatMap((element): Reference[] => {
    const href = element.attributes.get('href')?.trim();
    const relation = wordsOf(element.attributes.get('rel')).find((word) => word === 'match' || word === 'mismatch');
    if (!isHtml(element, 'link') || !relation) return [];
    if (!href) throw new SkewboxError('INVALID_VALUE', `Its <link rel=${relation}> has no href.`);
    return [{ url: resolveUrl(href, base) ?? href, relation }];
  });
  if (links.length === 0) return links;
  const allowances = new Map(metaContents(elements, 'fuzzy').map((content) => readAllowance(content, links, base)));
  return links.map((link) => ({ ...link, fuzzy: allowances.get(link.url) ?? allowances.get(undefined) }));
}

/** One `<meta name=fuzzy>`. A URL before a colon keeps it to that reference. */
function readAllowance(content: string, links: readonly Reference[], base: string): [string | undefined, Fuzzy] {
  const refuse = (fault: string): SkewboxError =>
    new SkewboxError('INVALID_VALUE', `Its <meta name=fuzzy content="${content}"> ${fault}.`);
  const colon = content.lastIndexOf(':');
  const fuzzy = parseFuzzy(content.slice(colon + 1));
  if (!fuzzy) throw refuse('must have two ranges, as in "maxDifference=0-2;totalPixels=0-30"');
  if (colon < 0) return [undefined, fuzzy];
  const url = resolveUrl(content.slice(0, colon).trim(), base);
  if (!links.some((link) => link.url === url)) throw refuse('names none of its references');
  return [url, fuzzy];
}

function unsuitability(name: string, elements: readonly Element[]): Verdict | undefined {
  const type = /-(manual|visual|print)(\.[^/-]*)$/.exec(name)?.[1];
  const flag = wordsOf(metaContents(elements, 'flags').join(' ')).find((word) => MANUAL_FLAGS.includes(word));
  if (type === 'print' || /(^|\/)print\//.test(name)) return { status: 'SKIP', message: 'It compares printed pages.' };
  if (!type && !flag) return undefined;
  return { status: 'SKIP', message: `It is for a person to judge: it is marked "${type ?? flag}".` };
}

function metaContents(elements: readonly Element[], name: string): string[] {
  return elements
    .filter((element) => isHtml(element, 'meta') && element.attributes.get('name')?.toLowerCase() === name)
    .map((element) => element.attributes.get('content') ?? '');
}

function wordsOf(text: string = ''): string[] {
  return text.toLowerCase().split(/\s+/);
}
