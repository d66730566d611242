import { isHtml, type Document, type Element } from '../../dom/nodes.ts';
import { flatParent } from '../../dom/shadow.ts';
import type { Size } from '../../geometry/rect.ts';
import { Memo } from '../../host/cache.ts';
import type { Host } from '../../host/host.ts';
import { parsePositionTryRule } from '../anchors/position-try.ts';
import { positionValuesOf, type PositionValues } from '../anchors/position-values.ts';
import {
  createStyle,
  INITIAL_STYLE,
  isSameValue,
  passesOn,
  withValues,
  type ComputedStyle,
} from '../computed-style.ts';
import { parseCounterStyleRule, type CounterStyleRule } from '../counter-style.ts';
import type { Declaration } from '../declarations.ts';
import { mediumOf, type Medium } from '../sheets/media.ts';
import type { CollectedRule } from '../sheets/parsed-sheet.ts';
import type { Named, StyleSheet } from '../sheets/sheet.ts';
import type { Animator, PseudoElement } from '../styles.ts';
import { isOutermostSvg } from '../svg-attributes.ts';
import { LONGHANDS } from '../table.ts';
import { CustomProperties } from '../variables/custom-properties.ts';
import { parseFunctionRule } from '../variables/function-rule.ts';
import { parsePropertyRule } from '../variables/registration.ts';
import { computeStyle, type Situation } from './compute.ts';
import { isSizeContainer, QueryContainers, type ContainerSizes } from './containers.ts';
import { byName, definitionsOf, type Definition } from './definitions.ts';
import { ElementContext, type StyleEnvironment } from './element-context.ts';
import { Matcher } from './matcher.ts';
import { LAYER, type CascadedBlock } from './priority.ts';
import { SharedStyles } from './sharing.ts';

export interface CascadeInput {
  readonly document: Document;
  readonly sheets: readonly StyleSheet[];
  readonly viewport: Size;
  /** It and its ancestors match `:hover`. */
  readonly hovered?: Element;
  /** Whether `@starting-style` rules apply. */
  readonly isStarting?: boolean;
  readonly containerSizes?: ContainerSizes;
}

/** The elements on which `display: contents` is `none` (CSS Display, appendix B). */
const UNUSUAL_ELEMENTS = /^(?:br|wbr|meter|progress|canvas|embed|object|audio|iframe|img|video|input|textarea|select)$/;

/** CSS Cascade §4: from the rules that match an element to its computed style. It lives through edits of the tree. */
export class Cascade {
  readonly document: Document;
  readonly medium: Medium;
  readonly counterStyles: ReadonlyMap<string, CounterStyleRule>;
  /** What the root inherits from: the initial values, with those of the registered custom properties. */
  readonly initialStyle: ComputedStyle;
  readonly environment: StyleEnvironment;
  readonly matcher: Matcher;
  /** How many styles it has computed, most of which it still holds. */
  size = 0;
  /** Whether `sibling-index()` or `sibling-count()` has been met. */
  countsSiblings = false;
  private readonly positionTries: ReadonlyMap<string, readonly Declaration[]>;
  private readonly shared = new SharedStyles();
  /** For a style that passes on just what another does: the first style that did. */
  private readonly forebears = new Map<ComputedStyle, ComputedStyle>();
  /** The styles with `display: contents` whose children are flex or grid items. */
  private readonly blockifyingContents = new Set<ComputedStyle>();

  constructor(input: CascadeInput, host: Host) {
    const { document, viewport } = input;
    const containers = new QueryContainers(
      input.containerSizes,
      (style) => new ElementContext(style, this.environment),
      host.settings.limits,
    );
    this.document = document;
    this.medium = { ...mediumOf(viewport, host.settings), isStarting: input.isStarting };
    const define = <T>(name: CollectedRule['name'], parse: (rule: Definition) => Named<T>): Map<string, T> =>
      byName(definitionsOf(name, input.sheets, this.medium), parse, host);
    this.counterStyles = define('counter-style', parseCounterStyleRule);
    this.positionTries = define('position-try', (rule) => parsePositionTryRule(rule, host));
    this.initialStyle = createStyle(INITIAL_STYLE.values, new CustomProperties(define('property', parsePropertyRule)));
    this.environment = {
      host,
      viewport,
      medium: this.medium,
      functions: define('function', parseFunctionRule),
      imageUrls: new Set(),
      containers,
      memo: new Memo(),
      ceilings: new Int32Array(LONGHANDS.length),
      declared: new Uint8Array(LONGHANDS.length),

      rootStyle: undefined,
    };
    this.matcher = new Matcher(input, this.medium, containers, host);
  }

