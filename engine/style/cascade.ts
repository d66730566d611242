import { isSvg, type Document, type Element } from '../dom/nodes.ts';
import type { Size } from '../geometry/rect.ts';
import type { Host } from '../host/host.ts';
import { tokenize } from '../syntax/tokens.ts';
import { computeStyle, type StyleEnvironment } from './compute.ts';
import { INITIAL_STYLE, type ComputedStyle } from './computed-style.ts';
import type { CssSource, Declaration } from './declarations.ts';
import { compileBlock, parseStyleSheet, type StyleSheet } from './sheet.ts';
import type { Animator, PseudoElement, Styles } from './styles.ts';
import { svgPresentationAttributes } from './svg-attributes.ts';
import { USER_AGENT_CSS } from './user-agent.ts';

export interface CascadeInput {
  readonly document: Document;
  readonly sheets: readonly StyleSheet[];
  readonly viewport: Size;
  /** It and its ancestors match `:hover`. */
  readonly hovered?: Element;
  readonly animator?: Animator;
}

const USER_AGENT_SHEET = parseStyleSheet(USER_AGENT_CSS, { baseUrl: 'about:blank', locate: () => ({}) }, () => {});

function matchRules(sheets: readonly StyleSheet[], element: Element, pseudo: PseudoElement | undefined): Declaration[] {
  return sheets
    .flatMap((sheet) => sheet.rules)
    .flatMap(({ selectors, declarations }) =>
      selectors
        .filter((s) => s.pseudo === pseudo && s.matches(element))
        .map(({ specificity }) => ({ specificity, declarations })),
    )
    .sort((a, b) => a.specificity - b.specificity)
    .flatMap((match) => match.declarations);
}

export function computeStyles({ document, sheets, viewport, animator }: CascadeInput, host: Host): Styles {
  const environment: StyleEnvironment = { host, viewport, imageUrls: new Set(), rootFontSize: 16 };
  const warn: Host['warn'] = (warning) => host.warn(warning);

  const resolve = (
    element: Element,
    pseudo: PseudoElement | undefined,
    parent: ComputedStyle,
  ): ComputedStyle | undefined => {
    const source: CssSource = { baseUrl: document.baseUrl, locate: () => document.locate(element) };
    const all = [
      ...matchRules([USER_AGENT_SHEET], element, pseudo),
      ...(!pseudo && isSvg(element) ? svgPresentationAttributes(element, source, warn) : []),
      ...matchRules(sheets, element, pseudo),
      ...(pseudo ? [] : compileBlock(tokenize(element.attributes.get('style') ?? ''), source, warn)),
    ];
    if (pseudo && all.length === 0) return undefined;
    const mustBeBlock = (!element.parent && !pseudo) || /flex|grid/.test(parent.display);
    const computeWith = (extra: readonly Declaration[]): ComputedStyle =>
      computeStyle(
        [...all.filter((d) => !d.important), ...extra, ...all.filter((d) => d.important)],
        parent,
        mustBeBlock,
        environment,
      );
    const baseStyle = computeWith([]);
    return animator?.animate({ element, pseudo, baseStyle, computeWith }) ?? baseStyle;
  };

  const styles = new Map<Element, ComputedStyle>();
  const visit = (element: Element, parent: ComputedStyle): void => {
    const style = resolve(element, undefined, parent)!;
    styles.set(element, style);
    if (!element.parent) environment.rootFontSize = style.fontSize;
    for (const child of element.children) if (child.kind === 'element') visit(child, style);
  };
  visit(document.root, INITIAL_STYLE);

  const of = (element: Element): ComputedStyle => styles.get(element) ?? INITIAL_STYLE;
  return {
    document,
    imageUrls: environment.imageUrls,
    of,
    ofPseudo: (element, pseudo, parent = of(element)) => resolve(element, pseudo, parent),
    under: (element, parent) => resolve(element, undefined, parent)!,
    attribute: (element, name) => animator?.attribute(element, name) ?? element.attributes.get(name),
  };
}
