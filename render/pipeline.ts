import type { Blend } from '../engine/animation/effect-stack.ts';
import { canShareLayout, restyle, type AnimatedStyles } from '../engine/animation/layout-reuse.ts';
import { styleOfTarget, type Target } from '../engine/animation/targets.ts';
import type { Moment } from '../engine/animation/timing.ts';
import { applyEdit, type Edit } from '../engine/dom/edits.ts';
import { elementsIn, type Document, type Element } from '../engine/dom/nodes.ts';
import type { Point, Rect, Size } from '../engine/geometry/rect.ts';
import { layoutDocument, type Layout } from '../engine/layout/document.ts';
import type { Overflowing } from '../engine/layout/scrollbars.ts';
import { imageUrlOf } from '../engine/layout/tree/replaced.ts';
import { buildScene, type SceneInput } from '../engine/scene/build.ts';
import type { DisplayList } from '../engine/display/display-list.ts';
import { findOverflowing } from '../engine/scene/overflow.ts';
import { buildDisplayList } from '../engine/paint/paint-order.ts';
import type { Scene } from '../engine/scene/scene.ts';
import { contentHeight } from '../engine/query/extent.ts';
import { clampScroll } from '../engine/query/scrolling.ts';
import type { StyleSheet } from '../engine/style/sheets/sheet.ts';
import type { Styles } from '../engine/style/styles.ts';
import { PageHost } from './host.ts';
import type { LoadOptions, Source } from './options.ts';
import { selectOne } from './page/select.ts';
import { Playback } from './playback.ts';
import { Loader, type Supply } from './resources/loader.ts';
import { loadStyleSheets } from './resources/sheets.ts';
import { loadDocument } from './resources/source.ts';

/** A layout, and the styles that it was made from. They may be those of another moment. */
interface LaidOut extends AnimatedStyles {
  readonly layout: Layout;
}

interface Results {
  styles?: AnimatedStyles;
  layout?: LaidOut;
  scene?: Scene;
  earlierLayout?: LaidOut;
  overflowing?: Overflowing;
  /** Whether the viewport's height and the scrollbars suit the layout. */
  isSettled?: boolean;
}

const DEFAULT_VIEWPORT: Size = { width: 800, height: 600 };
const NOTHING_OVERFLOWS: Overflowing = new Map();

/**
 * DOM → styles → layout → scene → display list. Each stage is a pure function of the one before it; this class runs a
 * stage when its result is first asked for, and forgets the result when its input changes.
 */
export class Pipeline {
  readonly document: Document;
  readonly host: PageHost;
  readonly sheets: readonly StyleSheet[];
  readonly playback: Playback;
  private readonly scrollOffsets = new Map<Element, Point>();
  private currentViewport: Size;
  private results: Results = {};

  constructor(document: Document, sheets: readonly StyleSheet[], viewport: Size, host: PageHost) {
    this.document = document;
    this.sheets = sheets;
    this.currentViewport = viewport;
    this.host = host;
    this.playback = new Playback(this, 'end');
  }

  static async open(source: Source, options: LoadOptions, supply?: Supply): Promise<Pipeline> {
    const { width = DEFAULT_VIEWPORT.width, height = DEFAULT_VIEWPORT.height } = options;
    const host = new PageHost(options, (owner) => new Loader(source, owner, supply));
    const document = await loadDocument(source, host);
    return Pipeline.forDocument(
      document,
      { width, height: height === 'auto' ? DEFAULT_VIEWPORT.height : height },
      host,
    );
  }

  /** Loads all that a parsed document refers to. */
  static async forDocument(document: Document, viewport: Size, host: PageHost): Promise<Pipeline> {
    const { options } = host;
    const pipeline = new Pipeline(
      document,
      await loadStyleSheets(document, viewport, host, options.css),
      viewport,
      host,
    );
    await host.fonts.declare(pipeline.sheets.flatMap((sheet) => sheet.fontFaces));
    pipeline.seek(options.time ?? 'end');
    if (options.hover !== undefined) pipeline.playback.hover(selectOne('hover', options.hover, pipeline));
    await pipeline.loadResources();
    return pipeline;
  }

