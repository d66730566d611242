import type { Blend } from '../engine/animation/effect-stack.ts';
import type { ScriptedAnimations } from '../engine/animation/scripted.ts';
import { styleOfTarget, TargetMap, type Target } from '../engine/animation/targets.ts';
import type { Moment } from '../engine/animation/timing.ts';
import type { DisplayList } from '../engine/display/display-list.ts';
import { applyEdit, type Edit } from '../engine/dom/edits.ts';
import type { Document, Element } from '../engine/dom/nodes.ts';
import type { Point, Rect, Size } from '../engine/geometry/rect.ts';
import { layoutDocument, type Layout } from '../engine/layout/document.ts';
import type { Overflowing } from '../engine/layout/scrollbars.ts';
import type { KeptBoxes } from '../engine/layout/tree/build.ts';
import { buildDisplayList, type Purpose } from '../engine/paint/paint-order.ts';
import { contentHeight } from '../engine/query/extent.ts';
import { timelineMeasurer } from '../engine/query/scroll-timelines.ts';
import { clampScroll } from '../engine/query/scrolling.ts';
import { buildScene, type SceneInput } from '../engine/scene/build.ts';
import { findOverflowing } from '../engine/scene/overflow.ts';
import type { Scene } from '../engine/scene/scene.ts';
import { restingOffsets } from '../engine/scene/scroll-snap.ts';
import { fontRulesOf } from '../engine/style/cascade/definitions.ts';
import { mediumOf } from '../engine/style/sheets/media.ts';
import type { StyleSheet } from '../engine/style/sheets/sheet.ts';
import type { Styles } from '../engine/style/styles.ts';
import { PageHost } from './host.ts';
import type { LoadOptions, Source } from './options.ts';
import { selectOne } from './page/select.ts';
import { Playback, type AnimatedStyles } from './playback.ts';
import { Loader, type Supply } from './resources/loader.ts';
import { loadStyleSheets } from './resources/sheets.ts';
import { loadDocument } from './resources/source.ts';
import { Survey } from './survey.ts';
import { Pacer } from './work.ts';

interface Results {
  styles?: AnimatedStyles;
  layout?: Layout;
  scene?: Scene;
  part?: { readonly element: Element; readonly scene: Scene };

  /** Whether only the time has changed since the viewport's height was fitted to the content. */
  keepsHeight?: boolean;
  overflowing?: Overflowing;
  /** Whether the viewport's height and the scrollbars suit the layout. */
  isSettled?: boolean;
}

const DEFAULT_VIEWPORT: Size = { width: 800, height: 600 };
const NOTHING_OVERFLOWS: Overflowing = new Map();

/**
 * DOM → styles → layout → scene → display list. Each stage is a pure function of the one before it; this class runs a
 * stage when its result is first asked for, and forgets the result when its input changes. After an edit or a seek, the
 * style and layout stages keep what that cannot have reached.
 */
export class Pipeline {
  readonly document: Document;
  readonly host: PageHost;

  readonly playback: Playback;
  /** A page that is drawn once and dropped has no use for what makes a change cheap. */
  mayChange = true;

  private readonly scrollOffsets = new Map<Element, Point>();
  private readonly boxes: KeptBoxes = new Map();
  private currentSheets: readonly StyleSheet[];
  private currentViewport: Size;
  private results: Results = {};
  private readonly survey = new Survey(this);

  constructor(document: Document, sheets: readonly StyleSheet[], viewport: Size, host: PageHost) {
    this.document = document;
    this.currentSheets = sheets;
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
    await host.fonts.declare(fontRulesOf(pipeline.sheets, mediumOf(viewport, host.settings)));
    // Neither parsing nor styling can pause, so a timer gets its chance to abort between them.
    if (options.signal) await new Pacer(host).pause();
    pipeline.seek(options.time ?? 'end');
    pipeline.playback.start();
    if (options.hover !== undefined) pipeline.playback.hover(selectOne('hover', options.hover, pipeline));
    await pipeline.loadResources();
    return pipeline;
  }

