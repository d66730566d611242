import { childElements, isSvg, type Element } from '../dom/nodes.ts';
import { IDENTITY, translation, type Matrix } from '../geometry/matrix.ts';
import { scaleFactors } from '../geometry/projection.ts';
import { EMPTY_RECT, rect, rectOfSize, type Rect, type Size } from '../geometry/rect.ts';
import { rectShape } from '../geometry/shape.ts';
import { Memo } from '../host/cache.ts';
import { enforceLimit } from '../host/limits.ts';
import { anonymousStyle, type ComputedStyle } from '../style/computed-style.ts';
import { offsetTransform } from '../style/motion-path.ts';
import { hasTransform } from '../transform/matrix.ts';
import { Attributes, passesConditions } from './attributes.ts';
import { groupOf, svgReferenceBox } from './bounding-boxes.ts';
import { countWithCopies } from './copies.ts';
import type { SvgDocument } from './document.ts';
import { imageOf } from './image.ts';
import { createNode, type GroupContent, type NodeContent, type SvgNode } from './nodes.ts';
import { areaOf, referencedPath, shapeOf } from './shapes.ts';
import { layoutText } from './text/text.ts';
import { svgTransformationMatrix } from './units.ts';
import { clipsToViewport, establishViewport } from './viewport.ts';

/** What an element takes from its ancestors in the render tree. */
interface Scope {
  readonly viewport: Size;
  /** About how many px a user unit will cover. */
  readonly scale: number;
  /** In a `<use>` shadow tree, the style to inherit from. Elsewhere the cascade has done that. */
  readonly inherited: ComputedStyle | undefined;
  /** In such a tree, the element that was copied to make it. */
  readonly copied?: Element;
  /** For the target of a `<use>`, that element: its size overrides a viewport's own. */
  readonly use?: Attributes;
}

// prettier-ignore
const RENDERABLE = new Set([
  'a', 'circle', 'ellipse', 'foreignObject', 'g', 'image', 'line', 'path', 'polygon', 'polyline', 'rect', 'svg', 'switch',
  'text', 'use',
]);

/** The elements of SVG that are drawn only by reference or inside text, or never. */
const NEVER_RENDERED =
  /^(?:animate\w*|clipPath|defs|desc|fe[A-Z]\w*|filter|(?:linear|radial)Gradient|marker|mask|metadata|mpath|pattern|script|set|stop|style|symbol|textPath|title|tspan|view)$/;

/** The render tree of an outermost `<svg>` whose content box has the given size. Its CSS box is what is transformed. */
export function renderTreeOf(svg: Element, size: Size, document: SvgDocument): SvgNode<GroupContent> {
  return document.remember(svg, `tree ${size.width} ${size.height}`, () => {
    enforceLimit(document.host.settings.limits, 'nodes', countWithCopies(svg, document));
    const attributes = document.attributesOf(svg, size);
    const scope = { viewport: size, scale: 1, inherited: undefined };
    const content = new TreeBuilder(document).viewportContent(attributes, rectOfSize(size), scope);
    return createNode(attributes, { ...content, clip: undefined }, undefined);
  });
}

/** The content of a `<clipPath>`, `<mask>`, `<marker>` or `<pattern>`. It inherits from there, not from its user. */
export function resourceContentOf(element: Element, viewport: Size, document: SvgDocument): readonly SvgNode[] {
  return document.remember(element, `content ${viewport.width} ${viewport.height}`, () =>
    new TreeBuilder(document).nodesOf(childElements(element), { viewport, scale: 1, inherited: undefined }),
  );
}

/** The node of an element that the tree does not reach, such as one in `<defs>`. */
export function detachedNodeOf(element: Element, viewport: Size, document: SvgDocument): SvgNode | undefined {
  return document.remember(element, `node ${viewport.width} ${viewport.height}`, () =>
    new TreeBuilder(document).nodesOf([element], { viewport, scale: 1, inherited: undefined }).at(0),
  );
}

