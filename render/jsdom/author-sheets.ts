import type { Edit } from '../../engine/dom/edits.ts';
import { resolveUrl } from '../../engine/dom/urls.ts';
import { inShadowTree, type StyleSheet } from '../../engine/style/sheets/sheet.ts';
import type { PageHost } from '../host.ts';
import type { Pipeline } from '../pipeline.ts';
import { decodeCss, reportBadBytes } from '../resources/decode.ts';
import { shadowSheetOwners, SheetLoader, sheetOwners, TAILWIND_FILE } from '../resources/sheets.ts';
import { contentStartOf } from './internals.ts';
import type * as engine from '../../engine/dom/nodes.ts';

/** A style sheet as a script may change it. It reaches the engine as text. */
export interface SheetText {
  read: () => string;
  media: string;
  isDisabled: boolean;
  readonly owner?: Element;
  /** For a linked sheet: its URL, and its name in warnings. */
  readonly href?: string;
  readonly file?: string;
  /** What the engine made of it: the sheets that it imports, then its own. */
  placed: readonly StyleSheet[];
  isStale: boolean;
}

export function createSheetText(text: string, media: string, origin?: Partial<SheetText>): SheetText {
  return { read: () => text, media, isDisabled: false, placed: [], isStale: true, ...origin };
}

interface SheetsOwner {
  readonly host: PageHost;
  originalOf(element: engine.Element): Element;
  track(load: Promise<unknown>): void;
  didLoad(owner: Element, succeeded: boolean): void;
  didChange(): void;
}

/** What a `<style>` or `<link>` gives, as long as its text or URL stays `key`. */
interface Owned {
  readonly key: string;
  media: string;
  sheet: SheetText | undefined;
}

/** The page's sheets. Those that need no loading apply at once. */
export class AuthorSheets {
  /** Whether `collect` may give something else than last time. */
  isStale = true;
  /** The sheets that come after the page's own: the option `css`, and what scripts have registered. */
  readonly extra: SheetText[] = [];
  private readonly owner: SheetsOwner;
  private readonly owned = new WeakMap<Element, Owned>();
  private readonly adopted = new WeakMap<Node, () => SheetText[]>();
  /** The user agent's rule that only a window needs. Its layer puts it below all the author's. */
  private readonly focusRing = createSheetText('@layer { :focus-visible { outline: auto 1px #101010 } }', '');
  private tailwind: { readonly sheet: SheetText; compile(document: engine.Document): string } | undefined;

  constructor(owner: SheetsOwner) {
    this.owner = owner;
    const { css } = owner.host.options;
    const { tailwind = false } = owner.host;
    if (tailwind !== false) owner.track(this.loadTailwind(tailwind === true ? '' : tailwind));
    if (css) this.extra.push(createSheetText(css, '', { file: 'the css option' }));
  }

  /** Nothing for an element that has no sheet, or whose sheet has not come yet. */
  textOf(element: Element): SheetText | undefined {
    if (!element.isConnected) return undefined;
    const media = element.getAttribute('media') ?? '';
    if (element.localName === 'style' && this.owned.get(element)?.key !== element.textContent) {
      const key = element.textContent;
      this.owned.set(element, { key, media, sheet: createSheetText(key, media, { owner: element }) });
    }
    const owned = this.owned.get(element);
    if (owned?.sheet && owned.media !== media) this.change(owned.sheet, { media: (owned.media = media) });
    return owned?.sheet;
  }

  change(sheet: SheetText, changes: Partial<SheetText>): void {
    Object.assign(sheet, changes, { isStale: true });
    this.invalidate();
  }

  adopt(root: Node, sheets: () => SheetText[]): void {
    this.adopted.set(root, sheets);
    this.invalidate();
  }

  invalidate(): void {
    this.isStale = true;
    this.owner.didChange();
  }

  /** To be called before the edit is made. */
  willEdit(edit: Edit): void {
    const mayAddClass = edit.type === 'childList' || (edit.type === 'attributes' && edit.name === 'class');
    this.isStale ||= touchesSheets(edit) || (mayAddClass && this.tailwind !== undefined);
  }

