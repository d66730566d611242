import { flowMode, OPPOSITE, type FlowMode } from '../../geometry/logical.ts';
import { insetRect, SIDES, type Edges, type Rect, type Side } from '../../geometry/rect.ts';
import { answerQueries, hasAnchorFunction, type AnchorQuery } from '../../style/anchors/functions.ts';
import { physicalTracks, type Tracks } from '../../style/anchors/position-area.ts';
import { ANCHORED_LENGTHS, type PositionValues } from '../../style/anchors/position-values.ts';
import { INITIAL_STYLE, type ComputedStyle } from '../../style/computed-style.ts';
import type { Alignment } from '../../style/properties/alignment.ts';
import { SIDE_KEYS } from '../../style/sides.ts';
import type { LengthPercentage } from '../../syntax/length.ts';
import { alignmentEdge } from '../alignment/align.ts';
import { axisOf, fromSide, isAcross, isStartSide } from '../alignment/axis.ts';
import { alignmentKey, isNormal } from '../positioned/absolute.ts';
import type { Anchor } from './anchors.ts';
import { mapSides, type Mirror } from './mirror.ts';

/** One way to position a box: its own values or a fallback's, with any try tactics. */
export interface PositionOption {
  readonly values: PositionValues;
  readonly mirror: Mirror;
}

/** Where the box stands. */
export interface Surroundings {
  readonly block: Rect;
  readonly mode: FlowMode;
  readonly defaultAnchor: Anchor | undefined;
  find(name: string): Anchor | undefined;
}

const SIZES = { left: ['width', 'minWidth', 'maxWidth'], top: ['height', 'minHeight', 'maxHeight'] } as const;

/** How far each side of a rectangle lies inside another's. */
function insetsOf(inner: Rect, outer: Rect): Edges {
  const [top, left] = [inner.y - outer.y, inner.x - outer.x];
  return { top, left, right: outer.width - left - inner.width, bottom: outer.height - top - inner.height };
}

/** Turns an option into plain values, and the area that is then the containing block. Sides are named as written. */
export class OptionResolver {
  readonly area: Rect;
  /** Whether each function found its anchor or had a fallback. */
  isValid = true;
  private readonly values: PositionValues;
  private readonly mirror: Mirror;
  private readonly tracks: { x: Tracks; y: Tracks } | undefined;
  private readonly used = new Set<Side>();

  constructor(
    { values, mirror }: PositionOption,
    private readonly style: ComputedStyle,
    private readonly around: Surroundings,
  ) {
    const { block, mode, defaultAnchor } = around;
    this.values = values;
    this.mirror = mirror;
    const { positionArea } = values;
    this.tracks =
      defaultAnchor && positionArea !== 'none' ? physicalTracks(positionArea, mode, flowMode(style)) : undefined;
    this.area = this.tracks ? this.areaIn(block, defaultAnchor!.rect) : block;
  }

  /** Whether the position along the axis of a real side depends on the default anchor. Known after `resolve`. */
  follows(side: Side): boolean {
    return this.tracks !== undefined || this.used.has(side) || this.used.has(OPPOSITE[side]);
  }

  resolve(): PositionValues {
    const { values, mirror, around } = this;
    const changes: Record<string, unknown> = {};
    for (const side of SIDES) {
      const key = alignmentKey(side, around.mode);
      const isCentered = around.defaultAnchor !== undefined && values[key].keyword === 'anchor-center';
      if (isCentered) this.used.add(mirror[side]);
      const orZero = (value: LengthPercentage | string): LengthPercentage | string =>
        value === 'auto' && (this.tracks || isCentered) ? 0 : value;
      changes[mirror[side]] = orZero(this.lengthOf(side, side));
      changes[SIDE_KEYS[mirror[side]].margin] = orZero(this.lengthOf(SIDE_KEYS[side].margin, side));
    }
    for (const near of ['left', 'top'] as const) {
      const real = SIZES[isAcross(mirror[near]) ? 'left' : 'top'];
      SIZES[near].forEach((key, i) => (changes[real[i]!] = this.lengthOf(key, near)));
      changes[alignmentKey(mirror[near], around.mode)] = this.alignmentAlong(near);
    }
    return { ...values, ...changes };
  }