  get viewport(): Size {
    return this.currentViewport;
  }

  get styles(): Styles {
    return this.animatedStyles.styles;
  }

  get layout(): Layout {
    return this.laidOut.layout;
  }

  get scene(): Scene {
    return (this.results.scene ??= this.settleScene());
  }

  /** What the animations and transitions of an element or pseudo-element are between, from the lowest priority up. */
  blendsOf(target: Target): readonly Blend[] {
    const { styles, frame } = this.animatedStyles;
    // A pseudo-element is animated only once its style is asked for.
    styleOfTarget(styles, target);
    return frame?.blends.get(target) ?? [];
  }

  /** What to draw for `area` of the viewport's space. */
  displayList(area: Rect, isHitTest: boolean = false): DisplayList {
    return buildDisplayList(this.scene, area, isHitTest);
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
    else if (hasNewImages) this.results = { styles: this.results.styles };
  }

  /** Makes a change to the DOM, which shows in the next query or picture. */
  edit(edit: Edit): void {
    this.playback.willChange(this.results.styles);
    applyEdit(edit);
    this.results = {};
  }

  seek(time: Moment): void {
    if (time === this.playback.time) return;
    this.playback.seek(time);
    this.results = { earlierLayout: this.results.layout ?? this.results.earlierLayout };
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

  /** The viewport's height, scrollbars and scroll offsets all depend on a first scene, and may each call for another. */
  private settleScene(): Scene {
    if (this.host.options.height === 'auto' && !this.results.isSettled && !this.results.earlierLayout) this.fitHeight();
    let scene = this.buildScene();
    while (this.host.settings.scrollbars === 'classic' && !this.results.isSettled) {
      const { overflowing = NOTHING_OVERFLOWS } = this.results;
      const found = findOverflowing(scene, overflowing);
      if (found === overflowing) break;
      this.results = { styles: this.results.styles, overflowing: found };
      scene = this.buildScene();
    }
    this.results.isSettled = true;
    return this.clampScrollOffsets(scene) ? this.buildScene() : scene;
  }

  /** The content is measured in a viewport of no height, so that `min-height: 100vh` does not count as content. */
  private fitHeight(): void {
    const { width } = this.viewport;
    this.resize({ width, height: 0 });
    this.resize({ width, height: contentHeight(this.buildScene()) || DEFAULT_VIEWPORT.height });
  }

  /** Says whether any offset was out of range. */
  private clampScrollOffsets(scene: Scene): boolean {
    let hasChanged = false;
    for (const [element, wanted] of this.scrollOffsets) {
      const offset = clampScroll(element, wanted, scene);
      hasChanged ||= offset.x !== wanted.x || offset.y !== wanted.y;
      this.scrollOffsets.set(element, offset);
    }
    return hasChanged;
  }

  private buildScene(): Scene {
    const { host, scrollOffsets, laidOut, styles } = this;
    const update: SceneInput['restyle'] = ({ style, element, pseudo }) =>
      element ? restyle(style, { element, pseudo }, laidOut.styles, styles) : style;
    return buildScene({
      layout: laidOut.layout,
      styles,
      host,
      scrollOffsets,
      restyle: laidOut.styles === styles ? undefined : update,
    });
  }

  private get animatedStyles(): AnimatedStyles {
    return (this.results.styles ??= this.playback.computeStyles());
  }

  /** Moments between which only transforms or opacity change share one layout. */
  private get laidOut(): LaidOut {
    const { animatedStyles: now, results, viewport, host } = this;
    const { earlierLayout } = results;
    // A transform can bring a scrollbar (§3), and one that takes room changes the layout.
    const overflowing = host.settings.scrollbars === 'classic' ? (results.overflowing ?? NOTHING_OVERFLOWS) : undefined;
    const mayShare = earlierLayout && !overflowing;
    return (results.layout ??=
      mayShare && canShareLayout(earlierLayout, now)
        ? earlierLayout
        : { ...now, layout: layoutDocument(now.styles, viewport, host, overflowing) });
  }
}
