import type { Element } from '../../dom/nodes.ts';
import { asciiLowerCase } from '../../syntax/tokens.ts';
import type { MatchContext } from '../selectors/context.ts';
import { matches } from '../selectors/match.ts';
import type { Selector } from '../selectors/selector.ts';

export interface IndexEntry<Rule> {
  readonly selector: Selector;
  readonly rule: Rule;
  /** Its place in the order of appearance. */
  readonly order: number;
}

type Entries<Rule> = Map<string, IndexEntry<Rule>[]>;

/** Selectors, filed under the rarest thing that their subject must have, so that an element tries only a few. */
export class RuleIndex<Rule> {
  private readonly byId: Entries<Rule> = new Map();
  private readonly byClass: Entries<Rule> = new Map();
  private readonly byName: Entries<Rule> = new Map();
  private readonly byAttribute: Entries<Rule> = new Map();
  private readonly others: IndexEntry<Rule>[] = [];
  private size = 0;

  add(selector: Selector, rule: Rule): void {
    const { ids, classes, lowerName, attribute } = selector.compounds.at(-1)!;
    const entry = { selector, rule, order: this.size++ };
    const file = (entries: Entries<Rule>, key: string): void => {
      const filed = entries.get(key);
      if (filed) filed.push(entry);
      else entries.set(key, [entry]);
    };
    if (ids.length > 0) file(this.byId, ids[0]!);
    else if (classes.length > 0) file(this.byClass, classes[0]!);
    else if (lowerName) file(this.byName, lowerName);
    else if (attribute) file(this.byAttribute, attribute);
    else this.others.push(entry);
  }

  /** Adds the entries that match to `found`, in no order. */
  collect(element: Element, context: MatchContext, found: IndexEntry<Rule>[]): void {
    const { byId, byClass, byName, byAttribute } = this;
    const tryAll = (entries: readonly IndexEntry<Rule>[] | undefined): void => {
      if (entries) for (const entry of entries) if (matches(entry.selector, element, context)) found.push(entry);
    };
    if (byId.size > 0) tryAll(byId.get(context.idOf(element) ?? ''));
    if (byClass.size > 0) for (const name of context.classesOf(element)) tryAll(byClass.get(name));
    if (byName.size > 0) tryAll(byName.get(element.name) ?? byName.get(asciiLowerCase(element.name)));
    if (byAttribute.size > 0) {
      for (const name of element.attributes.keys()) tryAll(byAttribute.get(asciiLowerCase(name)));
    }
    tryAll(this.others);
  }
}
