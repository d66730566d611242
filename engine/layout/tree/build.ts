import { isHtml, isMathMl, isSvg, type Element } from '../../dom/nodes.ts';
import { flatChildren, flatParent } from '../../dom/shadow.ts';
import type { Host } from '../../host/host.ts';
import { enforceLimit } from '../../host/limits.ts';
import { isListItem } from '../../style/adjust.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import { makesLineBox } from '../block/participation.ts';
import { createBox, isBlockContainer, isCollapsibleSpace, isWhiteSpace, type Box, type BoxNode } from '../box.ts';
import { controlBuilderOf, hasOrdinaryChildren } from '../controls/build.ts';
import { GeneratedContent, replacedByContent, type Step } from '../generated/content.ts';
import { withFirstLetter } from '../generated/first-letter.ts';
import { withFirstLine } from '../generated/first-line.ts';
import { markerOf } from '../generated/marker.ts';
import { createContainer, isInFlowBlock, withColumnStyle, type BoxOwner } from './containers.ts';
import { replacedBox } from './replaced.ts';
import { rubyBox } from './ruby.ts';
import { splitAroundBlocks } from './split-inline.ts';

/** What an element and all in it came to. */
interface Built {
  readonly version: object | undefined;
  readonly style: ComputedStyle;
  readonly nodes: readonly BoxNode[];
  readonly step: Step | undefined;
  readonly nodeCount: number;
  readonly textLength: number;
}

/** The boxes of earlier layouts, each with its cached fragments. They hold for one viewport and one set of images. */
export type KeptBoxes = Map<Element, Built>;

/** Makes the box of a MathML element. Gives nothing where the element has an ordinary one. */
export type MathBuilder = (
  owner: BoxOwner & { element: Element },
  children: readonly BoxNode[],
  styles: Styles,
  host: Host,
) => Box | undefined;

/** CSS Display §2: the boxes that an element generates. `usedStyles` stand in for some elements' computed styles. */
export function buildBoxTree(
  element: Element,
  styles: Styles,
  host: Host,
  usedStyles?: ReadonlyMap<Element, ComputedStyle>,
  kept?: KeptBoxes,
): BoxNode[] {
  const nodes: BoxNode[] = [];
  const builder = new TreeBuilder(styles, host, usedStyles, kept);
  builder.addElement(element, nodes);
  const { outdated } = builder.generated;
  // Elements that have left the page are not looked for, but dropped with all the rest once they are many.
  if (kept && kept.size > 2 * builder.nodeCount + 1000) kept.clear();
  if (outdated.length === 0) return nodes;
  for (let each of outdated as (Element | undefined)[]) for (; each; each = flatParent(each)) kept!.delete(each);
  return buildBoxTree(element, styles, host, usedStyles, kept);
}

/** Walks the document once, in tree order. */
class TreeBuilder {
  readonly generated: GeneratedContent;
  nodeCount = 0;
  private textLength = 0;

  constructor(
    private readonly styles: Styles,
    private readonly host: Host,
    private readonly usedStyles: ReadonlyMap<Element, ComputedStyle> | undefined,
    private readonly kept: KeptBoxes | undefined,
  ) {
    this.generated = new GeneratedContent(styles, host);
  }

  addElement(element: Element, siblings: BoxNode[]): void {
    const style = this.usedStyles?.get(element) ?? this.styles.of(element);
    if (style.display === 'none') return;
    this.host.checkDeadline();
    const { generated, kept, nodeCount, textLength } = this;
    const version = kept && this.styles.versionOf(element);
    const built = kept?.get(element);
    if (built && built.version === version && built.style === style) {
      for (const node of built.nodes) siblings.push(node);
      if (built.step) generated.repeat(built.step);
      this.nodeCount += built.nodeCount;
      this.textLength += built.textLength;
      return;
    }
    const start = siblings.length;
    generated.enter(style, element);
    this.addDisplayed(element, style, siblings);
    const step = generated.leave(style, element);
    kept?.set(element, {
      version,
      style,
      nodes: siblings.slice(start),
      step,
      nodeCount: this.nodeCount - nodeCount,
      textLength: this.textLength - textLength,
    });
  }