function meanScale(matrix: Matrix): number {
  const { x, y } = scaleFactors(matrix);
  return Math.hypot(x, y) / Math.SQRT2;
}

/** SVG 2 §3.2: from elements and their styles to what is rendered. */
class TreeBuilder {
  constructor(
    private readonly document: SvgDocument,
    /** The elements that are being built. A `<use>` that refers to one of them is in a cycle. */
    private readonly open = new Set<Element>(),
  ) {}

  nodesOf(elements: readonly Element[], scope: Scope): SvgNode[] {
    const nodes: SvgNode[] = [];
    for (const element of elements) {
      const isRenderable = RENDERABLE.has(element.name) || (element.name === 'symbol' && scope.use !== undefined);
      const node = isRenderable && isSvg(element) && !this.open.has(element) && this.nodeOf(element, scope);
      if (node) nodes.push(node);
      else if (!isRenderable && isSvg(element) && !NEVER_RENDERED.test(element.name)) {
        this.leaveOut(element, 'is not supported');
      }
    }
    return nodes;
  }

  viewportContent(attributes: Attributes, area: Rect, { scale, inherited, copied }: Scope): GroupContent {
    const { matrix, size, isRendered } = establishViewport(area, attributes);
    const scope = { viewport: size, scale: scale * meanScale(matrix), inherited, copied };
    this.open.add(attributes.element);
    const children = isRendered ? this.nodesOf(childElements(attributes.element), scope) : [];
    return groupOf(children, matrix, clipsToViewport(attributes.style) ? area : undefined);
  }

  private nodeOf(element: Element, outer: Scope): SvgNode | undefined {
    const { document, open } = this;
    const { viewport } = outer;
    document.host.checkDeadline();
    const style = this.styleOf(element, outer.inherited, outer.copied);
    if ((style.display === 'none' && element.name !== 'symbol') || !passesConditions(element)) return undefined;

    if (style.display === 'contents') return this.unboxedNodeOf(element, style, outer);

    const attributes = new Attributes(element, style, viewport, document);
    const viewBox = rectOfSize(viewport);
    const matrix = svgTransformationMatrix(style, viewBox);
    let content: NodeContent | undefined = this.shapeOf(attributes, outer);
    if (!content) {
      enforceLimit(document.host.settings.limits, 'elementDepth', open.add(element).size);
      const inner = {
        viewport,
        scale: outer.scale * meanScale(matrix),
        inherited: outer.inherited && style,
        copied: outer.copied,
      };
      content = this.contentOf(attributes, inner, outer.use);
      open.delete(element);
    }
    if (!content) return undefined;

    if (!hasTransform(style)) return createNode(attributes, content, undefined);
    const isKnown = style.transformBox === 'view-box' && style.offsetPath === 'none';
    return createNode(
      attributes,
      content,
      isKnown ? { referenceBox: viewBox, matrix } : transformOf(attributes, content),
    );
  }

  /** CSS Display, appendix B: a container gives way to its content, and any other element is not drawn. */
  private unboxedNodeOf(element: Element, style: ComputedStyle, outer: Scope): SvgNode | undefined {
    if (!['g', 'svg', 'use'].includes(element.name)) return undefined;
    const attributes = new Attributes(element, anonymousStyle(style, {}), outer.viewport, this.document);
    const scope = { ...outer, inherited: outer.inherited && style, use: undefined };
    enforceLimit(this.document.host.settings.limits, 'elementDepth', this.open.add(element).size);
    const content =
      element.name === 'use'
        ? this.instanceOf(attributes, scope)
        : groupOf(this.nodesOf(childElements(element), scope));
    this.open.delete(element);
    return createNode(attributes, { ...content, placement: IDENTITY }, undefined);
  }

  private leaveOut(element: Element, reason: string): undefined {
    const { host, styles } = this.document;
    const message = `<${element.name}> ${reason}, and is not drawn.`;
    host.warn({ code: 'UNSUPPORTED_ELEMENT', message, ...styles.document.locate(element) });
    return undefined;
  }

