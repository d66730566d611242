import { splitOnSpaces } from '../../dom/attributes.ts';
import { isHtml, type Element, type ShadowRoot } from '../../dom/nodes.ts';
import { assignedSlot, shadowRootAround } from '../../dom/shadow.ts';
import { Memo } from '../../host/cache.ts';
import type { Medium } from '../sheets/media.ts';
import { sheetsByTree, type StyleSheet } from '../sheets/sheet.ts';
import { HOST_CONTEXT } from './priority.ts';
import type { RuleIndex } from './rule-index.ts';
import { authorRules, type PlacedRule, type RuleSet } from './rules.ts';

/** Some rules of one tree that may reach an element. */
export interface Reach {
  readonly rules: RuleIndex<PlacedRule>;
  /** What their selectors are matched against: the element, its shadow root, a slot that shows it, or a host above it. */
  readonly subject: Element;
  /** How far outside the element's own tree they are. Inner trees count down from 0. */
  readonly context: number;
  /** The part names that the element has in their eyes. */
  readonly parts?: readonly string[];
}

/** The names that a host's `exportparts` gives to a part of its tree (CSS Shadow Parts §2.2). */
function exported(parts: readonly string[], host: Element): string[] {
  const mappings = host.attributes.get('exportparts')?.split(',') ?? [];
  const names = mappings.flatMap((mapping) => {
    const [, inner, outer = inner] = /^([^\s:]+)(?:\s*:\s*([^\s:]+))?$/.exec(mapping.trim()) ?? [];
    return inner && parts.includes(inner) ? [outer!] : [];
  });
  return [...new Set(names)];
}

/** The author's rules, by the tree that their sheets are in. The document's are under `undefined`. */
export class TreeRules {
  private readonly sets = new Map<ShadowRoot | undefined, RuleSet>();
  private readonly pseudos = new Set<string | undefined>();

  constructor(sheets: readonly StyleSheet[], medium: Medium, checkDeadline: () => void) {
    // The instances of a component have equal sheets. With one set of rules, they share their styles too.
    const lists = new Memo();
    for (const [root, own] of sheetsByTree(sheets, medium)) {
      const list = own.reduce((before: object, { parsed, source, layer, earlierLayers }) => {
        const withText = lists.remember(before, parsed, () => ({}));
        return lists.remember(withText, layer.length + earlierLayers.length > 0 ? source : source.baseUrl, () => ({}));
      }, lists);
      checkDeadline();
      const set = lists.remember(authorRules, list, () => authorRules(own, medium));
      this.sets.set(root, set);
      for (const key of set.keys()) this.pseudos.add(key?.replace(/^(?:slotted|part)\(\)::/, ''));
    }
  }

  /** Whether any rule is for a pseudo-element. */
  has(pseudo: string): boolean {
    return this.pseudos.has(pseudo);
  }

  /** Those of the element's own tree, and those that cross into it (CSS Scoping §3.2, CSS Shadow Parts §3). */
  reaching(element: Element, pseudo: string | undefined): Reach[] {
    const found: Reach[] = [];
    const add = (tree: ShadowRoot | undefined, crossing: string | undefined, reach: Omit<Reach, 'rules'>): void => {
      const rules = this.sets.get(tree)?.get(crossing && pseudo ? `${crossing}::${pseudo}` : (crossing ?? pseudo));
      if (rules) found.push({ rules, subject: reach.subject, context: reach.context, parts: reach.parts });
    };
    let tree = shadowRootAround(element);
    add(tree, undefined, { subject: element, context: 0 });
    if (element.shadowRoot) add(element.shadowRoot, undefined, { subject: element.shadowRoot, context: HOST_CONTEXT });

    // A slot in a shadow tree only passes on what is assigned to it.
    let slot = tree && isHtml(element, 'slot') ? undefined : assignedSlot(element);
    for (let context = -1; slot; slot = assignedSlot(slot), context--) {
      add(shadowRootAround(slot), 'slotted()', { subject: slot, context });
    }

    if (!tree) return found;
    let parts = splitOnSpaces(element.attributes.get('part'));
    for (let context = 0; tree && parts.length > 0; context++) {
      const host: Element = tree.parent!;
      add(tree, 'part()', { subject: tree, context, parts });
      tree = shadowRootAround(host);
      add(tree, 'part()', { subject: host, context: context + 1, parts });
      parts = exported(parts, host);
    }
    return found;
  }
}