  /** In cascade order. */
  collect(pipeline: Pipeline, document: Document): StyleSheet[] {
    const sheetsOf = (root: Node, owners: readonly engine.Element[]): SheetText[] => {
      const owned = owners.flatMap((copy) => {
        const element = this.owner.originalOf(copy);
        if (copy.name === 'link') this.fetch(element, pipeline.document.baseUrl);
        return this.textOf(element) ?? [];
      });
      return [...owned, ...(this.adopted.get(root)?.() ?? [])];
    };
    const placeAll = (sheets: readonly SheetText[]): StyleSheet[] =>
      sheets.flatMap((sheet) => (sheet.isDisabled ? [] : this.place(sheet, pipeline)));
    const own = sheetsOf(document, sheetOwners(pipeline.document));
    const placed = placeAll([this.focusRing, ...this.tailwindSheets(pipeline.document), ...own, ...this.extra]);
    for (const [root, owners] of shadowSheetOwners(pipeline.document)) {
      for (const sheet of placeAll(sheetsOf(this.owner.originalOf(root), owners))) {
        placed.push(inShadowTree(sheet, root));
      }
    }
    this.isStale = false;
    return placed;
  }

  private async loadTailwind(theme: string): Promise<void> {
    const { classesIn, tailwindCompiler } = await import('../tailwind/compile.ts');
    const build = await tailwindCompiler(theme);
    const sheet = createSheetText('', '', { file: TAILWIND_FILE });
    this.tailwind = { sheet, compile: (document) => build(classesIn(document)) };
    this.invalidate();
  }

  private tailwindSheets(document: engine.Document): SheetText[] {
    if (!this.tailwind) return [];
    const [{ sheet }, text] = [this.tailwind, this.tailwind.compile(document)];
    if (text !== sheet.read()) this.change(sheet, { read: () => text });
    return [sheet];
  }

  private fetch(link: Element, baseUrl: string): void {
    const { host } = this.owner;
    const reference = link.getAttribute('href')!;
    const key = resolveUrl(reference, baseUrl) ?? reference;
    if (this.owned.get(link)?.key === key) return;
    const owned: Owned = { key, media: '', sheet: undefined };
    this.owned.set(link, owned);
    const load = host.loader.load(key).then((resource) => {
      if (!resource) return this.owner.didLoad(link, false);
      const decoded = decodeCss(resource, link.getAttribute('charset') ?? host.loader.documentEncoding);
      reportBadBytes(resource, decoded, host);
      const href = key.startsWith('data:') ? undefined : resource.url;
      owned.sheet = createSheetText(decoded.text, '', { owner: link, href, file: resource.name });
      this.invalidate();
    });
    this.owner.track(load);
  }

  private place(sheet: SheetText, { document, viewport, host }: Pipeline): readonly StyleSheet[] {
    if (!sheet.isStale) return sheet.placed;
    const loader = new SheetLoader(document, viewport, host);
    const css = {
      text: sheet.read(),
      media: sheet.media,
      url: sheet.href,
      file: sheet.file,
      start: sheet.file || !sheet.owner ? undefined : contentStartOf(sheet.owner),
    };
    const own = loader.withoutImports(css);
    const element = sheet.placed.length === 0 ? sheet.owner : undefined;
    const didLoad = (): void => element && this.owner.didLoad(element, true);
    sheet.isStale = false;
    if (own.parsed.imports.length === 0) {
      didLoad();
      return (sheet.placed = [own]);
    }
    // Until its imports are there again, the sheet keeps those that it had.
    const meanwhile = (sheet.placed = [...sheet.placed.slice(0, -1), own]);
    const load = loader.withImports(css).then((placed) => {
      if (sheet.placed === meanwhile) sheet.placed = placed;
      this.invalidate();
      didLoad();
    });
    this.owner.track(load);
    return meanwhile;
  }
}

const isSheetElement = (node: engine.Node | undefined): boolean =>
  node?.kind === 'element' && (node.name === 'style' || node.name === 'link');

function holdsSheet(node: engine.Node): boolean {
  return (
    node.kind === 'element' && (isSheetElement(node) || node.shadowRoot !== undefined || node.children.some(holdsSheet))
  );
}

function touchesSheets(edit: Edit): boolean {
  if (edit.type === 'shadowRoot') return true;
  if (edit.type === 'characterData') return isSheetElement(edit.target.parent);
  if (edit.type !== 'childList' || isSheetElement(edit.target)) return isSheetElement(edit.target);
  const [before, after] = [edit.target.children, edit.children];
  // Only what lies between the first and the last difference can have come, gone or moved.
  let [start, end] = [0, 0];
  while (start < after.length && before[start] === after[start]) start++;
  while (end < Math.min(before.length, after.length) - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  return [before, after].some((nodes) => nodes.slice(start, nodes.length - end).some(holdsSheet));
}