  private styleOf(element: Element, inherited: ComputedStyle | undefined, copied: Element | undefined): ComputedStyle {
    const { document } = this;
    if (!inherited) return document.styles.of(element);
    document.countInstance();
    const known = document.remember(copied ?? element, 'styles', () => new Memo());
    return known.remember(element, inherited, () => document.styles.under(element, inherited, copied));
  }

  /** The copies of a path or a polygon share its geometry, however long its data. */
  private shapeOf(attributes: Attributes, { inherited }: Scope): NodeContent | undefined {
    const { element, style } = attributes;
    const isShared = inherited && element.name.startsWith('p') && style.d === 'none';
    return isShared ? this.document.remember(element, 'shape', () => shapeOf(attributes)) : shapeOf(attributes);
  }

  private contentOf(attributes: Attributes, scope: Scope, use: Attributes | undefined): NodeContent | undefined {
    const { element } = attributes;
    switch (element.name) {
      case 'svg':
      case 'symbol':
        return this.viewportContent(attributes, viewportAreaOf(attributes, use), scope);
      case 'use':
        return this.instanceOf(attributes, scope);
      case 'switch': {
        const chosen = childElements(element).find(
          (child) => isSvg(child) && RENDERABLE.has(child.name) && passesConditions(child),
        );
        return groupOf(chosen ? this.nodesOf([chosen], scope) : []);
      }
      case 'text':
        return layoutText(attributes, this.document, scope.scale, (child, parent) =>
          this.styleOf(child, scope.inherited && parent, scope.copied),
        );
      case 'image':
        return imageOf(attributes);
      case 'foreignObject':
        // A shadow tree has no HTML in it (SVG 2 §5.6.1).
        return scope.inherited
          ? this.leaveOut(element, 'cannot be copied by <use>')
          : { kind: 'foreign', objectBox: areaOf(attributes) };
      default:
        return groupOf(
          attributes.style.contentVisibility === 'hidden' ? [] : this.nodesOf(childElements(element), scope),
        );
    }
  }

  /** SVG 2 §5.6: the target is drawn as if it were the only child of the `<use>`. */
  private instanceOf(use: Attributes, scope: Scope): GroupContent {
    const { target, document } = this.document.resolveUse(use.element);
    const builder = document === this.document ? this : new TreeBuilder(document, this.open);
    const isDrawn = target && !isInside(use.element, target);
    const children = isDrawn ? builder.nodesOf([target], { ...scope, inherited: use.style, copied: target, use }) : [];
    const placement = translation(use.geometry('x', 'x') ?? 0, use.geometry('y', 'y') ?? 0);
    return { ...groupOf(children, placement), document };
  }
}

/** The transform of an element that has a motion path, or whose reference box depends on its content. */
function transformOf({ element, style, viewport, document }: Attributes, content: NodeContent): SvgNode['transform'] {
  const referenceBox = svgReferenceBox({ style, content, viewport });
  const offset = offsetTransform(style, referenceBox, {
    ownBox: content.objectBox ?? EMPTY_RECT,
    containingBox: () => rectShape(rectOfSize(viewport)),
    pathAt: (url) => referencedPath(url, element, viewport, document),
  });
  return { referenceBox, matrix: svgTransformationMatrix(style, referenceBox, offset), offset };
}

function isInside(element: Element | undefined, ancestor: Element): boolean {
  return element !== undefined && (element === ancestor || isInside(element.parent, ancestor));
}

function viewportAreaOf(attributes: Attributes, use: Attributes | undefined): Rect {
  return rect(
    attributes.length('x', 'x') ?? 0,
    attributes.length('y', 'y') ?? 0,
    use?.size('width', 'x') ?? attributes.size('width', 'x') ?? attributes.viewport.width,
    use?.size('height', 'y') ?? attributes.size('height', 'y') ?? attributes.viewport.height,
  );
}
