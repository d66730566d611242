import type { Moment } from '../../engine/animation/timing.ts';
import { applyEdit, type Edit } from '../../engine/dom/edits.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import type { Scene } from '../../engine/scene/scene.ts';
import { fontRulesOf } from '../../engine/style/cascade/definitions.ts';
import { mediumOf } from '../../engine/style/sheets/media.ts';
import type { StyleSheet } from '../../engine/style/sheets/sheet.ts';
import { serializeTokens } from '../../engine/syntax/tokens.ts';
import { withinLimits } from '../exhaustion.ts';
import type { PageHost } from '../host.ts';
import { Pipeline } from '../pipeline.ts';
import { AuthorSheets } from './author-sheets.ts';
import { describeDocument } from './document.ts';
import type { DomWindow } from './internals.ts';
import { Mirror } from './mirror.ts';
import { Patches } from './patches.ts';
import * as engine from '../../engine/dom/nodes.ts';

/** Whoever decides when a window has its frames, and what its time limit is for. */
export interface Driver {
  /** Something waits for `updateRendering`: an observer, an event, an animation. It may be called often. */
  requestFrame(): void;
  /** A script is about to ask for styles or layout. */
  willQuery?(): void;
  /** For the window of an `<iframe>`, whose size another page's layout decides. */
  viewport?(): Size;
  /** Queues a task for when some work is done. By default it runs as soon as that is so. */
  after?<T>(work: T | Promise<T>, task: (result: T) => void): void;
}

/** The steps of HTML's "update the rendering" that the interfaces take part in, before and after the frame's callbacks. */
const FRAME_STEPS = [
  'loads',
  'resize',
  'scroll',
  'media',
  'animations',
  'callbacks',
  'sizes',
  'intersections',
  'frames',
] as const;
export type FrameStep = (typeof FRAME_STEPS)[number];

/** A window tied to a pipeline. Each of the web's interfaces is installed on the window, and asks this for layout. */
export class Attachment {
  readonly window: DomWindow;
  readonly host: PageHost;
  readonly driver: Driver;
  readonly patches: Patches;
  readonly mirror: Mirror;
  readonly sheets: AuthorSheets;
  /** Each says when, after a moment of the timeline, its interface next needs a frame. */
  readonly frameDeadlines: ((now: number) => number | undefined)[] = [];
  private readonly steps = new Map<FrameStep, (() => void)[]>(FRAME_STEPS.map((step) => [step, []]));
  private readonly updates: ((pipeline: Pipeline) => void)[] = [];
  private readonly loads = new Set<Promise<unknown>>();
  private readonly declaredFonts = new Set<string>();
  private current: Pipeline | undefined;
  private readonly initialViewport: Size;

  /** The document may still be empty. `standIn` is the object that a test runner calls `window`. */
  constructor(window: DomWindow, host: PageHost, driver: Driver, standIn: object = window) {
    this.window = window;
    this.host = host;
    this.driver = driver;
    this.patches = new Patches([window, standIn]);
    this.mirror = new Mirror(window, {
      limits: host.settings.limits,
      edit: (edit) => this.edit(edit),
      onStale: () => driver.requestFrame(),
    });
    this.patches.onUndo(() => this.mirror.disconnect());
    const [{ mirror }, { attachShadow }] = [this, window.Element.prototype];
    this.patches.define(window.Element.prototype, {
      attachShadow(init: ShadowRootInit): ShadowRoot {
        mirror.didAttachShadow(this);
        return attachShadow.call(this, init);
      },
    });
    const { width = 800, height = 600 } = host.options;
    this.initialViewport = { width, height: height === 'auto' ? 600 : height };
    const loaded: [Element, string][] = [];
    this.sheets = new AuthorSheets({
      host,
      originalOf: (copy) => this.mirror.originalOf(copy),
      track: (load) => this.track(load),
      didChange: () => driver.requestFrame(),
      didLoad(owner, succeeded) {
        loaded.push([owner, succeeded ? 'load' : 'error']);
        driver.requestFrame();
      },
    });
    this.onFrame('loads', () => {
      // A new `<link>` starts to load even if nobody asks for layout.
      void this.pipeline;
      for (const [owner, type] of loaded.splice(0)) owner.dispatchEvent(new window.Event(type));
    });
    host.time = host.options.time ?? 'end';
    this.track(host.fonts.declare([]));
  }

  /** The pipeline, with all changes so far. Do not keep it: a new root element brings a new one. */
  get pipeline(): Pipeline {
    this.driver.willQuery?.();
    return withinLimits(() => {
      if (!this.current) this.followRoot();
      const hasChanged = this.mirror.update();
      if (hasChanged) this.driver.requestFrame();
      if (hasChanged) this.followRoot();
      const pipeline = this.current!;
      if (this.driver.viewport) pipeline.resize(this.viewport);
      if (this.sheets.isStale) this.followSheets(pipeline);
      for (const update of this.updates) update(pipeline);
      return pipeline;
    });
  }

  get scene(): Scene {
    const { pipeline } = this;
    return withinLimits(() => pipeline.scene);
  }

