import { isHtml, type Document, type Element } from '../../dom/nodes.ts';
import type { Size } from '../../geometry/rect.ts';
import type { Host } from '../../host/host.ts';
import { computeStyle, type Situation } from './compute.ts';
import { isSizeContainer, QueryContainers, type ContainerSizes } from './containers.ts';
import { ElementContext, type StyleEnvironment } from './element-context.ts';
import { Matcher } from './matcher.ts';
import { LAYER, type CascadedBlock } from './priority.ts';
import { SharedStyles } from './sharing.ts';
import { createStyle, INITIAL_STYLE, passesOn, withValues, type ComputedStyle } from '../computed-style.ts';
import { parseCounterStyles, type CounterStyleRule } from '../counter-style.ts';
import { CustomProperties } from '../variables/custom-properties.ts';
import { excerpt, type Declaration } from '../declarations.ts';
import { createRegistry } from '../variables/registration.ts';
import type { DescriptorRule, StyleSheet } from '../sheets/sheet.ts';
import { mediumOf, type Medium } from '../sheets/media.ts';
import { mayHave, PSEUDO_ELEMENTS, type Animator, type PseudoElement, type Styles } from '../styles.ts';

export interface CascadeInput {
  readonly document: Document;
  readonly sheets: readonly StyleSheet[];
  readonly viewport: Size;
  /** It and its ancestors match `:hover`. */
  readonly hovered?: Element;
  readonly animator?: Animator;
  readonly containerSizes?: ContainerSizes;
}

/** The elements on which `display: contents` is `none` (CSS Display, appendix B). */
const UNUSUAL_ELEMENTS = /^(?:br|wbr|meter|progress|canvas|embed|object|audio|iframe|img|video|input|textarea|select)$/;

function reject(name: string, { prelude, source, offset }: DescriptorRule, host: Host): void {
  const message = `${name} ${excerpt(prelude)} is invalid or not supported.`;
  host.warn({ code: 'UNSUPPORTED_RULE', message, ...source.locate(offset) });
}

/** What the root inherits from: the initial values, with those of the registered custom properties. */
function initialStyleFor(sheets: readonly StyleSheet[], host: Host): ComputedStyle {
  const rules = sheets.flatMap((sheet) => sheet.properties);
  const registry = createRegistry(rules, (rule) => reject('@property', rule, host));
  return createStyle(INITIAL_STYLE.values, new CustomProperties(registry));
}

class Cascade implements Styles {
  readonly document: Document;
  readonly medium: Medium;
  readonly counterStyles: ReadonlyMap<string, CounterStyleRule>;
  private readonly styles = new Map<Element, ComputedStyle>();
  private readonly pseudoStyles = new Map<PseudoElement, Map<Element, ComputedStyle | undefined>>();
  private readonly shared = new SharedStyles();
  /** For a style that passes on just what it inherited: the furthest style up the tree that passes on the same. */
  private readonly forebears = new Map<ComputedStyle, ComputedStyle>();
  /** The styles with `display: contents` whose children are flex or grid items. */
  private readonly blockifyingContents = new Set<ComputedStyle>();
  private readonly environment: StyleEnvironment;
  private readonly matcher: Matcher;
  private readonly animator: Animator | undefined;

  constructor(input: CascadeInput, host: Host) {
    const { document, viewport } = input;
    const unitsOf = (style: ComputedStyle): ElementContext => new ElementContext(style, this.environment);
    const containers = new QueryContainers(this.styles, input.containerSizes, unitsOf);
    this.document = document;
    this.medium = mediumOf(viewport, host.settings);
    this.counterStyles = parseCounterStyles(
      input.sheets.flatMap((sheet) => sheet.counterStyles),
      (rule) => reject('@counter-style', rule, host),
    );
    this.animator = input.animator;
    this.environment = { host, viewport, imageUrls: new Set(), containers, rootStyle: undefined };
    this.matcher = new Matcher(input, this.medium, containers, host);
    this.visit(document.root, initialStyleFor(input.sheets, host));
  }

  /** The styles of pseudo-elements are computed on demand, and their images must be known before layout asks. */
  get imageUrls(): ReadonlySet<string> {
    const pseudos = PSEUDO_ELEMENTS.filter((pseudo) => this.matcher.hasAuthorRules(pseudo));
    const visit = (element: Element): void => {
      if (this.of(element).display === 'none') return;
      this.environment.host.checkDeadline();
      for (const pseudo of pseudos) if (mayHave(element, pseudo)) this.ofPseudo(element, pseudo);
      for (const child of element.children) if (child.kind === 'element') visit(child);
    };
    if (pseudos.length > 0) visit(this.document.root);
    return this.environment.imageUrls;
  }

