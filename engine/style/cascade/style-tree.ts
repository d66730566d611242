import { childElements, isHtml, type Document, type Element } from '../../dom/nodes.ts';
import { flatChildren } from '../../dom/shadow.ts';
import { Memo } from '../../host/cache.ts';
import { INITIAL_STYLE, isSameValue, passesOn, type ComputedStyle } from '../computed-style.ts';
import type { CounterStyleRule } from '../counter-style.ts';
import type { Medium } from '../sheets/media.ts';
import { mayHave, PSEUDO_ELEMENTS, type Animator, type PseudoElement, type Styles } from '../styles.ts';
import { LONGHAND, type ComputedValues } from '../table.ts';
import { Cascade } from './cascade.ts';
import { MARK } from './invalidation.ts';
import type { CascadedBlock } from './priority.ts';

/** The styles of one element. The next tree has the same object, unless the element or something in it has changed. */
interface Styled {
  readonly style: ComputedStyle;
  /** Those that have been asked for, without their animations. */
  pseudos: Map<PseudoElement, ComputedStyle | undefined> | undefined;
  isAnimated: boolean;
}

/** The tree before, and what has happened since. */
export interface Earlier {
  readonly tree: StyleTree;
  readonly marks: ReadonlyMap<Element, number>;
}

/** The style of each element at one moment. It keeps all that it can of an earlier tree. */
export class StyleTree implements Styles {
  readonly document: Document;
  readonly medium: Medium;
  readonly counterStyles: ReadonlyMap<string, CounterStyleRule>;
  private readonly elements = new Map<Element, Styled>();
  private readonly animatedPseudos = new Memo();
  /** Then `rem` may have changed for any element, whatever it inherits. */
  private hasNewRoot = false;
  private hasContainers = false;

  constructor(
    private readonly cascade: Cascade,
    private readonly animator: Animator | undefined,
    earlier: Earlier | undefined,
  ) {
    this.document = cascade.document;
    this.medium = cascade.medium;
    this.counterStyles = cascade.counterStyles;
    cascade.environment.rootStyle = undefined;
    cascade.environment.containers.styles = this.elements;
    this.visit(this.document.root, cascade.initialStyle, 0, earlier);
  }

  get imageUrls(): ReadonlySet<string> {
    this.computePseudos();
    return this.cascade.environment.imageUrls;
  }

  get queriedContainers(): ReadonlySet<Element> {
    if (this.hasContainers) this.computePseudos();
    return this.cascade.environment.containers.consulted;
  }

  declares(key: keyof ComputedValues): boolean {
    return this.cascade.environment.declared[LONGHAND[key].index] === 1;
  }

  hasRulesFor(pseudo: string): boolean {
    return this.cascade.matcher.hasAuthorRules(pseudo);
  }

  of(element: Element): ComputedStyle {
    return this.elements.get(element)?.style ?? INITIAL_STYLE;
  }

  versionOf(element: Element): object | undefined {
    return this.elements.get(element);
  }

  ofPseudo(element: Element, pseudo: PseudoElement, parent?: ComputedStyle): ComputedStyle | undefined {
    const { cascade, animator } = this;
    const styled = cascade.matcher.hasAuthorRules(pseudo) ? this.elements.get(element) : undefined;
    if (!styled) return cascade.pseudoStyleOf(element, pseudo, parent ?? this.of(element), animator);
    const known = (styled.pseudos ??= new Map());
    if (!known.has(pseudo)) known.set(pseudo, cascade.pseudoStyleOf(element, pseudo, styled.style));
    const still = known.get(pseudo);
    if (still && animator?.affects(element, pseudo, still)) styled.isAnimated = true;
    else if (!parent) return still;
    const compute = (): ComputedStyle | undefined =>
      cascade.pseudoStyleOf(element, pseudo, parent ?? styled.style, animator);
    return parent ? compute() : this.animatedPseudos.remember(pseudo, element, compute);
  }

  under(element: Element, parent: ComputedStyle, copied?: Element): ComputedStyle {
    return this.cascade.styleOf(element, parent, this.animator, copied);
  }

