import type { Element, ShadowRoot } from '../dom/nodes.ts';
import { assignedSlot, shadowRootAround } from '../dom/shadow.ts';
import type { FlowMode } from '../geometry/logical.ts';
import { Memo } from '../host/cache.ts';
import type { Warning } from '../host/warnings.ts';
import type { Definition } from '../style/cascade/definitions.ts';
import { compileBlock, type Declaration } from '../style/declarations.ts';
import { keyframesNameOf } from '../style/properties/animation.ts';
import type { DescriptorRule } from '../style/sheets/sheet.ts';
import { RANGE_NAMES, type RangePoint } from '../style/values/timelines.ts';
import { percentage } from '../syntax/length.ts';
import { parseDeclarations, parseRules } from '../syntax/rules.ts';
import { parseAll, type TokenStream } from '../syntax/stream.ts';
import { serializeTokens } from '../syntax/tokens.ts';
import { animatedProperty, type AnimatedProperty } from './properties.ts';

/** The block of one keyframe rule. */
export interface KeyframeBlock {
  readonly declarations: readonly Declaration[];
  /** Whether it has an `animation-timing-function` or `animation-composition` of its own. */
  readonly setsEasing: boolean;
  readonly setsComposition: boolean;
}

export interface Keyframe {
  readonly offset: number;
  /** There is none at a 0% or 100% that was left out. It stands for the underlying value. */
  readonly block: KeyframeBlock | undefined;
}

/** The keyframes that name one property, in order. They reach at least from offset 0 to offset 1. */
export interface Track {
  readonly property: AnimatedProperty;
  readonly keyframes: readonly Keyframe[];
}

/** A keyframe as it is written. One that names a range has its offset only once it is on a view timeline. */
interface KeyframeRule {
  readonly selector: number | RangePoint;
  readonly block: KeyframeBlock;
}

type Place = (point: RangePoint) => number | undefined;
type Warn = (warning: Warning) => void;

/** A document's `@keyframes` rules. One is read only when an animation uses it. */
export class KeyframesLibrary {
  /** By name, then by tree. The document's own tree is `undefined`. */
  private readonly rules = new Map<string, Map<ShadowRoot | undefined, DescriptorRule>>();
  private readonly compiled = new Memo();

  constructor(
    rules: readonly Definition[],
    private readonly warn: Warn,
  ) {
    for (const rule of rules) {
      const name = rule.prelude.length === 1 && keyframesNameOf(rule.prelude[0]);
      const message = `"${serializeTokens(rule.prelude)}" is not a valid name for @keyframes.`;
      if (name) this.rules.set(name, (this.rules.get(name) ?? new Map()).set(rule.sheet.shadowRoot, rule));
      else warn({ code: 'INVALID_VALUE', message, ...rule.source.locate(rule.offset) });
    }
  }

  get isEmpty(): boolean {
    return this.rules.size === 0;
  }

  /** The flow mode decides what logical properties stand for. */
  tracksOf(name: string, element: Element, mode: FlowMode, place?: Place): readonly Track[] | undefined {
    const rule = this.ruleFor(name, element);
    if (!rule) return undefined;
    const keyframes = this.compiled.remember(rule, compileKeyframes, () => compileKeyframes(rule, this.warn));
    return place && keyframes.some(({ selector }) => typeof selector === 'object')
      ? placeKeyframes(keyframes, mode, place)
      : this.compiled.remember(rule, mode, () => placeKeyframes(keyframes, mode));
  }

  /** Names are scoped to trees. It is not known which tree set the name, so the innermost that could have comes first. */
  private ruleFor(name: string, element: Element): DescriptorRule | undefined {
    const byTree = this.rules.get(name);
    if (!byTree) return undefined;
    const trees = [element.shadowRoot ?? shadowRootAround(element), shadowRootAround(element)];
    for (let slot = assignedSlot(element); slot; slot = assignedSlot(slot)) trees.push(shadowRootAround(slot));
    for (let tree = trees[1]; tree;) trees.push((tree = shadowRootAround(tree.parent!)));
    return trees.map((tree) => byTree.get(tree)).find(Boolean);
  }
}

function parseSelector(stream: TokenStream): KeyframeRule['selector'] | undefined {
  const keyword = stream.keyword('from', 'to');
  if (keyword) return keyword === 'from' ? 0 : 1;
  const name = stream.keyword(...RANGE_NAMES);
  const percent = stream.take('percentage')?.number;
  if (percent === undefined) return undefined;
  if (name) return { name, offset: percentage(percent) };
  return percent >= 0 && percent <= 100 ? percent / 100 : undefined;
}

/** CSS Animations §3: `!important` is ignored. */
function compileKeyframes({ block, source }: DescriptorRule, warn: Warn): KeyframeRule[] {
  const keyframes: KeyframeRule[] = [];
  for (const { prelude, block: tokens = [], offset } of parseRules(block)) {
    const selectors = parseAll(prelude, (stream) => stream.commaList(parseSelector));
    if (!selectors) {
      const message = `"${serializeTokens(prelude)}" is not a keyframe selector: use from, to, or 0% to 100%.`;
      warn({ code: 'INVALID_SELECTOR', message, ...source.locate(offset) });
      continue;
    }
    const sets = (suffix: string): boolean => parseDeclarations(tokens).some(({ name }) => name.endsWith(suffix));
    const keyframe: KeyframeBlock = {
      declarations: compileBlock(tokens, source, warn).filter(({ important }) => !important),
      setsEasing: sets('animation-timing-function'),
      setsComposition: sets('animation-composition'),
    };
    for (const selector of selectors) keyframes.push({ selector, block: keyframe });
  }
  return keyframes;
}

/** For each property and offset, the last keyframe wins. */
function placeKeyframes(rules: readonly KeyframeRule[], mode: FlowMode, place?: Place): Track[] {
  const keyframes = rules.flatMap(({ selector, block }) => {
    const offset = typeof selector === 'number' ? selector : place?.(selector);
    return offset === undefined ? [] : { offset, block };
  });
  return tracksOf(
    keyframes.sort((a, b) => a.offset - b.offset),
    mode,
  ).map(({ property, keyframes: all }) => ({
    property,
    keyframes: all.filter(({ offset }, index) => offset !== all[index + 1]?.offset),
  }));
}

/** Sorts keyframes that are in order by the properties that they name, and fills in a missing first or last. */
export function tracksOf(keyframes: readonly Keyframe[], mode: FlowMode): Track[] {
  const tracks = new Map<string, { property: AnimatedProperty; keyframes: Keyframe[] }>();
  for (const keyframe of keyframes) {
    for (const { longhand } of keyframe.block?.declarations ?? []) {
      const property = animatedProperty(longhand, mode);
      if (!property) continue;
      if (!tracks.has(property.name)) tracks.set(property.name, { property, keyframes: [] });
      const own = tracks.get(property.name)!.keyframes;
      if (own.length === 0 && keyframe.offset > 0) own.push({ offset: 0, block: undefined });
      if (own.at(-1) !== keyframe) own.push(keyframe);
    }
  }
  for (const { keyframes: own } of tracks.values()) {
    if (own.at(-1)!.offset < 1) own.push({ offset: 1, block: undefined });
  }
  // `color` comes first, so that the others can blend with `currentcolor`.
  return [...tracks.values()].sort((a, b) => Number(b.property.name === 'color') - Number(a.property.name === 'color'));
}