  get sheets(): readonly StyleSheet[] {
    return this.currentSheets;
  }

  get viewport(): Size {
    return this.currentViewport;
  }

  get styles(): Styles {
    return this.animatedStyles.styles;
  }

  get layout(): Layout {
    const layout = (this.results.layout ??= this.layOut(this.styles));
    // Only layout styles a pseudo-element, which may turn out to follow scrolling.
    return this.awaitsTimelines ? (this.results.layout = this.layOut(this.styles)) : layout;
  }

  get scene(): Scene {
    return (this.results.scene ??= this.settleScene());
  }

  /**
   * A scene that may hold only an element, its ancestors and its descendants, so that to edit and measure in turn does
   * not cost the whole page each time. Once a second element is asked about, it is whole.
   */
  sceneAround(element: Element): Scene {
    const { scene, part } = this.results;
    if (part?.element === element && !scene) return part.scene;
    if (part || this.needsWholeScene) return this.scene;
    return (this.results.part = { element, scene: this.buildScene({ only: element }) }).scene;
  }

  /** The viewport once its height is fitted to the content. */
  get settledViewport(): Size {
    return this.needsWholeScene ? this.scene.viewport : this.viewport;
  }

  /** What the animations and transitions of an element or pseudo-element are between, from the lowest priority up. */
  blendsOf(target: Target): readonly Blend[] {
    const { styles, instant } = this.animatedStyles;
    // A pseudo-element is animated only once its style is asked for.
    styleOfTarget(styles, target);
    return instant?.blends.get(target) ?? [];
  }

  displayList(area: Rect, purpose?: Purpose): DisplayList {
    const scene = purpose === 'area' && !this.needsWholeScene ? this.buildScene({ view: area }) : this.scene;
    return buildDisplayList(scene, area, purpose);
  }

  /** Loads the images, fonts and frames that the page uses as it is now, and has not loaded before. */
  async loadResources(moreImages: readonly string[] = []): Promise<void> {
    // Scroll timelines are measured in a layout, which needs the fonts and images first.
    await this.survey.load(() => this.unmeasuredStyles.styles, moreImages);
    if (this.awaitsTimelines) await this.survey.load(() => this.styles, []);
  }

  /** Makes a change to the DOM, which shows in the next query or picture. */
  edit(edit: Edit): void {
    this.playback.willEdit(edit, this.results.styles);
    applyEdit(edit);
    this.results = {};
  }

  setSheets(sheets: readonly StyleSheet[]): void {
    this.playback.willChange(this.results.styles);
    this.currentSheets = sheets;
    this.forgetStyles();
  }

  setScriptedAnimations(animations: TargetMap<ScriptedAnimations>): void {
    this.playback.setScripted(animations);
    this.results = {};
  }

  /** For a change that is no edit, on which any style may depend. */
  forgetStyles(): void {
    this.playback.forgetStyles();
    this.boxes.clear();
    this.results = {};
  }

  /** For a change that is no edit, on which any box may depend, such as an image that has come. */
  forgetLayout(): void {
    this.boxes.clear();
    this.results = { styles: this.stylesWithoutLayout };
  }

  seek(time: Moment): void {
    if (time === this.playback.time) return;
    this.playback.seek(time);
    this.results = { keepsHeight: this.results.layout !== undefined || this.results.keepsHeight };
  }

  resize(viewport: Size): void {
    if (viewport.width === this.viewport.width && viewport.height === this.viewport.height) return;
    this.currentViewport = viewport;
    this.forgetStyles();
  }

  scrollTo(element: Element, offset: Point): void {
    this.scrollOffsets.set(element, offset);
    this.results.scene = this.results.part = undefined;

    if (!this.stylesWithoutLayout) this.results.styles = this.results.layout = undefined;
  }

