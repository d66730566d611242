import type { ShadowRoot } from '../../dom/nodes.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { CssSource } from '../declarations.ts';
import type { MediaQueryList, Medium } from './media.ts';
import type { LayerName, ParsedSheet, RuleGroup } from './parsed-sheet.ts';

/** A rule that the cascade only collects. Its block is read by whoever uses it. */
export interface DescriptorRule {
  readonly prelude: readonly Token[];
  readonly block: readonly Token[];
  readonly source: CssSource;
  readonly offset: number;
}

/** What such a rule defines. Nothing where it is invalid. */
export type Named<T> = readonly [name: string, value: T] | undefined;

/** A layer's name on a page. Sheets with the same text are parsed once, but each has anonymous layers of its own. */
export type LayerPath = readonly { readonly name: string | number; readonly owner: CssSource | undefined }[];

export function layerPath(name: LayerName, sheet: CssSource): LayerPath {
  return name.map((part) => ({ name: part, owner: typeof part === 'number' ? sheet : undefined }));
}

/** What the `<link>`, `<style>` or `@import` rules that lead to a sheet put around it. */
export interface SheetPlacement {
  /** All must match. */
  readonly media: readonly MediaQueryList[];
  readonly layer: LayerPath;
  /** The layers that its importers name before they import it. */
  readonly earlierLayers: readonly LayerPath[];
}

/** A sheet as part of one page. The sheets that it imports come before it in the page's list. */
export interface StyleSheet extends SheetPlacement {
  readonly parsed: ParsedSheet;
  readonly source: CssSource;
  /** The shadow tree that it is in, unless it is in the document's own. */
  readonly shadowRoot?: ShadowRoot;
}

export function matchesMedium({ media }: RuleGroup | SheetPlacement, medium: Medium): boolean {
  return media.every((queries) => queries(medium));
}

export function inShadowTree(sheet: StyleSheet, shadowRoot: ShadowRoot): StyleSheet {
  return { ...sheet, shadowRoot };
}

/** The sheets whose media match, by the tree that they are in. The document's are under `undefined`. */
export function sheetsByTree(sheets: readonly StyleSheet[], medium: Medium): Map<ShadowRoot | undefined, StyleSheet[]> {
  const trees = new Map<ShadowRoot | undefined, StyleSheet[]>();
  for (const sheet of sheets.filter((each) => matchesMedium(each, medium))) {
    if (!trees.has(sheet.shadowRoot)) trees.set(sheet.shadowRoot, []);
    trees.get(sheet.shadowRoot)!.push(sheet);
  }
  return trees;
}
