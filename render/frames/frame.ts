import { solid } from '../../engine/display/brush.ts';
import type { DisplayList } from '../../engine/display/display-list.ts';
import { Ids } from '../../engine/dom/ids.ts';
import { childElements, isHtml, isSvg, setAttribute, type Element } from '../../engine/dom/nodes.ts';
import { shadowIncludingElements } from '../../engine/dom/shadow.ts';
import { rect, type Size } from '../../engine/geometry/rect.ts';
import { rectShape } from '../../engine/geometry/shape.ts';
import { NO_SIZE, type NaturalSize } from '../../engine/host/host.ts';
import { DEFAULT_OBJECT_SIZE } from '../../engine/layout/replaced/replaced.ts';
import { clientRects } from '../../engine/query/client-rects.ts';
import { usesDarkScheme } from '../../engine/style/properties/color.ts';
import { naturalSizeOfSvg } from '../../engine/svg/natural-size.ts';
import { warnOfIgnoredMarkup } from '../ignored-markup.ts';
import { Pipeline } from '../pipeline.ts';
import type { LoadedImage, VectorImage } from '../resources/images.ts';
import { applyView } from '../resources/svg-image.ts';
import { navigate, type Navigation } from './navigate.ts';

const WHITE = { r: 255, g: 255, b: 255, a: 1 };

/** A page in a page. The painter takes it for a vector image, which is laid out at the size that it is shown at. */
export class Frame implements VectorImage {
  readonly kind = 'vector';
  readonly url = '';
  readonly width: number | undefined;
  readonly height: number | undefined;
  readonly ratio: number | undefined;
  private readonly element: Element;
  private readonly parent: Pipeline;
  private readonly navigation: Navigation | undefined;
  private opening: Promise<void> | undefined;
  private pipeline: Pipeline | undefined;
  private fragment = '';

  /** Without a `navigation`, nothing is read until it is known to have room. */
  constructor(element: Element, parent: Pipeline, navigation?: Navigation, svg?: Pipeline) {
    const size: NaturalSize = svg ? naturalSizeOfSvg(svg.document.root, svg.styles, svg.host) : NO_SIZE;
    ({ width: this.width, height: this.height, ratio: this.ratio } = size);
    this.element = element;
    this.parent = parent;
    this.navigation = navigation;
    this.pipeline = svg;
  }

  /** An `<object>` or `<embed>` is read before layout: it may fail, or be an image, or take its size from an SVG. */
  static async forObject(element: Element, parent: Pipeline): Promise<LoadedImage | undefined> {
    const found = await navigate(element, parent);
    if (!found || 'kind' in found) return found;
    if (!isSvg(found.document.root)) return new Frame(element, parent, found);
    applyView(found.fragment, found.document);
    return new Frame(element, parent, found, await openPipeline(found, DEFAULT_OBJECT_SIZE));
  }

  /** Loads all that the frame's page uses at a size. */
  async load(size: Size): Promise<void> {
    if (!this.pipeline) await (this.opening ??= this.open(size));
    const pipeline = this.showAt(size);
    if (!pipeline) return;
    await pipeline.loadResources();
    const { document, host } = pipeline;
    const target = this.fragment && new Ids(document).get(this.fragment);
    const [place] = target ? clientRects(target, pipeline.scene) : [];
    if (place) pipeline.scrollTo(document.root, { x: 0, y: place.y });
    this.fragment = '';
    warnOfIgnoredMarkup(document, this.displayList(size), host, 'since no script of a frame is ever run');
  }

  displayList(size: Size): DisplayList {
    const pipeline = this.showAt(size);
    if (!pipeline) return [];
    const area = rect(0, 0, size.width, size.height);
    const items = pipeline.displayList(area);
    // CSS Color Adjustment §2.2: a light page is not seen through in a dark one.
    const isDark = ({ styles, host }: Pipeline, element: Element): boolean =>
      usesDarkScheme(styles.of(element), host.settings);
    const { root } = pipeline.document;
    if (!isHtml(root) || isDark(pipeline, root) || !isDark(this.parent, this.element)) return items;
    const drawing = { kind: 'fill', shape: rectShape(area), brush: solid(WHITE) } as const;
    return [
      { drawing, space: pipeline.scene.root.space, clip: undefined, element: undefined, step: 'canvas' },
      ...items,
    ];
  }

  private showAt({ width, height }: Size): Pipeline | undefined {
    this.pipeline?.seek(this.parent.host.time);
    this.pipeline?.resize({ width, height });
    return this.pipeline;
  }

  private async open(size: Size): Promise<void> {
    const found = this.navigation ?? (await navigate(this.element, this.parent));
    if (!found || 'kind' in found) return;
    // HTML §15.3.2: a body takes the margins that it does not set from its frame.
    const body = childElements(found.document.root).find((child) => isHtml(child, 'body'));
    for (const name of ['marginwidth', 'marginheight']) {
      const value = this.element.attributes.get(name);
      if (body && !body.attributes.has(name)) setAttribute(body, name, value);
    }
    this.fragment = found.fragment;
    this.pipeline = await openPipeline(found, size);
  }
}

function openPipeline({ document, host }: Navigation, { width, height }: Size): Promise<Pipeline> {
  host.loader.spend('nodes', shadowIncludingElements(document.root).length);
  return Pipeline.forDocument(document, { width, height }, host);
}
