import { NO_SOURCE, withSource, type CssSource, type Declaration } from '../declarations.ts';
import type { Medium } from '../sheets/media.ts';
import type { RuleGroup, StyleRule } from '../sheets/parsed-sheet.ts';
import { matchesMedium, type StyleSheet } from '../sheets/sheet.ts';
import { userAgentSheets, type UserAgentRules } from '../user-agent/sheets.ts';
import { orderLayers } from './layers.ts';
import { LAYER, layerInContext, type CascadedBlock } from './priority.ts';
import { RuleIndex } from './rule-index.ts';

/** A style rule in its place on a page. */
export class PlacedRule implements CascadedBlock {
  private placed: readonly Declaration[] | undefined;
  private inContexts: Map<number, PlacedRule> | undefined;

  constructor(
    readonly rule: StyleRule,
    readonly source: CssSource,
    readonly layer: number,
  ) {}

  get declarations(): readonly Declaration[] {
    return (this.placed ??= this.rule.block.declarations.map((each) => withSource(each, this.source)));
  }

  /** The rule as an element of another tree sees it. It is always the same object, so that styles can be shared. */
  inContext(context: number): PlacedRule {
    const known = (this.inContexts ??= new Map());
    if (!known.has(context)) {
      known.set(context, new PlacedRule(this.rule, this.source, layerInContext(this.layer, context)));
    }
    return known.get(context)!;
  }
}

/** The rules of one origin, by pseudo-element. Those for elements are under `undefined`. */
export type RuleSet = Map<string | undefined, RuleIndex<PlacedRule>>;

function addRule(set: RuleSet, placed: PlacedRule): void {
  for (const selector of placed.rule.selectors) {
    let index = set.get(selector.pseudo);
    if (!index) set.set(selector.pseudo, (index = new RuleIndex()));
    index.add(selector, placed);
  }
}

/** For all pages. There are seven at most. */
const userAgentCache = new Map<UserAgentRules, RuleSet>();

export function userAgentRules(which: UserAgentRules): RuleSet {
  let set = userAgentCache.get(which);
  if (set) return set;
  userAgentCache.set(which, (set = new Map()));
  for (const { rules } of userAgentSheets(which)) {
    for (const rule of rules) addRule(set, new PlacedRule(rule, NO_SOURCE, LAYER.userAgent));
  }
  return set;
}

/** Components often repeat one `<style>` for each instance. The last copy overrides the others, so it is enough. */
function withoutRepeats(sheets: readonly StyleSheet[]): StyleSheet[] {
  const last = new Map(sheets.map((sheet) => [sheet.parsed, sheet]));
  return sheets.filter((sheet) => {
    const copy = last.get(sheet.parsed)!;
    const hasOwnLayers = sheet.parsed.layers.some(({ layer }) => layer.some((part) => typeof part === 'number'));
    return copy === sheet || copy.layer.length > 0 || sheet.layer.length > 0 || hasOwnLayers;
  });
}

/** Of the sheets whose media match, the rules whose media do, each in its layer. */
export function authorRules(active: readonly StyleSheet[], medium: Medium): RuleSet {
  const layerOf = orderLayers(active, medium);
  const set: RuleSet = new Map();
  for (const sheet of withoutRepeats(active)) {
    let group: RuleGroup | undefined;
    let layer: number | undefined;
    for (const rule of sheet.parsed.rules) {
      if (rule.group !== group) layer = matchesMedium(rule.group, medium) ? layerOf(sheet, rule.group) : undefined;
      group = rule.group;
      if (layer !== undefined) addRule(set, new PlacedRule(rule, sheet.source, layer));
    }
  }
  return set;
}