  get queriedContainers(): ReadonlySet<Element> {
    return this.environment.containers.consulted;
  }

  of(element: Element): ComputedStyle {
    return this.styles.get(element) ?? INITIAL_STYLE;
  }

  ofPseudo(element: Element, pseudo: PseudoElement, parent?: ComputedStyle): ComputedStyle | undefined {
    if (parent) {
      const blocks = this.matcher.blocksOf(element, pseudo);
      return blocks.length === 0 ? undefined : this.resolve(element, pseudo, blocks, parent);
    }
    if (!this.matcher.hasAuthorRules(pseudo)) return this.ofPseudo(element, pseudo, this.of(element));
    let known = this.pseudoStyles.get(pseudo);
    if (!known) this.pseudoStyles.set(pseudo, (known = new Map()));
    if (!known.has(element)) known.set(element, this.ofPseudo(element, pseudo, this.of(element)));
    return known.get(element);
  }

  under(element: Element, parent: ComputedStyle): ComputedStyle {
    const style = this.resolve(element, undefined, this.matcher.blocksOf(element, undefined), parent);
    // A container's style is its own, so that what it holds shares no style with what another container holds.
    if (isSizeContainer(style)) return withValues(style, {});
    if (style.display !== 'contents') return style;
    if (!element.parent) return withValues(style, { display: 'block' });
    if (isHtml(element) && UNUSUAL_ELEMENTS.test(element.name)) return withValues(style, { display: 'none' });
    if (this.blockifiesChildren(parent)) this.blockifyingContents.add(style);
    return style;
  }

  attribute(element: Element, name: string): string | undefined {
    return this.animator?.attribute(element, name) ?? element.attributes.get(name);
  }

  blocksOf(element: Element, pseudo?: PseudoElement): readonly CascadedBlock[] {
    return this.matcher.blocksOf(element, pseudo);
  }

  private visit(element: Element, parent: ComputedStyle): void {
    this.environment.host.checkDeadline();
    const style = this.under(element, parent);
    this.styles.set(element, style);
    this.environment.rootStyle ??= style;
    for (const child of element.children) if (child.kind === 'element') this.visit(child, style);
  }

  private blockifiesChildren(style: ComputedStyle): boolean {
    const { display } = style;
    if (display === 'contents') return this.blockifyingContents.has(style);
    return display === 'flex' || display === 'grid' || display === 'inline-flex' || display === 'inline-grid';
  }

  private resolve(
    element: Element,
    pseudo: PseudoElement | undefined,
    blocks: readonly CascadedBlock[],
    parent: ComputedStyle,
  ): ComputedStyle {
    const { environment } = this;
    const isChild = !pseudo || pseudo === 'before' || pseudo === 'after';
    const mustBeBlock = isChild && ((!pseudo && !element.parent) || this.blockifiesChildren(parent));
    let isShareable = true;
    const readAttribute = (name: string): string | undefined => {
      isShareable = false;
      return element.attributes.get(name) ?? (isHtml(element) ? element.attributes.get(name.toLowerCase()) : undefined);
    };
    const siblings: Situation['siblings'] = () => {
      isShareable = false;
      return this.matcher.siblingsOf(element);
    };
    let needsOwnParent = false;
    const readParent: Situation['readParent'] = ({ index, isInherited }) => {
      needsOwnParent ||= !isInherited;
      return parent.values[index];
    };
    const nearestContainer = pseudo ? element : element.parent;
    const situation: Situation = { parent, mustBeBlock, nearestContainer, readAttribute, readParent, siblings };

    let node = this.shared.follow(mustBeBlock);
    for (const block of blocks) node = node.follow(block);
    const forebear = this.forebears.get(parent) ?? parent;
    let baseStyle = node.styleUnder(parent, forebear);
    if (!baseStyle) {
      baseStyle = computeStyle(blocks, situation, environment);
      if (isShareable) node.share(baseStyle, needsOwnParent ? parent : undefined, forebear);
      if (passesOn(baseStyle, parent)) this.forebears.set(baseStyle, forebear);
    }
    if (!this.animator) return baseStyle;

    const computeWith = (declarations: readonly Declaration[]): ComputedStyle =>
      computeStyle([...blocks, { declarations, layer: LAYER.animations }], situation, environment);
    return this.animator.animate({ element, pseudo, baseStyle, computeWith });
  }
}

export function computeStyles(input: CascadeInput, host: Host): Styles {
  return new Cascade(input, host);
}
