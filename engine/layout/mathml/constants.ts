import type { SizedFace } from '../../host/fonts.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';

export type MathConstants = ReturnType<typeof mathConstants>;

/** The layout constants of §5.1, in px. A MATH table is not read, so all come from the font's ordinary metrics. */
export function mathConstants({ fontSize: em, mathStyle }: ComputedStyle, face: SizedFace) {
  const { xHeight, underlineThickness: rule } = face.metrics;
  const plus = face.ink('+');
  const isDisplay = mathStyle === 'normal';
  return {
    em,
    xHeight,
    rule,
    axisHeight: plus.height > 0 ? -(plus.y + plus.height / 2) : xHeight / 2,
    fractionGapMin: (isDisplay ? 3 : 1) * rule,
    stackGapMin: (isDisplay ? 7 : 3) * rule,
    subscriptShiftDown: xHeight / 3,
    subscriptTopMax: 0.8 * xHeight,
    subscriptBaselineDropMin: xHeight / 4,
    superscriptShiftUp: 0.9 * xHeight,
    superscriptShiftUpCramped: 0.7 * xHeight,
    superscriptBottomMin: xHeight / 4,
    superscriptBaselineDropMax: 0.6 * xHeight,
    superscriptBottomMaxWithSubscript: 0.8 * xHeight,
    subSuperscriptGapMin: 4 * rule,
    spaceAfterScript: em / 24,
    limitGapMin: 3 * rule,
    accentGap: 2 * rule,
    radicalVerticalGap: rule + (isDisplay ? xHeight : rule) / 4,
    radicalKernBeforeDegree: em / 18,
    radicalKernAfterDegree: (-6 * em) / 18,
    radicalDegreeBottomRaise: 0.6,
  };
}
