// The programming interface of Web Animations (§6).
import { computedValue } from '../../../engine/query/resolved-values.ts';
import type { Attachment } from '../attachment.ts';
import { defineEventHandlers, eventClass, interfaces, toFinite } from '../webidl.ts';
import { DeclaredAnimations } from './css-animations.ts';
import type { Effect } from './effect.ts';
import { EFFECT, installEffects, type EffectObject } from './keyframe-effect.ts';
import { Player } from './player.ts';
import { DocumentPlayers } from './timeline.ts';

const PLAYER = Symbol('player');

export function installAnimations(attachment: Attachment): void {
  const { window, patches } = attachment;
  const players = new DocumentPlayers(attachment);
  const KeyframeEffect = installEffects(attachment);
  const effectObjects = new WeakMap<Effect, EffectObject>();

  class AnimationTimeline {
    get currentTime(): number {
      return players.now;
    }
  }
  class DocumentTimeline extends AnimationTimeline {}
  const timeline = new DocumentTimeline();

  class Animation extends window.EventTarget {
    readonly [PLAYER]: Player = new Player(this, players);
    readonly #ready = window.Promise.resolve(this);

    constructor(effect: EffectObject | null = null) {
      super();
      if (effect) this.effect = effect;
    }

    get id(): string {
      return this[PLAYER].id;
    }

    set id(id: string) {
      this[PLAYER].id = String(id);
    }

    get effect(): EffectObject | null {
      const { effect } = this[PLAYER];
      if (!effect) return null;
      if (!effectObjects.has(effect)) {
        effectObjects.set(effect, Object.assign(new KeyframeEffect(null), { [EFFECT]: effect }));
      }
      return effectObjects.get(effect)!;
    }

    set effect(object: EffectObject | null) {
      const [player, effect] = [this[PLAYER], object?.[EFFECT]];
      if (player.effect) player.effect.player = undefined;
      if (effect?.player) effect.player.effect = undefined;
      if (effect) effectObjects.set(Object.assign(effect, { player }), object!);
      player.effect = effect;
      player.didChange();
    }

    get timeline(): DocumentTimeline {
      return timeline;
    }

    get startTime(): number | null {
      return this[PLAYER].startTime;
    }

    set startTime(time: number | null) {
      this[PLAYER].setStartTime(time === null ? null : toFinite(window, time));
    }

    get currentTime(): number | null {
      return this[PLAYER].currentTime;
    }

    set currentTime(time: number | null) {
      if (time !== null || this.currentTime !== null) this[PLAYER].seek(toFinite(window, time ?? NaN));
    }

    get playbackRate(): number {
      return this[PLAYER].rate;
    }

    set playbackRate(rate: number) {
      this[PLAYER].setRate(toFinite(window, rate));
    }

    get playState(): AnimationPlayState {
      return this[PLAYER].playState;
    }

    get replaceState(): AnimationReplaceState {
      return this[PLAYER].replaceState;
    }

    get pending(): boolean {
      return false;
    }

    get ready(): Promise<object> {
      return this.#ready;
    }

    get finished(): Promise<object> {
      return this[PLAYER].finished;
    }

    play(): void {
      this[PLAYER].play();
    }

    pause(): void {
      this[PLAYER].pause();
    }

    finish(): void {
      this[PLAYER].finish();
    }

    cancel(): void {
      this[PLAYER].cancel();
    }

    reverse(): void {
      this.playbackRate = -this.playbackRate;
      this.play();
    }

    updatePlaybackRate(rate: number): void {
      this.playbackRate = rate;
    }

    persist(): void {
      this[PLAYER].replaceState = 'persisted';
      players.invalidate();
    }

    commitStyles(): void {
      commitStyles(attachment, this[PLAYER]);
    }
  }
  defineEventHandlers(Animation.prototype, 'finish', 'cancel', 'remove');
  class CSSAnimation extends Animation {}
  class CSSTransition extends Animation {}

  const declared = new DeclaredAnimations(attachment, players, (source) =>
    typeof source === 'string'
      ? Object.assign(new CSSAnimation(), { animationName: source })[PLAYER]
      : Object.assign(new CSSTransition(), { transitionProperty: source.property.name })[PLAYER],
  );
  attachment.onUpdate((pipeline) => {
    // One that a script has taken over still ends when CSS drops it.
    if (players.hasTakenOver) declared.update(pipeline);
    players.publish(pipeline);
  });
  attachment.onFrame('animations', () => {
    declared.update(attachment.pipeline);
    players.runFrame();
    declared.dispatchEvents();
  });

  const animationsWhere = (holds: (target: Element, effect: Effect) => boolean): object[] => {
    declared.update(attachment.pipeline);
    const found = players.all.filter(
      ({ effect, isRelevant }) => isRelevant && effect?.target && holds(effect.target, effect),
    );
    return window.Array.from(found, ({ animation }) => animation);
  };
  patches.define(window.Element.prototype, {
    animate(keyframes: object | null, options?: number | KeyframeAnimationOptions): Animation {
      const animation = new Animation(new KeyframeEffect(this, keyframes, options));
      animation.id = (typeof options === 'object' && options?.id) || '';
      animation.play();
      return animation;
    },

    getAnimations({ subtree }: GetAnimationsOptions = {}): object[] {
      return animationsWhere((target, { pseudoElement }) =>
        subtree ? this.contains(target) : target === this && !pseudoElement,
      );
    },
  });
  for (const { prototype } of [window.Document, window.ShadowRoot]) {
    patches.define<Node>(prototype, {
      getAnimations(): object[] {
        return animationsWhere((target) => target.getRootNode() === this);
      },
    });
  }
  patches.define(window.Document.prototype, {
    get timeline() {
      return timeline;
    },
  });
  patches.expose(
    interfaces({
      AnimationTimeline,
      DocumentTimeline,
      Animation,
      CSSAnimation,
      CSSTransition,
      AnimationEvent: eventClass(window, { animationName: '', elapsedTime: 0, pseudoElement: '' }),
      AnimationPlaybackEvent: eventClass(window, { currentTime: null, timelineTime: null }),
    }),
  );
}

/** §6.4, "commit computed styles". As in Level 2, an animation that has just finished still counts. */
function commitStyles(attachment: Attachment, player: Player): void {
  const { effect } = player;
  if (!effect?.target || effect.pseudoElement || player.playState === 'idle') return;
  const { given, properties, target } = effect;
  const values = (): string[] | undefined =>
    attachment.query(target, (element, { styles }) =>
      properties.map((name) => computedValue(name, styles.of(element))),
    );
  effect.given = { ...given, fill: player.playState === 'finished' ? 'both' : given.fill };
  player.didChange();
  const texts = values() ?? [];
  effect.given = given;
  player.didChange();
  for (const [index, text] of texts.entries()) (target as HTMLElement).style.setProperty(properties[index]!, text);
}