  /** Whether there is one already, or one box may scroll or resize another. */
  private get needsWholeScene(): boolean {
    const { host, results, scrollOffsets } = this;
    if (results.scene || scrollOffsets.size > 0) return true;
    if (host.options.height === 'auto' || host.settings.scrollbars === 'classic') return true;
    // Layout styles the pseudo-elements, which may snap too.
    void this.layout;
    return this.styles.declares('scrollSnapAlign') || this.styles.declares('scrollInitialTarget');
  }

  /** The viewport's height, scrollbars and scroll offsets all depend on a first scene, and may each call for another. */
  private settleScene(): Scene {
    if (this.host.options.height === 'auto' && !this.results.isSettled && !this.results.keepsHeight) this.fitHeight();
    let scene = this.buildScene();
    while (this.host.settings.scrollbars === 'classic' && !this.results.isSettled) {
      const { overflowing = NOTHING_OVERFLOWS } = this.results;
      const found = findOverflowing(scene, overflowing);
      if (found === overflowing) break;
      this.results = { styles: this.stylesWithoutLayout, overflowing: found };
      scene = this.buildScene();
    }
    this.results.isSettled = true;
    if (this.clampScrollOffsets(scene)) scene = this.buildScene();
    const offsets = restingOffsets(scene, this.scrollOffsets);
    const { styles, viewport, host } = this;
    // An anchored box that scrolling has pushed out of its containing block tries its fallbacks again.
    if (offsets.size > 0 && (styles.declares('positionTryFallbacks') || styles.declares('positionVisibility'))) {
      const layout = layoutDocument(styles, viewport, host, { overflowing: this.overflowing, scrollOffsets: offsets });
      return this.buildScene({ layout, scrollOffsets: offsets });
    }
    return offsets === this.scrollOffsets ? scene : this.buildScene({ scrollOffsets: offsets });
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

  private buildScene(input?: Partial<SceneInput>): Scene {
    const { layout, styles, host, scrollOffsets } = this;
    return buildScene({ layout, styles, host, scrollOffsets, ...input });
  }

  /** Nothing where scrollbars take no room. */
  private get overflowing(): Overflowing | undefined {
    return this.host.settings.scrollbars === 'classic' ? (this.results.overflowing ?? NOTHING_OVERFLOWS) : undefined;
  }

  private layOut(styles: Styles): Layout {
    const { viewport, host, overflowing } = this;
    // A transform can bring a scrollbar (§3), and one that takes room changes the layout of boxes that no edit reached.
    const kept = overflowing || !this.mayChange ? undefined : this.boxes;
    return layoutDocument(styles, viewport, host, { overflowing, kept });
  }

  /** As in a browser, a page whose animations follow scrolling is laid out without them, measured, and styled again. */
  private get animatedStyles(): AnimatedStyles {
    const { results, host, scrollOffsets } = this;
    if (!this.awaitsTimelines) return this.unmeasuredStyles;
    const { styles } = this.unmeasuredStyles;
    const input = { layout: results.layout ?? this.layOut(styles), styles, host };
    const offsets = restingOffsets(buildScene({ ...input, scrollOffsets }), scrollOffsets);
    const measure = timelineMeasurer(buildScene({ ...input, scrollOffsets: new Map() }), offsets);
    results.layout = undefined;
    return (results.styles = this.playback.computeStyles(measure));
  }

  /** The latest styles, for which scroll timelines may not have been measured yet. */
  private get unmeasuredStyles(): AnimatedStyles {
    return (this.results.styles ??= this.playback.computeStyles());
  }

  private get awaitsTimelines(): boolean {
    const { instant } = this.unmeasuredStyles;
    return instant !== undefined && instant.followsScrolling && !instant.measure;
  }

  /** The styles, unless they rest on the layout and the scroll offsets. */
  private get stylesWithoutLayout(): AnimatedStyles | undefined {
    return this.results.styles?.instant?.measure ? undefined : this.results.styles;
  }
}