  private addDisplayed(element: Element, style: ComputedStyle, siblings: BoxNode[]): void {
    const { styles, host } = this;
    const childless =
      replacedByContent(element, style, host) ??
      replacedBox(element, style, styles, host) ??
      lineBreakBox(element, style);
    if (childless) {
      // CSS Display, appendix B: a replaced element has no contents to stand in for it.
      if (style.display !== 'contents') siblings.push(childless);
      return;
    }
    if (isSvg(element)) return;
    const buildControl = controlBuilderOf(element);
    if (buildControl && style.display !== 'contents') {
      const children = (): BoxNode[] => this.childrenOf(element, style);
      addBox(buildControl({ element, style, styles, host, generated: this.generated, children }), siblings);
      return;
    }
    if (buildControl && !hasOrdinaryChildren(element)) return;

    const marker = isListItem(style)
      ? markerOf(element, style, styles.ofPseudo(element, 'marker'), this.generated)
      : undefined;
    const isSkipped = style.contentVisibility === 'hidden' && !/^inline(?: ruby|$)/.test(style.display);
    const children = isSkipped ? [] : this.childrenOf(element, style);
    this.addContainer({ style, element, marker }, children, siblings);
  }

  private addContainer(owner: BoxOwner & { element: Element }, children: BoxNode[], siblings: BoxNode[]): void {
    const { style, element, marker } = owner;
    if (style.display === 'contents') {
      for (const child of children) siblings.push(withoutParentBox(child, style));
      return;
    }
    const buildMath = isMathMl(element) && !owner.pseudo && (this.host.mathBuilder as MathBuilder | undefined);
    const formula = buildMath && buildMath(owner, children, this.styles, this.host);
    if (formula) return void siblings.push(formula);
    const isInside = marker?.kind === 'inline';
    if (isInside) children.unshift(marker);
    // An item with nothing in it still has a line for its marker.
    else if (marker && !children.some(makesLineBox)) children.push({ kind: 'text', style, element, text: '\u200b' });
    let box =
      rubyBox(owner, children, this.styles) ??
      createContainer(isInside ? { ...owner, marker: undefined } : owner, children);
    if (box.kind === 'columns') box = withColumnStyle(box, this.styles.ofPseudo(element, 'column'));
    const hasFirstLine = isBlockContainer(box) && !owner.pseudo;
    addBox(
      hasFirstLine ? withFirstLine(withFirstLetter(box, element, this.generated), element, this.styles) : box,
      siblings,
    );
  }

  private addPseudo(element: Element, pseudo: 'before' | 'after', siblings: BoxNode[]): void {
    const { generated } = this;
    const style = this.styles.ofPseudo(element, pseudo);
    if (!style || style.display === 'none' || typeof style.content === 'string') return;
    generated.enter(style);
    const marker = isListItem(style) ? markerOf(element, style, undefined, generated) : undefined;
    const children = generated.nodesOf(style.content, element, style);
    this.count(children);
    this.addContainer({ style, element, pseudo, marker }, children, siblings);
    generated.leave(style);
  }

  private childrenOf(element: Element, style: ComputedStyle): BoxNode[] {
    const children: BoxNode[] = [];
    this.addPseudo(element, 'before', children);
    for (const child of flatChildren(element)) {
      if (child.kind === 'element') this.addElement(child, children);
      else if (child.data !== '') children.push({ kind: 'text', style, element, text: child.data, source: child });
    }
    this.addPseudo(element, 'after', children);
    // Nodes that pass through `display: contents` are counted where they end up.
    if (style.display !== 'contents') this.count(children);
    return children;
  }

  private count(nodes: readonly BoxNode[]): void {
    const { limits } = this.host.settings;
    enforceLimit(limits, 'nodes', (this.nodeCount += nodes.length));
    for (const node of nodes) {
      if (node.kind === 'text' && !isCollapsibleSpace(node)) this.textLength += node.text.length;
    }
    enforceLimit(limits, 'textLength', this.textLength);
  }
}

/** A line break stays in its line, whatever its style says. */
function lineBreakBox(element: Element, style: ComputedStyle): Box | undefined {
  if (!isHtml(element, 'br') && !isHtml(element, 'wbr')) return undefined;
  const isPlain = style.display === 'inline' && style.position === 'static';
  const used = isPlain ? style : withValues(style, { display: 'inline', float: 'none', position: 'static' });
  return createBox({ kind: 'line-break', style: used, element, children: [] });
}

function addBox(box: Box, siblings: BoxNode[]): void {
  if (box.kind !== 'inline' || !box.children.some(isInFlowBlock)) siblings.push(box);
  else for (const node of splitAroundBlocks(box)) siblings.push(node);
}

/** The text of a `display: contents` element keeps that element's font and line height in an anonymous inline box. */
function withoutParentBox(node: BoxNode, parent: ComputedStyle): BoxNode {
  if (node.kind !== 'text' || isWhiteSpace(node)) return node;
  const style = anonymousStyle(parent, { display: 'inline' });
  return createBox({ kind: 'inline', style, children: [{ ...node, style }] });
}
