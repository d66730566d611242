import type { Element } from '../../dom/nodes.ts';
import { enforceLimit } from '../../host/limits.ts';
import { SvgDocument } from '../../svg/document.ts';
import type { SvgNode } from '../../svg/nodes.ts';
import type { Recorder } from '../recorder.ts';
import type { PaintContext } from '../scene.ts';
import type { Space } from '../spaces.ts';

/** What the painters of SVG nodes hand down. */
export interface SvgPainting {
  readonly context: PaintContext;
  readonly document: SvgDocument;
  readonly nesting: Nesting;
  /** The space of the outermost viewport, in which a non-scaling stroke has its width. */
  readonly hostSpace: Space;
  /** Whose paint `context-fill` and `context-stroke` take: the nearest `<use>`, or the shape of a marker. */
  readonly contextElement?: { readonly node: SvgNode; readonly space: Space; readonly painting: SvgPainting };
  /** In a `<clipPath>`, only geometry counts: everything is filled, and opaque. */
  readonly isClipPath?: boolean;
}

/** Resources may refer to resources. This ends their cycles, and holds what they multiply into within the limits. */
class Nesting {
  private readonly context: PaintContext;
  private readonly open = new Set<Element>();
  private depth = 0;
  private copies = 0;

  constructor(context: PaintContext) {
    this.context = context;
  }

  /** Gives nothing where the resource is being drawn already. */
  inResource<T>(resource: Element, draw: () => T): T | undefined {
    if (this.open.has(resource)) return undefined;
    this.open.add(resource);
    this.enter();
    const result = draw();
    this.leave();
    this.open.delete(resource);
    return result;
  }

  /** Gives what `draw` gives, and how many nodes it drew. */
  counting<T>(draw: () => T): { readonly result: T; readonly copies: number } {
    const before = this.copies;
    const result = draw();
    const copies = this.copies - before;
    this.copies = before;
    return { result, copies };
  }

  /** Counts nodes that were recorded once but are drawn again for each use inside another resource. */
  repeat(copies: number): void {
    if (this.open.size > 0) enforceLimit(this.context.scene.host.settings.limits, 'nodes', (this.copies += copies));
  }

  enter(): void {
    const { host } = this.context.scene;
    host.checkDeadline();
    enforceLimit(host.settings.limits, 'elementDepth', ++this.depth);
    this.repeat(1);
  }

  leave(): void {
    this.depth--;
  }
}

const nestings = new WeakMap<PaintContext, Nesting>();

/** Starts to paint SVG from CSS: the content of an `<svg>`, or a clip path or mask of a box. */
export function svgPainting(recorder: Recorder, context: PaintContext): SvgPainting {
  let nesting = nestings.get(context);
  if (!nesting) nestings.set(context, (nesting = new Nesting(context)));
  return { context, document: SvgDocument.of(context.scene), nesting, hostSpace: recorder.space };
}

/** The `<clipPath>`, `<mask>` or `<filter>` that a URL names, here or in another file, and how to paint what is in it. */
export function resolveResource(
  url: string,
  from: Element,
  name: string,
  painting: SvgPainting,
): { element: Element; painting: SvgPainting } | undefined {
  const file = painting.document.fileAt(url);
  if (file?.has(url, name)) {
    return { element: file.resolve(url.slice(url.indexOf('#')), from)!, painting: { ...painting, document: file } };
  }
  const element = painting.document.resolve(url, from, name);
  return element && { element, painting };
}
