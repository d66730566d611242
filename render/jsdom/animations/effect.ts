import type { Composition } from '../../../engine/animation/effect-stack.ts';
import type { Clock, KeyframeEffect as EngineEffect } from '../../../engine/animation/keyframe-effect.ts';
import { tracksOf, type Keyframe, type Track } from '../../../engine/animation/keyframes.ts';
import type { Progress, Timing } from '../../../engine/animation/timing.ts';
import { flowMode, type FlowMode } from '../../../engine/geometry/logical.ts';
import { INITIAL_STYLE } from '../../../engine/style/computed-style.ts';
import { compileDeclaration } from '../../../engine/style/declarations.ts';
import { PSEUDO_ELEMENTS } from '../../../engine/style/styles.ts';
import { findShorthand } from '../../../engine/style/table.ts';
import { EASINGS } from '../../../engine/style/values/easing.ts';
import type { Target } from '../../../engine/animation/targets.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { DEFAULT_TIMING, parseEasing, propertyOfKey, type GivenKeyframe, type GivenTiming } from './keyframes.ts';

interface EffectPlayer {
  readonly currentTime: number | null;
  readonly progress: Progress | undefined;
  effect: Effect | undefined;
  didChange(): void;
}

/** What a `KeyframeEffect` holds, as the script gave it and as the engine takes it. */
export class Effect {
  target: Element | null;
  pseudoElement: string | null = null;
  composite: Composition = 'replace';
  /** The animation that plays it. */
  player: EffectPlayer | undefined;
  private readonly attachment: Attachment;
  private givenTiming = DEFAULT_TIMING;
  private parsedTiming: Timing | undefined;
  private givenKeyframes: readonly GivenKeyframe[] = [];
  /** Those of a CSS animation or transition, until a script sets others. */
  private declared: Pick<EngineEffect, 'tracks' | 'easing'> | undefined;
  private readonly tracksByMode = new Map<FlowMode, readonly Track[]>();

  constructor(attachment: Attachment, target: Element | null) {
    this.attachment = attachment;
    this.target = target;
  }

  get given(): GivenTiming {
    return this.givenTiming;
  }

  set given(timing: GivenTiming) {
    this.givenTiming = timing;
    this.parsedTiming = undefined;
  }

  get timing(): Timing {
    const { duration, fill, easing } = this.given;
    return (this.parsedTiming ??= {
      ...this.given,
      duration: duration === 'auto' ? 0 : duration,
      fill: fill === 'auto' ? 'none' : fill,
      easing: easing === 'linear' ? undefined : parseEasing(this.attachment.window, easing),
    });
  }

  get keyframes(): readonly GivenKeyframe[] {
    return this.givenKeyframes;
  }

  set keyframes(keyframes: readonly GivenKeyframe[]) {
    this.givenKeyframes = keyframes;
    this.declared = undefined;
    this.tracksByMode.clear();
  }

  /** The longhands that it animates. */
  get properties(): string[] {
    const { tracks } = this.forEngine(flowMode(INITIAL_STYLE), { start: 0 }, '');
    return tracks.map(({ property }) => property.name);
  }

  get engineTarget(): Target | undefined {
    const pseudo = PSEUDO_ELEMENTS.find((name) => `::${name}` === this.pseudoElement);
    if (!this.target || (this.pseudoElement && !pseudo)) return undefined;
    return { element: this.attachment.mirror.copyOf(this.target), pseudo };
  }

  /** Takes on what CSS says. */
  follow({ tracks, easing, timing, composition }: EngineEffect): void {
    this.declared = { tracks, easing };
    this.composite = composition;
    this.given = { ...DEFAULT_TIMING, ...timing, easing: 'linear' };
  }

  forEngine(mode: FlowMode, clock: Clock, name: string): EngineEffect {
    if (!this.tracksByMode.has(mode)) this.tracksByMode.set(mode, tracksOf(this.compile(), mode));
    const own = { tracks: this.tracksByMode.get(mode)!, easing: EASINGS.linear };
    return { name, ...(this.declared ?? own), timing: this.timing, composition: this.composite, clock };
  }

  private compile(): Keyframe[] {
    const { host, document } = this.attachment;
    const source = { baseUrl: document.baseUrl, locate: () => document.locate(document.root) };
    const breadth = ([key]: [string, string]): number => findShorthand(propertyOfKey(key)!)?.longhands.length ?? 0;
    return this.keyframes.map(({ computedOffset, easing, composite, values }) => {
      // §5.3.3: a longhand beats a shorthand, and a narrow shorthand a wide one.
      const entries = Object.entries(values).sort((a, b) => breadth(b) - breadth(a));
      const [setsEasing, setsComposition] = [easing !== 'linear', composite !== 'auto'];
      if (setsEasing) entries.push(['animationTimingFunction', easing]);
      if (setsComposition) entries.push(['animationComposition', composite]);
      const declarations = entries.flatMap(([key, text]) => {
        const raw = { name: propertyOfKey(key)!, value: tokenize(text), important: false, offset: 0 };
        return compileDeclaration(raw, source, (warning) => host.warn(warning));
      });
      return { offset: computedOffset, block: { declarations, setsEasing, setsComposition } };
    });
  }
}