  attribute(element: Element, name: string): string | undefined {
    return this.animator?.attribute(element, name) ?? element.attributes.get(name);
  }

  blocksOf(element: Element, pseudo?: PseudoElement): readonly CascadedBlock[] {
    return this.cascade.matcher.blocksOf(element, pseudo);
  }

  /** The styles of pseudo-elements are computed on demand, but their images and queries must be known before layout. */
  private computePseudos(): void {
    const { matcher, environment } = this.cascade;
    const pseudos = PSEUDO_ELEMENTS.filter((pseudo) => matcher.hasAuthorRules(pseudo));
    const visit = (element: Element): void => {
      if (this.of(element).display === 'none') return;
      environment.host.checkDeadline();
      for (const pseudo of pseudos) if (mayHave(element, pseudo)) this.ofPseudo(element, pseudo);
      for (const child of flatChildren(element)) if (child.kind === 'element') visit(child);
    };
    if (pseudos.length > 0) visit(this.document.root);
  }

  /** Says whether the element and all in it are as they were. */
  private visit(element: Element, parent: ComputedStyle, given: number, earlier: Earlier | undefined): boolean {
    const { environment } = this.cascade;
    environment.host.checkDeadline();
    const old = earlier?.tree.elements.get(element);
    const marks = given | (earlier?.marks.get(element) ?? 0);
    const styled = this.restyle(element, parent, marks, old);
    const { style } = styled;
    this.elements.set(element, styled);
    environment.rootStyle ??= style;
    this.hasContainers ||= style.containerType.length > 0;

    let handedDown = marks & MARK.rematchBelow ? MARK.rematchBelow | MARK.rematch : 0;
    if (marks & MARK.changedBelow) handedDown |= MARK.changedBelow | MARK.changed;
    if (style !== old?.style || (marks & MARK.changed && this.cascade.countsSiblings)) handedDown |= MARK.rematch;
    let isKept = styled === old;
    // All in a `<details>` but its summary inherits from `::details-content`, whose changes are not tracked.
    const content = this.detailsContentOf(element);
    const summary = content && childElements(element).find((child) => isHtml(child, 'summary'));
    if (content) handedDown |= MARK.rematch;
    for (const child of flatChildren(element)) {
      if (child.kind !== 'element') continue;
      if (!this.visit(child, child === summary ? style : (content ?? style), handedDown, earlier)) isKept = false;
    }
    if (styled === old && !isKept) this.elements.set(element, { ...styled });
    return isKept;
  }

  private detailsContentOf(element: Element): ComputedStyle | undefined {
    const isStyled = element.name === 'details' && this.hasRulesFor('details-content');
    return isStyled ? this.ofPseudo(element, 'details-content') : undefined;
  }

  private restyle(element: Element, parent: ComputedStyle, marks: number, old: Styled | undefined): Styled {
    const mayKeep = old !== undefined && !(marks & MARK.changed) && !this.isAnimated(element, old);
    if (mayKeep && !(marks & MARK.rematch)) return old;
    const style = this.under(element, parent);
    if (mayKeep && style === old.style && this.hasSamePseudos(element, old)) return old;
    if (old && style !== old.style) {
      this.hasNewRoot ||= !element.parent && !passesOn(style, old.style, isSameValue);
      if (!this.hasNewRoot) this.cascade.succeed(old.style, style);
    }
    return { style, pseudos: undefined, isAnimated: this.animator?.affects(element, undefined, style) ?? false };
  }

  /** Whether it was animated, or is now. */
  private isAnimated(element: Element, { style, pseudos, isAnimated }: Styled): boolean {
    const { animator } = this;
    if (isAnimated || !animator) return isAnimated;
    if (pseudos) {
      for (const [pseudo, still] of pseudos) if (still && animator.affects(element, pseudo, still)) return true;
    }
    return animator.affects(element, undefined, style);
  }

  private hasSamePseudos(element: Element, { style, pseudos }: Styled): boolean {
    return [...(pseudos ?? [])].every(([pseudo, old]) => this.cascade.pseudoStyleOf(element, pseudo, style) === old);
  }
}
