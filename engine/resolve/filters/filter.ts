import type { Filter, Operation, Primitive } from '../../display/filter-graph.ts';
import type { Shape } from '../../geometry/shape.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { FilterFunction } from '../../style/values/filter.ts';
import { usedColor } from '../../syntax/color.ts';
import { followUrl, type Referrer } from '../referrer.ts';
import type { Artwork, ResolvedEffects } from '../resolved.ts';
import type { Subject } from '../subject.ts';
import { COLOR_FUNCTIONS } from './color-matrices.ts';
import { appendFilterElement } from './filter-element.ts';

/** Chromium draws no `<filter>` with more children than this either. */
const MOST_PRIMITIVES = 200;

/** The graph of one of the subject's properties. Nothing where it holds no valid filter. */
export function filterOf(
  property: 'filter' | 'backdropFilter',
  subject: Subject,
  referrer: Referrer,
): Filter<Artwork> | undefined {
  const { element, style, origin, target } = subject;
  const { document } = referrer;
  const primitives: Primitive<Artwork>[] = [];
  for (const item of style[property]) {
    if (item.kind === 'url') {
      const filter = followUrl(item.url, element, 'filter', referrer);
      if (filter) appendFilterElement(filter.element, target, primitives, filter.inside);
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

export function backdropOf(subject: Subject, shape: Shape, referrer: Referrer): ResolvedEffects['backdrop'] {
  const filter = filterOf('backdropFilter', subject, referrer);
  return filter && { filter, shape };
}

/** Filter Effects §13.1. A backdrop ends at the border box, and is mirrored there (Level 2 §3.1). */
function operationOf(item: FilterFunction, style: ComputedStyle, isBackdrop: boolean): Operation<never> {
  if (item.kind === 'drop-shadow') {
    const { x, y, blur, color } = item.shadow;
    return { kind: 'drop-shadow', deviation: { x: blur, y: blur }, offset: { x, y }, color: usedColor(color, style) };
  }
  const { kind, amount } = item;
  if (kind === 'blur') return { kind, deviation: { x: amount, y: amount }, edgeMode: isBackdrop ? 'mirror' : 'none' };
  return { kind: 'color-matrix', matrix: COLOR_FUNCTIONS[kind](amount) };
}