  styleOf(element: Element, parent: ComputedStyle, animator: Animator | undefined, copied?: Element): ComputedStyle {
    const style = this.resolve(element, undefined, this.matcher.blocksOf(element, undefined, copied), parent, animator);
    // A container's style is its own, so that what it holds shares no style with what another container holds.
    if (isSizeContainer(style)) return withValues(style, {});
    if (style.display !== 'contents') return style;
    if (!element.parent) return withValues(style, { display: 'block' });
    if ((isHtml(element) && UNUSUAL_ELEMENTS.test(element.name)) || isOutermostSvg(element)) {
      return withValues(style, { display: 'none' });
    }
    if (this.blockifiesChildren(parent)) this.blockifyingContents.add(style);
    return style;
  }

  /** Nothing where no rule matches the pseudo-element. */
  pseudoStyleOf(
    element: Element,
    pseudo: PseudoElement,
    parent: ComputedStyle,
    animator?: Animator,
  ): ComputedStyle | undefined {
    const blocks = this.matcher.blocksOf(element, pseudo);
    return blocks.length === 0 ? undefined : this.resolve(element, pseudo, blocks, parent, animator);
  }

  /** Where an element's new style passes on what its old one did, its children get the very styles that they had. */
  succeed(old: ComputedStyle, style: ComputedStyle): void {
    if (
      this.forebears.has(style) ||
      isSizeContainer(style) ||
      isSizeContainer(old) ||
      !passesOn(style, old, isSameValue)
    ) {
      return;
    }
    this.forebears.set(style, this.forebears.get(old) ?? old);
  }

  private blockifiesChildren(style: ComputedStyle): boolean {
    const { display } = style;
    if (display === 'contents') return this.blockifyingContents.has(style);
    return display === 'flex' || display === 'grid' || display === 'inline-flex' || display === 'inline-grid';
  }

  /** The declarations of an `@position-try` rule beat all but the important ones, as those of an animation do. */
  private compute(blocks: readonly CascadedBlock[], situation: Situation): ComputedStyle {
    const style = computeStyle(blocks, situation, this.environment);
    if (style.positionTryFallbacks === 'none') return style;
    const triedValues: Record<string, PositionValues> = {};
    for (const { name = '' } of style.positionTryFallbacks) {
      const declarations = this.positionTries.get(name);
      if (!declarations) continue;
      this.environment.host.checkDeadline();
      const tried = [...blocks, { declarations, layer: LAYER.animations }];
      triedValues[name] ??= positionValuesOf(computeStyle(tried, situation, this.environment));
    }
    return withValues(style, { triedValues });
  }

  private resolve(
    element: Element,
    pseudo: PseudoElement | undefined,
    blocks: readonly CascadedBlock[],
    parent: ComputedStyle,
    animator: Animator | undefined,
  ): ComputedStyle {
    const isChild = !pseudo || pseudo === 'before' || pseudo === 'after';
    const mustBeBlock = isChild && ((!pseudo && !element.parent) || this.blockifiesChildren(parent));
    let isShareable = true;
    const readAttribute = (name: string): string | undefined => {
      isShareable = false;
      return element.attributes.get(this.document.syntax === 'html' && isHtml(element) ? name.toLowerCase() : name);
    };
    const siblings: Situation['siblings'] = () => {
      isShareable = false;
      this.countsSiblings = true;
      return this.matcher.siblingsOf(element);
    };
    let needsOwnParent = false;
    const readParent: Situation['readParent'] = ({ index, isInherited }) => {
      needsOwnParent ||= !isInherited;
      return parent.values[index];
    };
    const nearestContainer = pseudo ? element : flatParent(element);
    const situation: Situation = { parent, mustBeBlock, nearestContainer, readAttribute, readParent, siblings };

    let node = this.shared.follow(mustBeBlock);
    for (const block of blocks) node = node.follow(block);
    const forebear = this.forebears.get(parent) ?? parent;
    let baseStyle = node.styleUnder(parent, forebear);
    if (!baseStyle) {
      this.size++;
      baseStyle = this.compute(blocks, situation);
      if (isShareable) node.share(baseStyle, needsOwnParent ? parent : undefined, forebear);
      if (passesOn(baseStyle, parent)) this.forebears.set(baseStyle, forebear);
    }
    if (!animator?.affects(element, pseudo, baseStyle)) return baseStyle;
    this.size++;

    const computeWith = (declarations: readonly Declaration[]): ComputedStyle =>
      this.compute([...blocks, { declarations, layer: LAYER.animations }], situation);
    return animator.animate({ element, pseudo, baseStyle, computeWith });
  }
}
