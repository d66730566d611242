import type { ShadowRoot } from '../../dom/nodes.ts';
import type { Warning } from '../../host/warnings.ts';
import { parseDeclarations } from '../../syntax/rules.ts';
import type { Token } from '../../syntax/tokens.ts';
import { compileDeclaration, type CssSource, type Declaration } from '../declarations.ts';
import type { MediaQueryList, Medium } from './media.ts';
import type { CollectedRule, LayerName, ParsedSheet, RuleGroup } from './parsed-sheet.ts';

/** A rule that the cascade only collects. Its block is read by whoever uses it. */
export interface DescriptorRule {
  readonly prelude: readonly Token[];
  readonly block: readonly Token[];
  readonly source: CssSource;
  readonly offset: number;
}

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
  /** `@font-face` rules, and `@font-feature-values` rules, which are those with a prelude. */
  readonly fontFaces: DescriptorRule[];
  readonly keyframes: DescriptorRule[];
  readonly properties: DescriptorRule[];
  readonly counterStyles: DescriptorRule[];
  readonly functions: DescriptorRule[];
  readonly positionTries: DescriptorRule[];
}

export function compileBlock(
  tokens: readonly Token[],
  source: CssSource,
  warn: (warning: Warning) => void,
): Declaration[] {
  return parseDeclarations(tokens).flatMap((raw) => compileDeclaration(raw, source, warn));
}

export function matchesMedium({ media }: RuleGroup | SheetPlacement, medium: Medium): boolean {
  return media.every((queries) => queries(medium));
}

/** The same sheet in a shadow tree. As in browsers, fonts and registered properties come only from the document. */
export function inShadowTree(sheet: StyleSheet, shadowRoot: ShadowRoot): StyleSheet {
  return { ...sheet, shadowRoot, fontFaces: [], properties: [] };
}

/** Descriptor rules are chosen here, once, by the medium that the page is loaded for. */
export function placeSheet(
  parsed: ParsedSheet,
  source: CssSource,
  placement: SheetPlacement,
  medium: Medium,
): StyleSheet {
  const collect = (name: CollectedRule['name']): DescriptorRule[] =>
    parsed.collected
      .filter((rule) => rule.name === name && matchesMedium(placement, medium) && matchesMedium(rule.group, medium))
      .map(({ prelude, block, offset }) => ({ prelude, block, source, offset }));
  return {
    ...placement,
    parsed,
    source,
    fontFaces: [...collect('font-face'), ...collect('font-feature-values')],
    keyframes: collect('keyframes'),
    properties: collect('property'),
    counterStyles: collect('counter-style'),
    functions: collect('function'),
    positionTries: collect('position-try'),
  };
}
