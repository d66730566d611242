import type { ComputedStyle } from '../../style/computed-style.ts';
import type { FilterFunction } from '../../style/values/filter.ts';
import { usedColor } from '../../syntax/color.ts';
import type { Subject } from '../effects/subject.ts';
import { resolveResource, type SvgPainting } from '../svg/painting.ts';
import { COLOR_FUNCTIONS } from './color-matrices.ts';
import { appendFilterElement } from './filter-element.ts';
import type { Filter, Operation, Primitive } from './graph.ts';

/** Chromium draws no `<filter>` with more children than this either. */
const MOST_PRIMITIVES = 200;

/** The graph of one of the subject's properties. Nothing where it holds no valid filter. */
export function filterOf(
  property: 'filter' | 'backdropFilter',
  subject: Subject,
  painting: SvgPainting,
): Filter | undefined {
  const { element, style, origin, target } = subject;
  const { document } = painting;
  const primitives: Primitive[] = [];
  for (const item of style[property]) {
    if (item.kind === 'url') {
      const filter = resolveResource(item.url, element, 'filter', painting);
      if (filter) {
        painting.nesting.inResource(filter.element, () =>
          appendFilterElement(filter.element, target, primitives, filter.painting),
        );
      }
    } else {
      const operation = operationOf(item, style, property === 'backdropFilter');
      primitives.push({ operation, inputs: [primitives.length], region: undefined, isLinear: false });
    }
    if (primitives.length > MOST_PRIMITIVES) {
      const message = `The filter of <${element.name}> has more than ${MOST_PRIMITIVES} primitives, and is ignored.`;
      document.host.warn({ code: 'INVALID_VALUE', message, ...document.styles.document.locate(element) });
      return undefined;
    }
  }
  return primitives.length > 0 ? { origin: { x: origin.x, y: origin.y }, primitives } : undefined;
}

/** Filter Effects §13.1. A backdrop ends at the border box, and is mirrored there (Level 2 §3.1). */
function operationOf(item: FilterFunction, style: ComputedStyle, isBackdrop: boolean): Operation {
  if (item.kind === 'drop-shadow') {
    const { x, y, blur, color } = item.shadow;
    return { kind: 'drop-shadow', deviation: { x: blur, y: blur }, offset: { x, y }, color: usedColor(color, style) };
  }
  const { kind, amount } = item;
  if (kind === 'blur') return { kind, deviation: { x: amount, y: amount }, edgeMode: isBackdrop ? 'mirror' : 'none' };
  return { kind: 'color-matrix', matrix: COLOR_FUNCTIONS[kind](amount) };
}
