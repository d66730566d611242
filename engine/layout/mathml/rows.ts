import type { Box } from '../box.ts';
import { enclose, greatest, moved, type Arrangement, type PlacedPart, type Subject } from './arrangement.ts';
import type { Form } from './dictionary.ts';
import { natureOf, operatorOf } from './formula.ts';

/** §3.3.1: children side by side on one baseline, with the operators spaced, and stretched to cover the others. */
export function row({ box, items, measure, stretch }: Subject): Arrangement {
  const solid = items.filter((item) => !natureOf(item)?.isSpaceLike);
  const formOf = (item: Box): Form => {
    if (solid.length > 1 && item === solid[0]) return 'prefix';
    return solid.length > 1 && item === solid.at(-1) ? 'postfix' : 'infix';
  };
  const operators = items.map((item) => operatorOf(item, formOf(item)));
  const rigid = items.filter((_, index) => operators[index]?.stretchAxis !== 'block');
  const covered = (rigid.length > 0 || stretch ? rigid : items).map((item) => measure(item));
  const target = {
    ascent: greatest(covered, (part) => part.ascent),
    descent: greatest(covered, (part) => part.descent),
  };
  // Space goes around a whole embellished operator, and so is left to the row around that.
  const addsSpace = !natureOf(box)!.core;

  let x = 0;
  const parts = items.map((item, index): PlacedPart => {
    const operator = operators[index];
    const part = measure(item, !stretch && operator?.stretchAxis === 'block' ? { ...target, operator } : undefined);
    const { lspace = 0, rspace = 0 } = (addsSpace && operator) || {};
    const placed = { part, x: x + lspace, rise: 0 };
    x += lspace + part.width + rspace;
    return placed;
  });
  return enclose(parts, x);
}

/** `<mpadded>` (§3.3.6): a row with a size and an offset of the author's choice. */
export function padded(subject: Subject): Arrangement {
  const inner = row(subject);
  const size = (name: string, usual: number): number => Math.max(0, subject.length(name) ?? usual);
  return {
    parts: moved(inner.parts, size('lspace', 0), subject.length('voffset')),
    width: size('width', inner.width),
    ascent: size('height', inner.ascent),
    descent: size('depth', inner.descent),
  };
}

/** `<mspace>` (§3.2.5). */
export function blankSpace({ length }: Subject): Arrangement {
  const size = (name: string): number => Math.max(0, length(name) ?? 0);
  return { parts: [], width: size('width'), ascent: size('height'), descent: size('depth') };
}
