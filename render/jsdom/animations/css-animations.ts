// CSS Animations 2 and CSS Transitions 2: the engine's own animations as `Animation` objects, and their events.
import type { Clock, KeyframeEffect as EngineEffect } from '../../../engine/animation/keyframe-effect.ts';
import { TargetMap, type Target } from '../../../engine/animation/targets.ts';
import { activeDuration } from '../../../engine/animation/timing.ts';
import { withinLimits } from '../../exhaustion.ts';
import type { Pipeline } from '../../pipeline.ts';
import type { Attachment } from '../attachment.ts';
import { Effect } from './effect.ts';
import type { Player } from './player.ts';
import type { DocumentPlayers, Declared } from './timeline.ts';

/** What was last seen of an animation. */
interface Seen {
  readonly player: Player;
  /** Tells an animation from a later one of the same name. */
  readonly identity: unknown;
  clock: Clock | undefined;
  phase: Player['phase'];
  iteration: number | undefined;
}

/** The events for a change of phase, without their prefix (CSS Animations 2 §4.1). */
function eventsBetween(before: Seen['phase'], after: Seen['phase']): string[] {
  if (after === 'idle') return before === 'before' || before === 'active' ? ['cancel'] : [];
  const from = before === 'idle' ? 'before' : before;
  if (from === after) return [];
  if (from === 'active') return ['end'];
  return after === 'active' ? ['start'] : ['start', 'end'];
}

export class DeclaredAnimations {
  private readonly attachment: Attachment;
  private readonly timeline: DocumentPlayers;
  private readonly createPlayer: (source: Declared['source']) => Player;
  private seen = new TargetMap<Map<Declared['source'], Seen>>();
  /** Those that CSS has dropped since the last frame. */
  private dropped: [Declared, Seen][] = [];

  constructor(attachment: Attachment, timeline: DocumentPlayers, createPlayer: (source: Declared['source']) => Player) {
    this.attachment = attachment;
    this.timeline = timeline;
    this.createPlayer = createPlayer;
  }

  /** Brings the objects in line with the styles. One that a script has taken over keeps its own timing. */
  update(pipeline: Pipeline): void {
    const { timeline, seen: before } = this;
    const found = withinLimits(() => pipeline.playback.declaredEffects(() => pipeline.styles));
    this.seen = new TargetMap();
    timeline.declared.clear();
    for (const { target, source, effect } of found) {
      const old = before.get(target)?.get(source);
      const seen = old && old.identity === effect.clock.identity ? old : this.create(target, source, effect);
      if (seen === old) before.get(target)!.delete(source);
      if (!timeline.scripted.has(seen.player)) follow(seen, effect);
      this.seen.set(target, (this.seen.get(target) ?? new Map()).set(source, seen));
      timeline.declared.set(seen.player, { target, source });
    }
    for (const [target, gone] of before) {
      for (const [source, seen] of gone) {
        const wasTakenOver = timeline.scripted.has(seen.player);
        seen.player.cancel(false);
        timeline.scripted.delete(seen.player);
        if (wasTakenOver) timeline.invalidate();
        this.dropped.push([{ target, source }, seen]);
      }
    }
  }

  dispatchEvents(): void {
    const current = [...this.seen].flatMap(([target, all]) =>
      [...all].map(([source, seen]): [Declared, Seen] => [{ target, source }, seen]),
    );
    for (const [declared, seen] of [...this.dropped.splice(0), ...current]) {
      const { phase, progress } = seen.player;
      const types = eventsBetween(seen.phase, phase);
      const isTransition = typeof declared.source !== 'string';
      if (isTransition && seen.phase === 'idle' && phase !== 'idle') types.unshift('run');
      if (seen.phase === 'active' && phase === 'active' && seen.iteration !== progress?.iteration) {
        types.push('iteration');
      }
      Object.assign(seen, { phase, iteration: progress?.iteration });
      for (const type of types) this.dispatch(declared, seen, type);
    }
  }

  private create({ element, pseudo }: Target, source: Declared['source'], { clock }: EngineEffect): Seen {
    const player = this.createPlayer(source);
    player.effect = new Effect(this.attachment, this.attachment.mirror.originalOf(element));
    Object.assign(player.effect, { player, pseudoElement: pseudo ? `::${pseudo}` : null });
    return { player, identity: clock.identity, clock: undefined, phase: 'idle', iteration: undefined };
  }

  private dispatch({ target, source }: Declared, { player, iteration = 0 }: Seen, type: string): void {
    const { window, mirror } = this.attachment;
    const timing = player.effect?.timing;
    const times = timing && { end: activeDuration(timing), iteration: iteration * timing.duration };
    const init = {
      bubbles: true,
      elapsedTime: Number(Reflect.get(times ?? {}, type) ?? Math.max(0, -(timing?.delay ?? 0))) / 1000,
      pseudoElement: target.pseudo ? `::${target.pseudo}` : '',
    };
    const event =
      typeof source === 'string'
        ? new window.AnimationEvent(`animation${type}`, { ...init, animationName: source })
        : new window.TransitionEvent(`transition${type}`, { ...init, propertyName: source.property.name });
    mirror.originalOf(target.element).dispatchEvent(event);
  }
}

function follow(seen: Seen, effect: EngineEffect): void {
  const { player, clock } = seen;
  const { start, hold = null } = (seen.clock = effect.clock);
  player.effect!.follow(effect);
  if (clock?.start === start && (clock.hold ?? null) === hold) return;
  Object.assign(player, { startTime: hold === null ? start : null, holdTime: hold });
}
