import {
  elementsIn,
  isHtml,
  isSvg,
  textContent,
  type Document,
  type Element,
  type ShadowRoot,
} from '../../engine/dom/nodes.ts';
import { shadowIncludingElements } from '../../engine/dom/shadow.ts';
import { resolveUrl } from '../../engine/dom/urls.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import { Memo } from '../../engine/host/cache.ts';
import { enforceLimit } from '../../engine/host/limits.ts';
import type { SourceLocation } from '../../engine/host/warnings.ts';
import { report, type CssSource } from '../../engine/style/declarations.ts';
import { locator } from '../../engine/style/sheets/locate.ts';
import { mediumOf, parseMediaQueryList, type Medium } from '../../engine/style/sheets/media.ts';
import { parseStyleSheet } from '../../engine/style/sheets/parse-sheet.ts';
import {
  inShadowTree,
  layerPath,
  matchesMedium,
  type SheetPlacement,
  type StyleSheet,
} from '../../engine/style/sheets/sheet.ts';
import { tokenize } from '../../engine/syntax/tokens.ts';
import type { PageHost } from '../host.ts';
import { decodeCss, reportBadBytes } from './decode.ts';

/** How a sheet was reached. */
interface Referral extends SheetPlacement {
  /** The URLs of the sheets that import it. */
  readonly importers: readonly string[];
  readonly encoding: string | undefined;
}

/** The text of a sheet that a script may have changed, and where it came from if that was a file. */
interface ScriptedCss {
  readonly text: string;
  readonly media: string;
  readonly url: string | undefined;
  readonly file: string | undefined;
  /** Where the text of a `<style>` starts in the document, if that is known. */
  readonly start: Omit<SourceLocation, 'file'> | undefined;
}

function isSheetOwner(element: Element): boolean {
  const { name, attributes } = element;
  if ((name !== 'style' && name !== 'link') || !(isHtml(element) || isSvg(element, 'style'))) return false;
  if (!/^\s*(?:text\/css\s*(?:;.*)?)?$/i.test(attributes.get('type') ?? '')) return false;
  if (name === 'style') return true;
  const relations = attributes.get('rel')?.toLowerCase().split(/\s+/) ?? [];
  const isEnabled = !relations.includes('alternate') && !attributes.has('disabled');
  return relations.includes('stylesheet') && isEnabled && Boolean(attributes.get('href')?.trim());
}

/** Of the sheets that have titles, only those with the first title apply (CSSOM §6.2). */
export function sheetOwners(document: Document): Element[] {
  const owners = [...(document.prologLinks ?? []), ...elementsIn(document.root)].filter(isSheetOwner);
  const titles = owners.map((owner) => owner.attributes.get('title'));
  const preferred = titles.find(Boolean);
  return owners.filter((_, index) => !titles[index] || titles[index] === preferred);
}

/** Each shadow root, with the elements that give it sheets. Titles mean nothing there. */
export function shadowSheetOwners({ root }: Document): [ShadowRoot, Element[]][] {
  const roots = shadowIncludingElements(root).flatMap((each) => each.shadowRoot ?? []);
  return roots.map((each) => [each, elementsIn(each).filter(isSheetOwner)]);
}

/** The name of Tailwind's sheet in warnings. */
export const TAILWIND_FILE = "Tailwind's output";

/** Tailwind's styles for the classes that the document has now, if it is to have them. */
async function tailwindText(document: Document, { tailwind }: PageHost): Promise<string | undefined> {
  if (tailwind === undefined || tailwind === false) return undefined;
  const { classesIn, tailwindCss } = await import('../tailwind/compile.ts');
  return tailwindCss(classesIn(document), tailwind === true ? '' : tailwind);
}

export class SheetLoader {
  private readonly document: Document;
  private readonly host: PageHost;
  private readonly medium: Medium;
  private imports = 0;

  constructor(document: Document, viewport: Size, host: PageHost) {
    this.document = document;
    this.host = host;
    this.medium = mediumOf(viewport, host.settings);
  }

  fromElement(element: Element): Promise<StyleSheet[]> {
    const { document, host } = this;
    const { attributes, children } = element;
    const media = [parseMediaQueryList(tokenize(attributes.get('media') ?? '', host.settings.limits))];
    const referral = { ...this.direct(), media };
    if (element.name === 'link') {
      const encoding = attributes.get('charset') ?? referral.encoding;
      const locate = (): SourceLocation => document.locate(element, 'href');
      return this.fromUrl(attributes.get('href')!, document.baseUrl, locate, { ...referral, encoding });
    }
    const text = children.map((child) => (child.kind === 'text' ? child.data : '')).join('');
    return this.fromText(text, document.baseUrl, () => document.locate(element, '#content'), referral);
  }

  fromOption(css: string): Promise<StyleSheet[]> {
    const start = (): SourceLocation => ({ file: 'the css option', line: 1, column: 1 });
    return this.fromText(css, this.document.baseUrl, start, this.direct());
  }

  async fromTailwind(): Promise<StyleSheet[]> {
    const css = await tailwindText(this.document, this.host);
    const start = (): SourceLocation => ({ file: TAILWIND_FILE, line: 1, column: 1 });
    return css === undefined ? [] : this.fromText(css, this.document.baseUrl, start, this.direct());
  }

