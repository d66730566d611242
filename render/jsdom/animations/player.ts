import { localTimeAt, type Clock } from '../../../engine/animation/keyframe-effect.ts';
import { endTimeOf, phaseAt, progressAt, type Phase, type Progress } from '../../../engine/animation/timing.ts';
import type { DomWindow } from '../internals.ts';
import type { Effect } from './effect.ts';

/** What a player needs of the document's timeline. */
export interface PlayerTimeline {
  readonly window: DomWindow;
  readonly now: number;
  /** A script has changed the player or its effect. */
  didChange(player: Player): void;
  queueEvent(player: Player, type: 'finish' | 'cancel' | 'remove'): void;
}

interface Finishing {
  readonly promise: Promise<object>;
  resolve(animation: object): void;
  reject(reason: unknown): void;
}

/** The state of one `Animation`: Web Animations §4.5. Nothing has to get ready here, so no task is ever pending. */
export class Player {
  /** The object that scripts see. */
  readonly animation: EventTarget;
  id = '';
  effect: Effect | undefined;
  replaceState: AnimationReplaceState = 'active';
  startTime: number | null = null;
  holdTime: number | null = null;
  rate = 1;
  private readonly timeline: PlayerTimeline;
  private finishing: Finishing | undefined;
  private hasFinished = false;

  constructor(animation: EventTarget, timeline: PlayerTimeline) {
    this.animation = animation;
    this.timeline = timeline;
  }

  get end(): number {
    return this.effect ? endTimeOf(this.effect.timing) : 0;
  }

  get currentTime(): number | null {
    if (this.holdTime !== null || this.startTime === null) return this.holdTime;
    const time = localTimeAt(this.clock, this.timeline.now);
    return (this.rate > 0 ? Math.min(time, this.end) : Math.max(time, 0)) + 0;
  }

  get playState(): AnimationPlayState {
    const { currentTime, rate } = this;
    if (currentTime === null) return 'idle';
    if (this.startTime === null) return 'paused';
    return (rate > 0 && currentTime >= this.end) || (rate < 0 && currentTime <= 0) ? 'finished' : 'running';
  }

  get clock(): Clock {
    return { start: this.startTime ?? 0, rate: this.rate, hold: this.holdTime ?? undefined };
  }

  get phase(): Phase | 'idle' {
    const { effect, currentTime } = this;
    return effect && currentTime !== null ? phaseAt(effect.timing, currentTime, this.rate < 0) : 'idle';
  }

  get progress(): Progress | undefined {
    const { effect, currentTime } = this;
    return effect && currentTime !== null ? progressAt(effect.timing, currentTime, this.rate < 0) : undefined;
  }

  /** §4.6.5: it has an effect now, or is on its way to one. */
  get isRelevant(): boolean {
    const isAhead = this.rate !== 0 && this.phase === (this.rate > 0 ? 'before' : 'after');
    return this.replaceState !== 'removed' && (isAhead || this.progress !== undefined);
  }

  get finished(): Promise<object> {
    if (this.finishing) return this.finishing.promise;
    const settlers = {} as Pick<Finishing, 'resolve' | 'reject'>;
    const promise = new this.timeline.window.Promise<object>((resolve, reject) => {
      Object.assign(settlers, { resolve, reject });
    });
    promise.catch(() => {});
    this.finishing = { promise, ...settlers };
    if (this.hasFinished) settlers.resolve(this.animation);
    return promise;
  }

  seek(time: number): void {
    this.place(time, this.startTime !== null);
  }

  setStartTime(time: number | null): void {
    this.holdTime = time === null || this.rate === 0 ? this.currentTime : null;
    this.startTime = time;
    this.didChange();
  }

  setRate(rate: number): void {
    const { currentTime } = this;
    this.rate = rate;
    if (currentTime !== null) this.seek(currentTime);
  }

  /** One that has nowhere left to go starts over. */
  play(): void {
    const { currentTime: time, rate, end } = this;
    const canGoOn = time !== null && (rate === 0 || (rate > 0 ? time >= 0 && time < end : time > 0 && time <= end));
    this.place(canGoOn ? time : this.beginning, true);
  }

  pause(): void {
    this.place(this.currentTime ?? this.beginning, false);
  }

  finish(): void {
    if (this.rate === 0 || this.limit === Infinity) throw this.endless();
    this.place(this.limit, true);
    this.notifyIfFinished();
  }

  cancel(isByScript: boolean = true): void {
    if (this.playState === 'idle') return;
    this.finishing?.reject(new this.timeline.window.DOMException('The animation was cancelled.', 'AbortError'));
    this.finishing = undefined;
    this.timeline.queueEvent(this, 'cancel');
    this.startTime = this.holdTime = null;
    this.hasFinished = false;
    if (isByScript) this.timeline.didChange(this);
  }

  /** §4.5.12. The notification waits for a microtask, in case the script starts the animation again. */
  didChange(): void {
    this.timeline.didChange(this);
    if (this.playState === 'finished') void this.timeline.window.Promise.resolve().then(() => this.notifyIfFinished());
    else this.notifyIfFinished();
  }

  notifyIfFinished(): void {
    const isFinished = this.playState === 'finished';
    if (isFinished === this.hasFinished) return;
    this.hasFinished = isFinished;
    if (!isFinished) return void (this.finishing = undefined);
    this.finishing?.resolve(this.animation);
    this.timeline.queueEvent(this, 'finish');
  }

  /** The time at which it finishes. */
  get limit(): number {
    return this.rate < 0 ? 0 : this.end;
  }

  private get beginning(): number {
    if (this.rate < 0 && this.end === Infinity) throw this.endless();
    return this.rate < 0 ? this.end : 0;
  }

  private place(time: number, isRunning: boolean): void {
    this.startTime = isRunning ? this.timeline.now - (this.rate && time / this.rate) : null;
    this.holdTime = isRunning && this.rate !== 0 ? null : time;
    this.didChange();
  }

  private endless(): Error {
    return new this.timeline.window.DOMException('The animation has no end.', 'InvalidStateError');
  }
}