  /** The tracks taken of the grid that the anchor's edges draw on the containing block. */
  private areaIn(block: Rect, anchor: Rect): Rect {
    const anchorInsets = insetsOf(anchor, block);
    const insets = mapSides((real) => {
      const side = SIDES.find((each) => this.mirror[each] === real)!;
      const [start, end] = this.tracks![isAcross(side) ? 'x' : 'y'];
      const skipped = side === 'left' || side === 'top' ? start : 3 - end;
      const inset = anchorInsets[real];
      return [Math.min(0, inset), inset, inset + (isAcross(real) ? anchor.width : anchor.height)][skipped]!;
    });
    return insetRect(block, insets);
  }

  private lengthOf(key: (typeof ANCHORED_LENGTHS)[number], side: Side): LengthPercentage | string {
    const value = this.values[key];
    if (!hasAnchorFunction(value)) return value;
    const resolved = answerQueries(value, (query) => this.answer(query, side));
    this.isValid &&= resolved !== undefined;
    return resolved ?? INITIAL_STYLE[key];
  }

  private answer(query: AnchorQuery, side: Side): number | undefined {
    const { defaultAnchor, mode } = this.around;
    const isDefault = query.name === undefined || query.name === this.values.positionAnchor;
    const anchor = isDefault ? defaultAnchor : this.around.find(query.name!);
    if (!anchor) return undefined;
    const sizeAlong = (each: Side): number => anchor.rect[isAcross(this.mirror[each]) ? 'width' : 'height'];
    const modeOf = (keyword: string): FlowMode => (keyword.startsWith('self-') ? flowMode(this.style) : mode);
    if (query.kind === 'size') {
      const { size } = query;
      if (size === undefined) return sizeAlong(side);
      if (size === 'width' || size === 'height') return sizeAlong(size === 'width' ? 'left' : 'top');
      return sizeAlong(size.endsWith('block') ? modeOf(size).blockStart : modeOf(size).inlineStart);
    }

    // How far through the anchor the line is, as seen from the side of the inset.
    const target = query.side;
    let fraction: number | undefined;
    if (typeof target === 'number') fraction = fromSide(target, side, mode);
    else if (target === side || target === 'inside') fraction = 0;
    else if (target === OPPOSITE[side] || target === 'outside') fraction = 1;
    else if (/start|end/.test(target)) fraction = fromSide(target.endsWith('start') ? 0 : 1, side, modeOf(target));
    else return undefined;
    if (anchor.clippers[0]?.box === defaultAnchor?.clippers[0]?.box) this.used.add(this.mirror[side]);
    return insetsOf(anchor.rect, this.area)[this.mirror[side]] + fraction * sizeAlong(side);
  }

  /** In an area, `normal` aligns towards the anchor, or towards the only inset that is given. */
  private alignmentAlong(near: 'left' | 'top'): Alignment {
    const { values, mirror, tracks } = this;
    const { mode } = this.around;
    const far = OPPOSITE[near];
    const alignment = values[alignmentKey(near, mode)];
    const towards = (side: Side, modifier = alignment.modifier): Alignment => ({
      keyword: isStartSide(mirror[side], mode) ? 'start' : 'end',
      modifier,
    });
    if (isNormal(alignment)) {
      if (!tracks) return alignment;
      if ((values[near] === 'auto') !== (values[far] === 'auto')) {
        return towards(values[near] === 'auto' ? far : near, 'unsafe');
      }
      const [start, end] = tracks[near === 'left' ? 'x' : 'y'];
      if (start + end === 3) return { keyword: start === 0 ? 'anchor-center' : 'center', modifier: undefined };
      return towards(start === 0 ? far : near);
    }
    const edge = alignmentEdge(alignment.keyword, { mode, axis: axisOf(near, mode) }, this.style);
    if (edge === 'center' || alignment.keyword === 'stretch') return alignment;
    return towards((edge === 'start') === isStartSide(near, mode) ? near : far);
  }
}
