import { elementsIn, type Document, type Element } from '../engine/dom/nodes.ts';
import type { Point, Rect, Size } from '../engine/geometry/rect.ts';
import { layoutDocument, type Layout } from '../engine/layout/document.ts';
import { imageUrlOf } from '../engine/layout/tree/replaced.ts';
import { buildScene } from '../engine/paint/build-scene.ts';
import type { DisplayList } from '../engine/paint/display-list.ts';
import { buildDisplayList } from '../engine/paint/paint-order.ts';
import type { Scene } from '../engine/paint/scene.ts';
import { computeStyles } from '../engine/style/cascade.ts';
import type { StyleSheet } from '../engine/style/sheet.ts';
import type { Styles } from '../engine/style/styles.ts';
import { PageHost } from './host.ts';
import type { LoadOptions, Source } from './options.ts';
import { Loader } from './resources/loader.ts';
import { loadStyleSheets } from './resources/sheets.ts';
import { loadDocument } from './resources/source.ts';

/**
 * DOM → styles → layout → scene → display list. Each stage is a pure function of the one before it; this class runs a
 * stage when its result is first asked for, and forgets the result when its input changes.
 */
export class Pipeline {
  readonly document: Document;
  readonly host: PageHost;
  readonly sheets: readonly StyleSheet[];
  private readonly scrollOffsets = new Map<Element, Point>();
  private currentViewport: Size;
  private results: { styles?: Styles; layout?: Layout; scene?: Scene } = {};

  constructor(document: Document, sheets: readonly StyleSheet[], viewport: Size, host: PageHost) {
    this.document = document;
    this.sheets = sheets;
    this.currentViewport = viewport;
    this.host = host;
  }

  static async open(source: Source, options: LoadOptions): Promise<Pipeline> {
    const { width = 800, height = 600 } = options;
    const host = new PageHost(options, (owner) => new Loader(source, owner));
    const document = await loadDocument(source, host);
    const viewport = { width, height: height === 'auto' ? 600 : height };
    const pipeline = new Pipeline(document, await loadStyleSheets(document, viewport, host), viewport, host);
    await host.fonts.declare(pipeline.sheets.flatMap((sheet) => sheet.fontFaces));
    await pipeline.loadResources();
    return pipeline;
  }

  get viewport(): Size {
    return this.currentViewport;
  }

  get styles(): Styles {
    const { document, sheets, viewport, host } = this;
    return (this.results.styles ??= computeStyles({ document, sheets, viewport }, host));
  }

  get layout(): Layout {
    return (this.results.layout ??= layoutDocument(this.styles, this.viewport, this.host));
  }

  get scene(): Scene {
    const { host, scrollOffsets } = this;
    return (this.results.scene ??= buildScene({ layout: this.layout, styles: this.styles, host, scrollOffsets }));
  }

  /** What to draw for `area` of the viewport's space. */
  displayList(area: Rect, isHitTest: boolean = false): DisplayList {
    return buildDisplayList({ scene: this.scene, area, isHitTest });
  }

  /** Loads the images and fonts that the page uses as it is now, and has not loaded before. */
  async loadResources(): Promise<void> {
    const { styles, host } = this;
    const urls = new Set(styles.imageUrls);
    for (const element of elementsIn(this.document.root)) {
      const url = imageUrlOf(element, styles);
      if (url) urls.add(url);
    }
    const [hasNewImages, hasNewFonts] = await Promise.all([host.images.load(urls), host.fonts.loadUsedBy(styles)]);
    // Units such as `ex` depend on the fonts, so these reach further back than images do.
    if (hasNewFonts) this.results = {};
    else if (hasNewImages) this.results = { styles };
  }

  /** Makes a change to the DOM, which shows in the next query or picture. */
  change(edit: () => void): void {
    edit();
    this.results = {};
  }

  resize(viewport: Size): void {
    if (viewport.width === this.viewport.width && viewport.height === this.viewport.height) return;
    this.currentViewport = viewport;
    this.results = {};
  }

  scrollTo(element: Element, offset: Point): void {
    this.scrollOffsets.set(element, offset);
    this.results.scene = undefined;
  }
}
