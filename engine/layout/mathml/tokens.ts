import type { Element } from '../../dom/nodes.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Host } from '../../host/host.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import { transformText } from '../../style/text-transform.ts';
import type { UnitContext } from '../../syntax/units.ts';
import type { Box } from '../box.ts';
import { createBlockContainer } from '../tree/containers.ts';
import {
  enclose,
  greatest,
  moved,
  type Algorithm,
  type Arrangement,
  type Extent,
  type Subject,
} from './arrangement.ts';
import { operatorIn } from './dictionary.ts';
import { drawnPart, signOf, type Sign } from './drawings.ts';
import type { Nature } from './formula.ts';
import { lacks, letteringOf } from './letters.ts';

/** How much larger a sum and an integral are in display style. */
const LARGE = { sum: 1.5, integral: 1.9 };
/** As in TeX, a fence that is a little short is left alone. */
const COVERAGE = 0.85;
/** Arrows and `=` lie on the math axis. */
const RELATION = /[=←-⇿⟵-⟿]/;

/** The ink of a text. An italic letter leans out of its advance, and `start` is the room for that on its left. */
function inkOfText(text: string, style: ComputedStyle, host: Host): Extent & { readonly start: number } {
  const runs = host.font(describeFont(style)).shape(text, { direction: 'ltr', letterSpacing: 0, wordSpacing: 0 });
  const inks = runs.map((run) => run.face.ink(run.text));
  const [ascent, descent] = [greatest(inks, ({ y }) => -y), greatest(inks, ({ y, height }) => y + height)];
  const [first, last] = [inks[0], inks.at(-1)];
  if (!first || !last || style.fontStyle === 'normal') return { start: 0, width: 0, ascent, descent };
  const start = Math.max(0, -first.x);
  return { start, width: start + Math.max(0, last.x + last.width - runs.at(-1)!.width), ascent, descent };
}

/** §3.2.1.1: a token is as high as its ink, whatever its line. */
function glyphs(text: string, { items: [line], measure, context }: Subject): Arrangement {
  const { start, width, ascent, descent } = inkOfText(text, line!.style, context.host);
  const part = measure(line!);
  return { parts: [{ part, x: start, rise: 0 }], width: part.width + width, ascent, descent };
}

function raised({ parts, width, ascent, descent }: Arrangement, rise: number): Arrangement {
  return { parts: moved(parts, 0, rise), width, ascent: ascent + rise, descent: descent - rise };
}

function onAxis(arrangement: Arrangement, { constants }: Subject): Arrangement {
  return raised(arrangement, constants.axisHeight - (arrangement.ascent - arrangement.descent) / 2);
}

/** A text font's prime is high already, and would be twice as high in a superscript. */
function onBaseline(arrangement: Arrangement): Arrangement {
  return raised(arrangement, arrangement.descent);
}

/** §3.2.4.3: what an operator is to cover along the block axis. */
function blockTarget(
  natural: Extent,
  { stretch, constants, length }: Subject,
  isSymmetric: boolean,
): Omit<Extent, 'width'> {
  if (!stretch || 'width' in stretch) return natural;
  const { axisHeight } = constants;
  const half = Math.max(stretch.ascent - axisHeight, stretch.descent + axisHeight);
  const [above, below] = isSymmetric ? [half, half] : [stretch.ascent - axisHeight, stretch.descent + axisHeight];
  const unstretched = natural.ascent + natural.descent;
  const least = Math.max(0, length('minsize', unstretched) ?? unstretched);
  const size = clamp(above + below, least, Math.max(least, length('maxsize', unstretched) ?? Infinity));
  const share = above + below > 0 ? above / (above + below) : 0.5;
  return { ascent: share * size + axisHeight, descent: (1 - share) * size - axisHeight };
}

/** The font's glyph where there is one and it is large enough; or else a drawing. */
function stretchable(text: string, sign: Sign, hasGlyph: boolean): Algorithm {
  return (subject) => {
    const { stretch, constants } = subject;
    const { em } = constants;
    const glyph = hasGlyph ? glyphs(text, subject) : undefined;
    if (sign.isLying) {
      const isRelation = RELATION.test(text);
      const natural = glyph?.width ?? (isRelation ? 1 : 0.4) * em;
      const width = Math.max(natural, stretch && 'width' in stretch ? stretch.width : 0);
      // The caret and the tilde of ASCII are too large for accents.
      if (glyph && natural >= COVERAGE * width && !(stretch && /[\^~]/.test(text))) return glyph;
      const drawn = enclose([{ part: drawnPart(sign.draw(width, constants), subject), x: 0, rise: 0 }], width);
      return isRelation ? onAxis(drawn, subject) : drawn;
    }
    const natural = glyph ?? { width: 0, ascent: 0.7 * em, descent: 0.2 * em };
    // A text font's brackets are not centred on the axis, and suit its letters all the same.
    const needed = blockTarget(natural, subject, false);
    if (glyph && glyph.ascent + glyph.descent >= COVERAGE * (needed.ascent + needed.descent)) return glyph;
    const { ascent, descent } = blockTarget(natural, subject, stretch?.operator.isSymmetric ?? false);
    const part = drawnPart(sign.draw(ascent + descent, constants), subject);
    return enclose([{ part, x: em / 12, rise: -descent }], part.width + em / 6);
  };
}

/** What a token with nothing but text in it is, and the one line that it holds. */
export function textToken(
  element: Element,
  style: ComputedStyle,
  written: string,
  units: UnitContext,
  host: Host,
): [Nature, Box] {
  const trimmed = written.replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '');
  const { primary } = host.font(describeFont(style));
  const isMathAuto = style.textTransform === 'math-auto';
  const { text, changes } = letteringOf(trimmed, isMathAuto, primary);
  const core = element.name === 'mo' ? { element, text: trimmed, units } : undefined;
  const isLarge = core && style.mathStyle === 'normal' && operatorIn('prefix', core).isLarge;
  const fontSize = style.fontSize * (isLarge ? LARGE[/[∫-∳]/.test(text) ? 'integral' : 'sum'] : 1);
  const textTransform = isMathAuto ? 'none' : style.textTransform;
  const used = style.remember(`math token ${fontSize} ${Object.keys(changes).join()}`, () =>
    anonymousStyle(style, { ...changes, display: 'block', fontSize, textTransform }),
  );
  const line = createBlockContainer({ style: used }, [{ kind: 'text', style: used, element, text }]);

  const shown = transformText(text, { style: used, element });
  const sign = core && signOf(trimmed);
  let algorithm: Algorithm = (subject) => glyphs(shown, subject);
  if (/^[′-‷]+$/.test(text) && style.mathDepth > 0) algorithm = (subject) => onBaseline(glyphs(shown, subject));
  else if (isLarge) algorithm = (subject) => onAxis(glyphs(shown, subject), subject);
  else if (sign) algorithm = stretchable(shown, sign, !lacks(primary, text) && !/\p{M}/u.test(text));
  return [{ algorithm, units, core, isSpaceLike: element.name === 'mtext' }, line];
}
