import type { Host } from '../../host/host.ts';
import { excerpt } from '../declarations.ts';
import type { Medium } from '../sheets/media.ts';
import type { CollectedRule } from '../sheets/parsed-sheet.ts';
import { matchesMedium, sheetsByTree, type DescriptorRule, type Named, type StyleSheet } from '../sheets/sheet.ts';
import { orderLayers } from './layers.ts';

// The at-rules that define a name, such as `@keyframes`. Of two for one name, the later layer wins, then the later rule.

export interface Definition extends DescriptorRule {
  readonly name: CollectedRule['name'];
  readonly sheet: StyleSheet;
}

/** As in browsers, these count only in the document's own tree. */
const DOCUMENT_ONLY: readonly CollectedRule['name'][] = ['font-face', 'font-feature-values', 'property'];

/** The rules of one kind whose media match, tree by tree and from the weakest to the strongest (CSS Cascade §6.4). */
export function definitionsOf(
  name: CollectedRule['name'],
  sheets: readonly StyleSheet[],
  medium: Medium,
): Definition[] {
  const allowed = DOCUMENT_ONLY.includes(name) ? sheets.filter(({ shadowRoot }) => !shadowRoot) : sheets;
  return [...sheetsByTree(allowed, medium).values()].flatMap((own) => {
    const rules = own.flatMap((sheet) =>
      sheet.parsed.collected
        .filter((rule) => rule.name === name && matchesMedium(rule.group, medium))
        .map((rule) => ({ ...rule, source: sheet.source, sheet })),
    );
    if (rules.length < 2) return rules;
    const layerOf = orderLayers(own, medium);
    return rules.sort((a, b) => layerOf(a.sheet, a.group) - layerOf(b.sheet, b.group));
  });
}

/** `@font-face` rules, and then `@font-feature-values` rules, which are those with a prelude. */
export function fontRulesOf(sheets: readonly StyleSheet[], medium: Medium): Definition[] {
  return [...definitionsOf('font-face', sheets, medium), ...definitionsOf('font-feature-values', sheets, medium)];
}

/** What the strongest valid rule for each name defines. An invalid rule gets a warning. */
export function byName<T>(
  rules: readonly Definition[],
  parse: (rule: Definition) => Named<T>,
  host: Host,
): Map<string, T> {
  const defined = new Map<string, T>();
  for (const rule of rules) {
    const named = parse(rule);
    if (named) defined.set(...named);
    else {
      const message = `@${rule.name} ${excerpt(rule.prelude)} is invalid or not supported.`;
      host.warn({ code: 'UNSUPPORTED_RULE', message, ...rule.source.locate(rule.offset) });
    }
  }
  return defined;
}