  /** The page's sheets with Tailwind's made again, for the classes that it has now. Nothing, if that is the same. */
  async withNewClasses(sheets: readonly StyleSheet[]): Promise<StyleSheet[] | undefined> {
    const text = await tailwindText(this.document, this.host);
    if (text === undefined) return undefined;
    const index = sheets.findIndex(({ source }) => source.locate(0).file === TAILWIND_FILE);
    if (index < 0) return undefined;
    const fresh = this.withoutImports({ text, media: '', url: undefined, file: TAILWIND_FILE, start: undefined });
    return fresh.parsed === sheets[index]!.parsed ? undefined : sheets.with(index, fresh);
  }

  /** A sheet at once, for a script that cannot wait for what it imports. */
  withoutImports(css: ScriptedCss): StyleSheet {
    const { document, host } = this;
    const source: CssSource = { baseUrl: css.url ?? document.baseUrl, locate: locator(css.text, this.startOf(css)) };
    const parsed = parseStyleSheet(css.text, document.mode === 'quirks', host.settings.limits);
    for (const problem of parsed.problems) report(problem, source, (warning) => host.warn(warning));
    return { ...this.referralOf(css), parsed, source };
  }

  withImports(css: ScriptedCss): Promise<StyleSheet[]> {
    return this.fromText(css.text, css.url ?? this.document.baseUrl, this.startOf(css), this.referralOf(css));
  }

  private startOf({ file, start }: ScriptedCss): () => SourceLocation {
    return () => (file ? { file, line: 1, column: 1 } : { ...this.document.locate(this.document.root), ...start });
  }

  private referralOf({ media, url }: ScriptedCss): Referral {
    const queries = parseMediaQueryList(tokenize(media, this.host.settings.limits));
    return { ...this.direct(), media: [queries], importers: url ? [url] : [] };
  }

  private direct(): Referral {
    return { media: [], layer: [], earlierLayers: [], importers: [], encoding: this.host.loader.documentEncoding };
  }

  private async fromUrl(
    reference: string,
    baseUrl: string,
    locate: () => SourceLocation,
    referral: Referral,
  ): Promise<StyleSheet[]> {
    const { host } = this;
    const url = resolveUrl(reference, baseUrl);
    if (!url) host.warn({ code: 'RESOURCE_FAILED', message: `${reference} is not a valid URL.`, ...locate() });
    if (!url || referral.importers.includes(url)) return [];
    enforceLimit(host.settings.limits, 'importDepth', referral.importers.length);
    // A sheet is read once, but a few that each import the next many times over would be placed without end.
    if (referral.importers.length > 0) enforceLimit(host.settings.limits, 'resourceCount', ++this.imports);
    const resource = await host.loader.load(url);
    if (!resource) return [];
    const { text, encoding } = decodeCss(resource, referral.encoding);
    reportBadBytes(resource, { text, encoding }, host);
    const start = (): SourceLocation => ({ file: resource.name, line: 1, column: 1 });
    const importers = [...referral.importers, url];
    return this.fromText(text, url.startsWith('data:') ? baseUrl : resource.url, start, {
      ...referral,
      importers,
      encoding,
    });
  }

  /** The sheets that the text imports, then its own. */
  private async fromText(
    text: string,
    baseUrl: string,
    start: () => SourceLocation,
    referral: Referral,
  ): Promise<StyleSheet[]> {
    const { host, medium } = this;
    host.checkDeadline();
    const source: CssSource = { baseUrl, locate: locator(text, start) };
    const parsed = parseStyleSheet(text, this.document.mode === 'quirks', host.settings.limits);
    host.loader.spend('cssTokens', parsed.tokenCount);
    for (const problem of parsed.problems) report(problem, source, (warning) => host.warn(warning));
    const imported = parsed.imports.map((rule, index) => {
      const named = parsed.layers.slice(parsed.imports[index - 1]?.layerCount, rule.layerCount);
      const layers = named
        .filter((group) => matchesMedium(group, medium))
        .map((g) => [...referral.layer, ...layerPath(g.layer, source)]);
      return this.fromUrl(rule.url, baseUrl, () => source.locate(rule.offset), {
        ...referral,
        media: [...referral.media, rule.media],
        layer: [...referral.layer, ...layerPath(rule.layer, source)],
        earlierLayers: [...referral.earlierLayers, ...layers],
      });
    });
    return [...(await Promise.all(imported)).flat(), { ...referral, parsed, source }];
  }
}

/** The author's sheets, in cascade order. `extraCss` comes after the document's own. */
export async function loadStyleSheets(
  document: Document,
  viewport: Size,
  host: PageHost,
  extraCss?: string,
): Promise<StyleSheet[]> {
  const loader = new SheetLoader(document, viewport, host);
  const loads = [loader.fromTailwind(), ...sheetOwners(document).map((owner) => loader.fromElement(owner))];
  if (extraCss) loads.push(loader.fromOption(extraCss));
  // Each instance of a component repeats its sheets, which are loaded, and count towards the limits, only once.
  const repeated = new Memo();
  for (const [root, owners] of shadowSheetOwners(document)) {
    for (const owner of owners) {
      const load = repeated.remember(JSON.stringify([...owner.attributes]), textContent(owner), () =>
        loader.fromElement(owner),
      );
      loads.push(load.then((sheets) => sheets.map((sheet) => inShadowTree(sheet, root))));
    }
  }
  return (await Promise.all(loads)).flat();
}
