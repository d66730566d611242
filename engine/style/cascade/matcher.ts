import { isHtml, isMathMl, isSvg, type Document, type Element } from '../../dom/nodes.ts';
import { flatParent, shadowRootAround } from '../../dom/shadow.ts';
import type { Host } from '../../host/host.ts';
import type { Siblings } from '../../syntax/units.ts';
import { report, type CssSource, type Problem } from '../declarations.ts';
import { MatchContext } from '../selectors/context.ts';
import { matches } from '../selectors/match.ts';
import type { Crossing } from '../selectors/selector.ts';
import { locator } from '../sheets/locate.ts';
import type { Medium } from '../sheets/media.ts';
import { proximity } from '../sheets/scope.ts';
import type { StyleSheet } from '../sheets/sheet.ts';
import { parseStyleAttribute } from '../sheets/style-attribute.ts';
import { presentationKeyOf, svgPresentationAttributes } from '../svg-attributes.ts';
import { presentationalHints } from '../user-agent/hints.ts';
import { mathHints } from '../user-agent/mathml.ts';
import { userAgentRulesOf } from '../user-agent/sheets.ts';
import type { QueryContainers } from './containers.ts';
import { LAYER, type CascadedBlock } from './priority.ts';
import type { IndexEntry } from './rule-index.ts';
import { userAgentRules, type PlacedRule } from './rules.ts';
import { TreeRules, type Reach } from './tree-rules.ts';

interface AttributeBlock extends CascadedBlock {
  readonly problems: readonly Problem[];
}

interface Match extends IndexEntry<PlacedRule> {
  /** What the selector matched, where that is not the element itself. */
  readonly subject?: Element;
}

export interface MatcherInput {
  readonly document: Document;
  readonly sheets: readonly StyleSheet[];
  readonly hovered?: Element;
}

/** A rule in no `@scope` is further from its root than any that is in one. */
const UNSCOPED = Number.MAX_SAFE_INTEGER;

function isUnconditional({ rule: { group } }: PlacedRule): boolean {
  return !group.scope && group.containers.length === 0;
}

/** An element matches few rules, and for so few `sort` spends more on setting up than on sorting. */
function sortedByPrecedence(entries: IndexEntry<PlacedRule>[]): IndexEntry<PlacedRule>[] {
  const compare = (a: IndexEntry<PlacedRule>, b: IndexEntry<PlacedRule>): number =>
    a.rule.layer - b.rule.layer || a.selector.specificity - b.selector.specificity || a.order - b.order;
  return entries.every((entry, index) => index === 0 || compare(entries[index - 1]!, entry) <= 0)
    ? entries
    : entries.sort(compare);
}

/** A copy of an element that has no parent, and those of its descendants, by their originals. */
function isolatedCopies(
  original: Element,
  parent?: Element,
  copies = new Map<Element, Element>(),
): Map<Element, Element> {
  const copy = { ...original, parent };
  copies.set(original, copy);
  copy.children = original.children.map((child) =>
    child.kind === 'text' ? child : isolatedCopies(child, copy, copies).get(child)!,
  );
  return copies;
}

function insert(block: CascadedBlock | undefined, blocks: CascadedBlock[]): void {
  if (block) blocks.splice(blocks.findLastIndex(({ layer }) => layer < block.layer) + 1, 0, block);
}

/** Finds the declaration blocks that apply to an element. Equal attributes give one block, so that styles can be shared. */
export class Matcher {
  private readonly document: Document;
  private readonly host: Host;
  private readonly hovered: Element | undefined;
  private context: MatchContext;
  private readonly containers: QueryContainers;

  private readonly authorRules: TreeRules;
  private readonly hints = new Map<string, AttributeBlock>();
  private readonly svgHints = new Map<string, CascadedBlock>();
  private readonly svgAttributes = new Map<string, CascadedBlock['declarations']>();
  private readonly styleAttributes = new Map<string, AttributeBlock>();
  private readonly svgStyleAttributes = new Map<string, AttributeBlock>();
  private readonly reported = new Set<PlacedRule>();
  private readonly warn: Host['warn'] = (warning) => this.host.warn(warning);

  constructor({ document, sheets, hovered }: MatcherInput, medium: Medium, containers: QueryContainers, host: Host) {
    this.document = document;
    this.host = host;
    this.containers = containers;
    this.hovered = hovered;
    this.context = this.forgetTree();

    this.authorRules = new TreeRules(sheets, medium, () => host.checkDeadline());
  }

  /** What was worked out about the tree does not hold after an edit. */
  forgetTree(): MatchContext {
    const { hovered, host } = this;
    return (this.context = new MatchContext(this.document, { hovered, checkDeadline: () => host.checkDeadline() }));
  }

  /** In the order of their normal declarations, the strongest last. `copied` is what a `<use>` copies it as part of. */
  blocksOf(element: Element, pseudo: string | undefined, copied?: Element): CascadedBlock[] {
    const blocks: CascadedBlock[] = [];
    for (const { rule } of this.matchingRules(copied ? this.copyOf(element, copied) : element, pseudo)) {
      blocks.push(rule);
      this.reportProblems(rule);
    }
    if (pseudo) return blocks;
    insert(this.hintsOf(element), blocks);
    insert(this.styleAttributeOf(element), blocks);
    return blocks;
  }