  get viewport(): Size {
    return this.driver.viewport?.() ?? this.current?.viewport ?? this.initialViewport;
  }

  /** The next moment of the timeline at which a frame has something to do, even if no script asks for one. */
  get nextFrameAt(): number | undefined {
    const { time } = this.host;
    const times = time === 'end' ? [] : this.frameDeadlines.flatMap((deadline) => deadline(time) ?? []);
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  /** Whether a style sheet is on its way. */
  get isLoading(): boolean {
    return this.loads.size > 0;
  }

  /** The engine's document as of the last update. */
  get document(): engine.Document {
    return (this.current ?? this.pipeline).document;
  }

  holds(element: Element): boolean {
    return element.isConnected && element.ownerDocument === this.window.document;
  }

  /** Asks the engine about an element as it is now. Nothing for one that is not in this window's document. */
  query<T>(element: Element, question: (element: engine.Element, scene: Scene) => T): T | undefined {
    if (!this.holds(element)) return undefined;
    const { scene } = this;
    return withinLimits(() => question(this.mirror.copyOf(element), scene));
  }

  /** The same, and quicker after an edit, for a question that needs only the element's own boxes and its ancestors'. */
  measure<T>(element: Element, question: (element: engine.Element, scene: Scene) => T): T | undefined {
    if (!this.holds(element)) return undefined;
    const { pipeline } = this;
    const copy = this.mirror.copyOf(element);
    return withinLimits(() => question(copy, pipeline.sceneAround(copy)));
  }

  /** Waits for the sheets that the page links or imports. A script after a `<link>` waits for this. */
  async loadSheets(): Promise<Pipeline> {
    for (;;) {
      const { pipeline } = this;
      if (!this.isLoading) return pipeline;
      const loads = [...this.loads];
      await Promise.all(loads).finally(() => loads.forEach((load) => this.loads.delete(load)));
    }
  }

  /** Loads the sheets, images and fonts that the page uses as it is now, and images that only a script holds. */
  async loadResources(moreImages: readonly string[] = []): Promise<Pipeline> {
    await (await this.loadSheets()).loadResources(moreImages);
    return this.pipeline;
  }

  /** How the result of work outside the page gets to its scripts. */
  after<T>(work: T | Promise<T>, task: (result: T) => void): void {
    if (this.driver.after) return this.driver.after(work, task);
    const warn = ({ message }: Error): void => this.host.warn({ code: 'RESOURCE_FAILED', message });
    Promise.resolve(work).then(task).catch(warn);
  }

  /** Moves the document's timeline. What has changed so far happened at the moment before. */
  seek(time: Moment): void {
    this.pipeline.seek(time);
  }

  /** For an interface that has something of its own to hand to the pipeline before each query. */
  onUpdate(update: (pipeline: Pipeline) => void): void {
    this.updates.push(update);
  }

  onFrame(step: FrameStep, action: () => void): void {
    this.steps.get(step)!.push(action);
  }

  /** One frame, at the current moment: events, then animation frame callbacks, then observers. */
  updateRendering(): void {
    for (const actions of this.steps.values()) for (const action of actions) action();
  }

  detach(): void {
    this.patches.undo();
    for (const actions of this.steps.values()) actions.length = 0;
  }

  /** A load that fails stays, so that the next one who waits hears of it. */
  private track(load: Promise<unknown>): void {
    this.loads.add(load);
    // A driver that orders tasks holds the next one back for it.
    this.driver.after?.(load, () => {});
    load.then(
      () => this.loads.delete(load),
      () => {},
    );
  }

  private edit(edit: Edit): void {
    this.sheets.willEdit(edit);
    if (this.current) this.current.edit(edit);
    else applyEdit(edit);
  }

  private followRoot(): void {
    const { window, host, current } = this;
    const element = window.document.documentElement as Element | null;
    const root = element ? this.mirror.copyOf(element) : engine.createElement(engine.HTML_NAMESPACE, 'html');
    if (root === current?.document.root) return;
    const { time } = host;
    this.current = new Pipeline(describeDocument(window.document, root, host), [], this.viewport, host);
    this.current.seek(time);
    this.sheets.isStale = true;
  }

  private followSheets(pipeline: Pipeline): void {
    const sheets = this.sheets.collect(pipeline, this.window.document);
    const isKept = (sheet: StyleSheet, index: number): boolean => {
      const old = pipeline.sheets[index]!;
      return sheet.source === old.source && sheet.shadowRoot === old.shadowRoot;
    };
    if (sheets.length === pipeline.sheets.length && sheets.every(isKept)) return;
    const faces = fontRulesOf(sheets, mediumOf(pipeline.viewport, this.host.settings)).filter(
      ({ prelude, block, source }) => {
        const key = `${source.baseUrl} ${serializeTokens(prelude)} ${serializeTokens(block)}`;
        return !this.declaredFonts.has(key) && this.declaredFonts.add(key);
      },
    );
    if (faces.length > 0) this.track(this.host.fonts.declare(faces));
    pipeline.setSheets(sheets);
  }
}
