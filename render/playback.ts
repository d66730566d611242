import { recordChange, type History } from '../engine/animation/history.ts';
import { Instant } from '../engine/animation/instant.ts';
import { KeyframesLibrary } from '../engine/animation/keyframes.ts';
import { declaredEffectsOf, type DeclaredEffect, type ScriptedAnimations } from '../engine/animation/scripted.ts';
import type { TimelineMeasurer } from '../engine/animation/scroll-driven/attach.ts';
import { takeSnapshot, TargetMap, type Snapshot } from '../engine/animation/targets.ts';
import { buildTimeline, durationOf, type Timeline } from '../engine/animation/timeline.ts';
import type { Moment } from '../engine/animation/timing.ts';
import type { Edit } from '../engine/dom/edits.ts';
import type { Element } from '../engine/dom/nodes.ts';
import { haveSameSizes, measureContainers } from '../engine/layout/container-sizes.ts';
import { layoutDocument } from '../engine/layout/document.ts';
import type { CascadeInput } from '../engine/style/cascade/cascade.ts';
import type { ContainerSizes } from '../engine/style/cascade/containers.ts';
import { definitionsOf } from '../engine/style/cascade/definitions.ts';
import { Stylist } from '../engine/style/cascade/stylist.ts';
import { mediumOf } from '../engine/style/sheets/media.ts';
import type { Animator, Styles } from '../engine/style/styles.ts';
import type { PageHost } from './host.ts';

/** Each round settles one more level of nested query containers. */
const MOST_CONTAINER_ROUNDS = 16;

/** What a page's styles are computed from, apart from time. */
interface Stage extends Pick<CascadeInput, 'document' | 'sheets' | 'viewport'> {
  readonly host: PageHost;
}

/** The styles at one moment, with the instant that gave them. A page in which nothing moves has none. */
export interface AnimatedStyles {
  readonly styles: Styles;
  readonly instant: Instant | undefined;
}

/** A page's place in time: the current moment, the hovered element, and what earlier changes have set going. */
export class Playback {
  private readonly stage: Stage;
  private hovered: Element | undefined;
  private stylist: Stylist | undefined;
  private keyframes: KeyframesLibrary | undefined;
  private history: History = new TargetMap();
  private scripted = new TargetMap<ScriptedAnimations>();
  /** Until then, a change has nothing to make a transition from. */
  private hasBeenStyled = false;
  /** The page before the changes that have not been looked at yet. As in a browser, they count as one. */
  private pending: { readonly before: Snapshot; readonly moment: Moment } | undefined;
  /** Kept from one moment to the next, until the page changes. */
  private cached: { readonly timeline: Timeline | undefined } | undefined;

  constructor(stage: Stage, moment: Moment) {
    this.stage = stage;
    this.seek(moment);
  }

  get time(): Moment {
    return this.stage.host.time;
  }

  seek(moment: Moment): void {
    this.stage.host.time = moment;
  }

  /** At time 0, transitions start from what the `@starting-style` rules say. */
  start(): void {
    const { document, sheets, viewport, host } = this.stage;
    if (!sheets.some(({ parsed }) => parsed.hasStartingStyle)) return;
    this.stylist = new Stylist({ document, sheets, viewport, isStarting: true }, host);
    this.pending = { before: takeSnapshot(this.cascade()), moment: 0 };
    this.stylist = undefined;
  }

  hover(element: Element): void {
    this.pending ??= { before: takeSnapshot(this.cascade()), moment: 0 };
    this.hovered = element;
    this.stylist = undefined;
  }

  /** To be called once the sheets, the fonts or the viewport have changed, on which any style may depend. */
  forgetStyles(): void {
    this.stylist = this.keyframes = this.cached = undefined;
  }

  /** To be called before each edit of the DOM, with the current styles if they have been computed. */
  willEdit(edit: Edit, current: AnimatedStyles | undefined): void {
    this.willChange(current);
    this.stylist?.willEdit(edit);
  }

  /** The same for any other change that can start transitions. */
  willChange(current: AnimatedStyles | undefined): void {
    if (this.pending?.moment === this.time) return;
    this.settle();
    this.cached = undefined;
    if (!this.hasBeenStyled || (this.time === 'end' && this.history.isEmpty)) return;
    const still = current && !current.instant ? current.styles : this.cascade();
    this.pending = { before: takeSnapshot(still), moment: this.time };
  }

  setScripted(animations: TargetMap<ScriptedAnimations>): void {
    this.scripted = animations;
    this.cached = undefined;
  }

  /** The animations and transitions that CSS has set going. Only a page that has any needs its `styles`. */
  declaredEffects(styles: () => Styles): DeclaredEffect[] {
    this.settle();
    const { timeline } = this;
    if (!timeline || (timeline.keyframes.isEmpty && timeline.history.isEmpty)) return [];
    return [...takeSnapshot(styles())].flatMap(([target, style]) =>
      declaredEffectsOf(target, style, timeline.keyframes, timeline.history),
    );
  }

  /** The styles at the current moment. */
  computeStyles(measure?: TimelineMeasurer): AnimatedStyles {
    const still = this.settle();
    const { timeline } = this;
    const instant = timeline && new Instant(timeline, this.time, this.stage.host, measure);
    return { styles: instant ? this.cascade(instant) : (still ?? this.cascade()), instant };
  }

  /** How long the page's animations take, in milliseconds. */
  duration(): number {
    const still = this.settle() ?? this.cascade();
    return this.timeline ? durationOf(this.timeline, takeSnapshot(still), this.stage.host) : 0;
  }

  private get timeline(): Timeline | undefined {
    const { document, sheets, viewport, host } = this.stage;
    const { history, scripted } = this;
    const keyframes = (this.keyframes ??= new KeyframesLibrary(
      definitionsOf('keyframes', sheets, mediumOf(viewport, host.settings)),
      (warning) => host.warn(warning),
    ));
    return (this.cached ??= { timeline: buildTimeline(document, { keyframes, history, scripted }, host) }).timeline;
  }

  /** The "style change event" for the pending changes, if there are any. Gives back the styles that it needed. */
  private settle(): Styles | undefined {
    if (!this.pending) return undefined;
    const still = this.cascade();
    this.history = recordChange(
      this.history,
      this.pending.before,
      takeSnapshot(still),
      this.pending.moment,
      this.stage.host,
    );
    this.pending = this.cached = undefined;
    return still;
  }

  /** Container queries and units need sizes, so a page that uses them is styled and laid out until those stand still. */
  private cascade(animator?: Animator): Styles {
    const { document, sheets, viewport, host } = this.stage;
    const stylist = (this.stylist ??= new Stylist({ document, sheets, viewport, hovered: this.hovered }, host));
    this.hasBeenStyled = true;
    let styles = stylist.compute(animator);
    let assumed: ContainerSizes = new Map();
    for (let round = 0; round < MOST_CONTAINER_ROUNDS && styles.queriedContainers.size > 0; round++) {
      const sizes = measureContainers(layoutDocument(styles, viewport, host).root);
      if (haveSameSizes(styles.queriedContainers, assumed, sizes)) break;
      styles = stylist.compute(animator, (assumed = sizes));
    }
    return styles;
  }
}