  siblingsOf(element: Element): Siblings {
    return { index: this.context.indexOf(element) + 1, count: this.context.siblingsOf(element).length };
  }

  hasAuthorRules(pseudo: string): boolean {
    return this.authorRules.has(pseudo);
  }

  /** SVG 2 §5.6: selectors see a copy in a tree of its own, without the ancestors and siblings of the original. */
  private copyOf(element: Element, copied: Element): Element {
    // In a shadow tree, it is through its ancestors that an element finds its sheets.
    if (shadowRootAround(copied)) return element;
    return this.context.remember(isolatedCopies, copied, () => isolatedCopies(copied)).get(element) ?? element;
  }

  private matchingRules(element: Element, pseudo: string | undefined): IndexEntry<PlacedRule>[] {
    const found: Match[] = [];
    userAgentRules(userAgentRulesOf(element, this.document)).get(pseudo)?.collect(element, this.context, found);
    for (const reach of this.authorRules.reaching(element, pseudo)) {
      if (reach.subject === element) reach.rules.collect(element, this.context, found);
      else for (const match of this.crossingRules(element, reach)) found.push(match);
    }
    const [first] = found;
    if (!first || (found.length === 1 && isUnconditional(first.rule))) return found;
    if (found.every(({ rule }) => isUnconditional(rule))) return sortedByPrecedence(found);
    const nearest = pseudo ? element : flatParent(element);
    const distanceOf = ({ rule: { rule }, subject = element }: Match): number =>
      rule.group.scope ? proximity(rule.group.scope, subject, this.context) : UNSCOPED;
    return found
      .filter(
        (match) => distanceOf(match) < Infinity && this.containers.allHold(match.rule.rule.group.containers, nearest),
      )
      .sort(
        (a, b) =>
          a.rule.layer - b.rule.layer ||
          a.selector.specificity - b.selector.specificity ||
          distanceOf(b) - distanceOf(a) ||
          a.order - b.order,
      );
  }

  /** Those that reach an element through `:host`, `::slotted()` or `::part()`. */
  private crossingRules(element: Element, { rules, subject, context, parts = [] }: Reach): Match[] {
    const found: IndexEntry<PlacedRule>[] = [];
    rules.collect(subject, this.context, found);
    const fits = (crossing: Crossing): boolean =>
      crossing.parts.every((name) => parts.includes(name)) && matches(crossing.selector, element, this.context);
    return found
      .filter(({ selector }) => !selector.crossing || fits(selector.crossing))
      .map((entry) => ({ ...entry, subject, rule: context === 0 ? entry.rule : entry.rule.inContext(context) }));
  }

  private reportProblems(placed: PlacedRule): void {
    const { problems } = placed.rule.block;
    if (problems.length === 0 || placed.layer === LAYER.userAgent || this.reported.has(placed)) return;
    this.reported.add(placed);
    for (const problem of problems) report(problem, placed.source, this.warn);
  }

  private hintsOf(element: Element): CascadedBlock | undefined {
    if (isSvg(element)) return this.svgHintsOf(element);
    const text = isHtml(element) ? presentationalHints(element) : isMathMl(element) && mathHints(element);
    return text ? this.parse(text, this.hints, LAYER.hints, this.sourceOf(element), this.isQuirks) : undefined;
  }

  private svgHintsOf(element: Element): CascadedBlock | undefined {
    const key = presentationKeyOf(element);
    let block = this.svgHints.get(key);
    if (block || key === '') return block;
    const declarations = svgPresentationAttributes(element, this.sourceOf(element), this.warn, this.svgAttributes);
    this.svgHints.set(key, (block = { declarations, layer: LAYER.hints }));
    return block;
  }

  private styleAttributeOf(element: Element): CascadedBlock | undefined {
    const text = element.attributes.get('style');
    if (!text) return undefined;
    const source = styleAttributeSource(element, text, this.document);
    // Browsers read the attribute of an SVG element as in quirks mode, so its lengths need no unit.
    const block = isSvg(element)
      ? this.parse(text, this.svgStyleAttributes, LAYER.styleAttribute, source, true)
      : this.parse(text, this.styleAttributes, LAYER.styleAttribute, source, this.isQuirks);
    for (const problem of block.problems) report(problem, source, this.warn);
    return block;
  }

  private get isQuirks(): boolean {
    return this.document.mode === 'quirks';
  }

  private sourceOf(element: Element): CssSource {
    return { baseUrl: this.document.baseUrl, locate: () => this.document.locate(element) };
  }

  private parse(
    text: string,
    known: Map<string, AttributeBlock>,
    layer: number,
    source: CssSource,
    isQuirks: boolean,
  ): AttributeBlock {
    let block = known.get(text);
    if (block) return block;
    const { declarations, problems } = parseStyleAttribute(text, source, isQuirks, this.host.settings.limits);
    known.set(text, (block = { declarations, problems, layer }));
    return block;
  }
}

/** The HTML parser knows where an attribute starts, and the XML parser only where its tag does. */
export function styleAttributeSource(element: Element, text: string, document: Document): CssSource {
  const locate: CssSource['locate'] = (offset) => {
    const start = document.locate(element, 'style');
    if (document.syntax === 'xml' || start.column === undefined) return start;
    return locator(text, () => ({ ...start, column: start.column! + 'style="'.length }))(offset);
  };
  return { baseUrl: document.baseUrl, locate };
}
