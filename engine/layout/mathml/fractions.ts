import { centred, enclose, type Arrangement, type Subject } from './arrangement.ts';
import { drawnPart, penWidth } from './drawings.ts';

/** §3.3.2: the bar lies on the math axis, and each part keeps a gap from it. */
export function fraction(subject: Subject): Arrangement {
  const { items, measure, length, constants } = subject;
  const { rule, axisHeight, xHeight, fractionGapMin, stackGapMin } = constants;
  const [numerator, denominator] = [measure(items[0]!), measure(items[1]!)];
  const width = Math.max(numerator.width, denominator.width);
  const thickness = Math.max(0, length('linethickness', rule) ?? rule);
  const bar = thickness > 0 ? penWidth(thickness) : 0;
  const gap = bar > 0 ? bar / 2 + fractionGapMin : stackGapMin / 2;
  // Letters with and without ascenders or descenders keep one baseline, as far as there is room.
  const isDisplay = subject.box.style.mathStyle === 'normal';
  const [leastUp, leastDown] = isDisplay ? [1.4 * xHeight, 1.4 * xHeight] : [0.9 * xHeight, 0.75 * xHeight];
  const parts = [
    centred(numerator, width, Math.max(leastUp, axisHeight + gap + numerator.descent)),
    centred(denominator, width, -Math.max(leastDown, gap - axisHeight + denominator.ascent)),
  ];
  if (bar > 0) {
    const line = { path: `M0 ${bar / 2}H${width}`, thickness: bar, width, height: bar };
    parts.push({ part: drawnPart(line, subject), x: 0, rise: axisHeight - bar / 2 });
  }
  return enclose(parts, width);
}
