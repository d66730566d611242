import { enclose, moved, type Arrangement, type Subject } from './arrangement.ts';
import { drawnPart, penWidth } from './drawings.ts';
import { row } from './rows.ts';

/** §3.3.3: a surd as tall as the base, and a bar over it. */
function radicalOver(base: Arrangement, subject: Subject): Arrangement {
  const { em, rule, xHeight, radicalVerticalGap } = subject.constants;
  const pen = penWidth(rule);
  const descent = Math.max(base.descent, 0) + rule;
  const height = descent + Math.max(base.ascent, 1.3 * xHeight) + radicalVerticalGap + 2 * pen;
  const surd = Math.min(0.9 * em, 0.5 * em + height / 8);
  const width = surd + base.width + em / 12;
  const [tick, foot] = [height - Math.min(0.45 * height, 0.8 * em), height - pen / 2];
  const down = (x: number): string => `${0.25 * surd + x} ${tick}L${0.55 * surd} ${foot}`;
  const path = `M${0.05 * surd} ${tick + em / 10}L${down(0)}L${surd} ${pen / 2}H${width}M${down(-0.6 * pen)}`;
  const sign = { part: drawnPart({ path, thickness: pen, width, height }, subject), x: 0, rise: -descent };
  const all = enclose([...moved(base.parts, surd), sign], width);
  return { ...all, ascent: all.ascent + rule };
}

export function squareRoot(subject: Subject): Arrangement {
  return radicalOver(row(subject), subject);
}

/** `<mroot>`: the index sits in the crook of the surd. */
export function indexedRoot(subject: Subject): Arrangement {
  const { items, measure, constants } = subject;
  const [base, index] = [measure(items[0]!), measure(items[1]!)];
  const radical = radicalOver(enclose([{ part: base, x: 0, rise: 0 }], base.width), subject);
  const x = constants.radicalKernBeforeDegree;
  const start = x + Math.max(0, index.width + constants.radicalKernAfterDegree);
  const bottom = constants.radicalDegreeBottomRaise * (radical.ascent + radical.descent) - radical.descent;
  return enclose(
    [...moved(radical.parts, start), { part: index, x, rise: bottom + index.descent }],
    start + radical.width,
  );
}
