import type { DeclaredEffect, ScriptedAnimations } from '../../../engine/animation/scripted.ts';
import { TargetMap, type Target } from '../../../engine/animation/targets.ts';
import { activeDuration } from '../../../engine/animation/timing.ts';
import type { FlowMode } from '../../../engine/geometry/logical.ts';
import type { Pipeline } from '../../pipeline.ts';
import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import type { Player, PlayerTimeline } from './player.ts';

/** Finished animations are kept, so that the page can be wound back; but no more than this many. */
const MOST_PLAYERS = 1000;

/** Where an animation of CSS comes from. */
export type Declared = Omit<DeclaredEffect, 'effect'>;

/** Web Animations §4.3 and §4.4: the document's timeline. It hands the engine what scripts have set going. */
export class DocumentPlayers implements PlayerTimeline {
  readonly window: DomWindow;
  /** The animations that scripts have made or taken over from CSS, by age. */
  readonly scripted = new Set<Player>();
  /** Those that CSS has made. */
  readonly declared = new Map<Player, Declared>();
  private readonly attachment: Attachment;
  private readonly events: (() => void)[] = [];
  private lastTime = 0;
  private isStale = false;

  constructor(attachment: Attachment) {
    this.attachment = attachment;
    this.window = attachment.window;
    attachment.frameDeadlines.push((now) => this.nextBoundary(now));
  }

  /** At `'end'` the clock stands where it last was, and each frame finishes what can finish. */
  get now(): number {
    const { time } = this.attachment.host;
    return (this.lastTime = time === 'end' ? this.lastTime : time);
  }

  /** In composite order. */
  get all(): Player[] {
    return [...new Set([...this.declared.keys(), ...this.scripted])];
  }

  get hasTakenOver(): boolean {
    return this.scripted.size > 0 && [...this.declared.keys()].some((player) => this.scripted.has(player));
  }

  didChange(player: Player): void {
    this.scripted.add(player);
    this.invalidate();
  }

  invalidate(): void {
    this.isStale = true;
    this.attachment.driver.requestFrame();
  }

  queueEvent(player: Player, type: string): void {
    const init = { currentTime: type === 'cancel' ? null : player.currentTime, timelineTime: this.now };
    this.events.push(() => player.animation.dispatchEvent(new this.window.AnimationPlaybackEvent(type, init)));
    this.attachment.driver.requestFrame();
  }

  /** "Update animations and send events". */
  runFrame(): void {
    for (const player of this.all) {
      const canFinish = player.playState === 'running' && player.rate !== 0 && player.limit < Infinity;
      if (canFinish && this.attachment.host.time === 'end') player.startTime = this.now - player.limit / player.rate;
      player.notifyIfFinished();
    }
    this.removeReplaced();
    for (const dispatch of this.events.splice(0)) dispatch();
  }

  /** §5.5: a finished animation goes once later ones that have finished cover all its properties. */
  private removeReplaced(): void {
    const covered = new TargetMap<Set<string>>();
    for (const player of [...this.scripted].reverse()) {
      const target = player.effect?.engineTarget;
      if (player.playState === 'idle' && !this.declared.has(player)) this.scripted.delete(player);
      if (player.playState !== 'finished' || this.declared.has(player)) continue;
      if (!player.isRelevant && this.scripted.size > MOST_PLAYERS) this.scripted.delete(player);
      if (!player.isRelevant || !target) continue;
      const [later, { properties }] = [covered.get(target) ?? new Set<string>(), player.effect!];
      covered.set(target, new Set([...later, ...properties]));
      if (player.replaceState !== 'active' || !properties.every((name) => later.has(name))) continue;
      player.replaceState = 'removed';
      this.queueEvent(player, 'remove');
      this.invalidate();
    }
  }

  /** The next moment at which an animation enters another phase or finishes. */
  private nextBoundary(now: number): number | undefined {
    let next = Infinity;
    for (const { effect, startTime, rate, limit, playState } of this.all) {
      if (!effect || playState !== 'running' || rate === 0) continue;
      const { delay } = effect.timing;
      for (const time of [delay, delay + activeDuration(effect.timing), limit]) {
        const moment = startTime! + time / rate;
        if (moment > now) next = Math.min(next, moment);
      }
    }
    return next < Infinity ? next : undefined;
  }

  /** Hands the engine what has changed. */
  publish(pipeline: Pipeline): void {
    if (!this.isStale) return;
    this.isStale = false;
    const animations = new TargetMap<ScriptedAnimations>();
    const of = (target: Target): ScriptedAnimations => animations.get(target) ?? { effects: [], takenOver: [] };
    for (const player of this.all.filter((each) => this.scripted.has(each))) {
      const { effect, clock, id } = player;
      const declared = this.declared.get(player);
      if (declared) {
        const { target, source } = declared;
        animations.set(target, { ...of(target), takenOver: [...of(target).takenOver, source] });
      }
      const target = effect?.engineTarget;
      if (!target || player.playState === 'idle' || player.replaceState === 'removed') continue;
      const effects = [...of(target).effects, (mode: FlowMode) => effect.forEngine(mode, clock, id)];
      animations.set(target, { ...of(target), effects });
    }
    pipeline.setScriptedAnimations(animations);
  }
}
