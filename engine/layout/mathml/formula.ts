import { flowMode } from '../../geometry/logical.ts';
import { describeFont } from '../../style/font.ts';
import type { UnitContext } from '../../syntax/units.ts';
import { createBox, isInlineLevel, isPositionedOutOfFlow, variantOf, type Box, type MathBox } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import type {
  Content,
  FormattingContext,
  Frame,
  IntrinsicSizes,
  LayoutContext,
  LogicalChild,
} from '../formatting-context.ts';
import { placeholderIn } from '../placement.ts';
import { createSpace, type ConstraintSpace } from '../space.ts';
import type { Algorithm, Arrangement, Part, Subject } from './arrangement.ts';
import { lengthAttribute } from './attributes.ts';
import { mathConstants } from './constants.ts';
import { operatorIn, type CoreOperator, type Form, type Operator } from './dictionary.ts';

/** What a box is, apart from its children. */
export interface Nature {
  readonly algorithm: Algorithm;
  readonly units: UnitContext;
  /** Set for an embellished operator (§3.2.4.1). */
  readonly core?: CoreOperator | undefined;
  /** The child that is or holds that core. */
  readonly coreChild?: Box | undefined;
  readonly isSpaceLike?: boolean;
}

/** A stretched operator is a box of its own, so that layout can remember it like any other. */
function stretched(box: MathBox, stretch: Subject['stretch']): Box {
  return variantOf(box, stretch, () => createBox({ ...box, math: new Formula(natureOf(box)!, stretch) }));
}

/** The formatting context of one math box. It does what is the same for all, and leaves the rest to an algorithm. */
export class Formula implements FormattingContext {
  constructor(
    readonly nature: Nature,
    private readonly stretch?: Subject['stretch'],
  ) {}

  /** A formula does not wrap, so it has one width. */
  contentSizes(box: Box, _blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
    const width = toLayoutUnit(Math.max(0, this.arrange(box, context).width));
    return { min: width, max: width };
  }

  layout(box: Box, { mode, inlineSize }: Frame, _space: ConstraintSpace, context: LayoutContext): Content {
    const { parts, width, ascent, descent } = this.arrange(box, context);
    const isCentred = box.element?.name === 'mfrac' || (box.element?.name === 'math' && !isInlineLevel(box));
    const start = isCentred ? Math.max(0, inlineSize - width) / 2 : 0;
    const children = parts.map(({ part, x, rise }): LogicalChild => {
      const { fragment } = part;
      const inlineOffset = toLayoutUnit(start + x + fragment.margin[mode.inlineStart]);
      return { fragment, inlineOffset, blockOffset: toLayoutUnit(ascent - rise - part.ascent + fragment.margin.top) };
    });
    for (const child of box.children as Box[]) {
      if (isPositionedOutOfFlow(child)) children.push(placeholderIn(child, mode, {}));
    }
    const baseline = toLayoutUnit(ascent);
    const blockSize = toLayoutUnit(Math.max(0, ascent + descent));
    return { children, blockSize, firstBaseline: baseline, lastBaseline: baseline };
  }

  private arrange(box: Box, context: LayoutContext): Arrangement {
    const { algorithm, units, coreChild } = this.nature;
    const { style } = box;
    const constants = style.remember(mathConstants, () =>
      mathConstants(style, context.host.font(describeFont(style)).primary),
    );
    const space = createSpace(flowMode(style), undefined, undefined);
    const measure = (child: Box, stretch = child === coreChild ? this.stretch : undefined): Part => {
      const used = stretch && child.kind === 'math' ? stretched(child, stretch) : child;
      const fragment = context.layout(used, space);
      const { margin, width, height, firstBaseline = height } = fragment;
      // §3.5.1: the middle of a table is on the math axis.
      const baseline = child.kind === 'table' ? height / 2 + constants.axisHeight : firstBaseline;
      const [ascent, descent] = [margin.top + baseline, height - baseline + margin.bottom];
      return { fragment, width: margin.left + width + margin.right, ascent, descent };
    };
    const items = box.children.filter((child) => !isPositionedOutOfFlow(child)) as Box[];
    const length: Subject['length'] = (name, basis) => lengthAttribute(box.element, name, units, basis);
    return algorithm({ box, items, constants, context, stretch: this.stretch, measure, length });
  }
}

export function natureOf(box: Box | undefined): Nature | undefined {
  return box?.kind === 'math' ? (box.math as Formula).nature : undefined;
}

/** The properties that a box has where it stands, if it is an embellished operator. */
export function operatorOf(box: Box | undefined, position: Form): Operator | undefined {
  const core = natureOf(box)?.core;
  return core && operatorIn(position, core);
}
