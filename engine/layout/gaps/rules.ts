import type { FlowMode } from '../../geometry/logical.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import { valueForGap } from '../../style/values/gap-list.ts';
import type { ComputedColor } from '../../syntax/color.ts';
import { isHorizontalAxis, otherAxis, type Axis } from '../alignment/axis.ts';
import { createBox, type Box } from '../box.ts';
import { usedLength } from '../edges.ts';
import type { Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import { createSpace } from '../space.ts';
import { collapsedStyle } from '../table/collapsed-borders.ts';
import type { Crossing, Gap, Gaps, Stretch } from './gaps.ts';

const PREFIX = { inline: 'columnRule', block: 'rowRule' } as const;

interface RuleLine {
  readonly width: number;
  readonly style: ComputedStyle['borderTopStyle'];
  readonly color: ComputedColor;
}

function isDrawn(style: RuleLine['style']): boolean {
  return style !== 'none' && style !== 'hidden';
}

function drawsAny({ values }: ComputedStyle['rowRuleStyle'][number]): boolean {
  return values.some(isDrawn);
}

export function hasRules({ columnRuleStyle, rowRuleStyle }: ComputedStyle): boolean {
  return columnRuleStyle.some(drawsAny) || rowRuleStyle.some(drawsAny);
}

/** CSS Gaps: the decorations of a container's gaps. */
class Rules {
  private readonly lines = new Map<Gap, RuleLine>();

  constructor(
    private readonly box: Box,
    private readonly gaps: Gaps,
  ) {
    for (const axis of ['inline', 'block'] as const) {
      gaps[axis].forEach((gap, index, { length }) => {
        const style = valueForGap(box.style[`${PREFIX[axis]}Style`], index, length);
        const width = isDrawn(style) ? valueForGap(box.style[`${PREFIX[axis]}Width`], index, length) : 0;
        this.lines.set(gap, { width, style, color: valueForGap(box.style[`${PREFIX[axis]}Color`], index, length) });
      });
    }
  }

  /** Each segment is drawn as the border of a box that has nothing else. */
  layout(axis: Axis, mode: FlowMode, context: LayoutContext): LogicalChild[] {
    return this.gaps[axis].flatMap((gap) => {
      const line = this.lines.get(gap)!;
      if (line.width === 0) return [];
      const rule = this.ruleBox(line, isHorizontalAxis(mode, axis));
      const across = gap.center - line.width / 2;
      return this.segmentsOf(gap, axis).flatMap(({ first, last }) => {
        const start = first.start + this.insetAt(first.before, axis, 'Start');
        const length = last.end - this.insetAt(last.after, axis, 'End') - start;
        if (length <= 0) return [];
        const [fixedInline, fixedBlock] = axis === 'inline' ? [line.width, length] : [length, line.width];
        const [inlineOffset, blockOffset] = axis === 'inline' ? [across, start] : [start, across];
        const space = createSpace(mode, fixedInline, fixedBlock, { fixedInline, fixedBlock });
        return { fragment: context.layout(rule, space), inlineOffset, blockOffset };
      });
    });
  }

  private ruleBox({ width, style, color }: RuleLine, isUpright: boolean): Box {
    const border = isUpright
      ? { borderLeftWidth: width, borderLeftStyle: collapsedStyle(style), borderLeftColor: color }
      : { borderTopWidth: width, borderTopStyle: collapsedStyle(style), borderTopColor: color };
    return createBox({
      kind: 'block',
      style: anonymousStyle(this.box.style, { display: 'block', ...border }),
      children: [],
    });
  }

  private breakOf(axis: Axis): ComputedStyle['rowRuleBreak'] {
    const value = this.box.style[`${PREFIX[axis]}Break`];
    return value === 'normal' && this.box.kind === 'columns' && axis === 'inline' ? 'intersection' : value;
  }

  private shows({ isCovered, neighbours }: Stretch, axis: Axis): boolean {
    if (isCovered) return this.breakOf(axis) === 'none';
    const visibility = this.box.style[`${PREFIX[axis]}VisibilityItems`];
    const needed = { all: 0, around: 1, between: 2, normal: this.box.kind === 'columns' ? 2 : 0 };
    return neighbours >= needed[visibility];
  }

  /** The runs of stretches that are drawn in one go. Where items span a crossing gap on both sides, none is seen. */
  private segmentsOf({ stretches }: Gap, axis: Axis): { first: Stretch; last: Stretch }[] {
    const segments: { first: Stretch; last: Stretch }[] = [];
    const stopsAtCrossings = this.breakOf(axis) === 'intersection';
    stretches.forEach((stretch, index) => {
      if (!this.shows(stretch, axis)) return;
      const open = segments.at(-1);
      const stops = stopsAtCrossings && stretch.before?.stretches.some(({ isCovered }) => !isCovered);
      if (open && open.last === stretches[index - 1] && !stops) open.last = stretch;
      else segments.push({ first: stretch, last: stretch });
    });
    return segments;
  }

  /** An end is a junction where a rule of the other direction passes, and otherwise a cap. */
  private insetAt(crossing: Crossing | undefined, axis: Axis, end: 'Start' | 'End'): number {
    const other = crossing?.stretches.find((stretch) => this.shows(stretch, otherAxis(axis)));
    const inset = this.box.style[`${PREFIX[axis]}Inset${other ? 'Junction' : 'Cap'}${end}`];
    if (inset !== 'overlap-join') return usedLength(inset, crossing?.size ?? 0);
    return other ? -(crossing!.size + this.lines.get(other.gap)!.width) / 2 : 0;
  }
}

/** In paint order. They go before the container's other children. */
export function layoutRules(box: Box, gaps: Gaps, { mode }: Frame, context: LayoutContext): LogicalChild[] {
  const rules = new Rules(box, gaps);
  const axes: Axis[] = box.style.ruleOverlap === 'row-over-column' ? ['inline', 'block'] : ['block', 'inline'];
  return axes.flatMap((axis) => rules.layout(axis, mode, context));
}
