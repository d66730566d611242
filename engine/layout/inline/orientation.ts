import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';

/** UAX #50: what is not rotated in vertical text. The font has vertical forms for the brackets and dashes among them. */
const UPRIGHT = new RegExp(
  '[§©®±¼-¾×÷\u02ea\u02eb\u1100-\u11ff\u1401-\u167f\u18b0-\u18ff‖†‡‰‱※‼⁂⁇-⁉⁑℀℁℃-℉ℏℓ℔№℗℞-℣℥℧℩℮ℵ-ℿⅅ-⅊⅌⅍⅏-↉∞∴∵' +
    '\u2300-\u2307\u230c-\u231f\u2324-\u232b\u237d-\u239a\u23be-\u23db\u23e2-\u24ff\u25a0-\u2619\u2620-\u2767\u2776-\u2793' +
    '\u2b12-\u2b2f\u2b50-\u2b59\u2bb8-\u2bff\u2e80-\ua4cf\ua960-\ua97f\uac00-\ud7ff\ud83c-\ud8bf\ue000-\ufaff\ufe10-\ufe1f' +
    '\ufe30-\ufe48\ufe50-\ufe57\ufe59-\ufe62\ufe67-\ufe6f\uff01-\uff0c\uff0e-\uff1b\uff1f-\uff60\uffe0-\uffe7\ufffc\ufffd]',
);

/** The line-relative directions (CSS Writing Modes §6.3) as a flow mode: it starts at line-left and at line-over. */
export function lineMode({ writingMode }: Pick<FlowMode, 'writingMode'>): FlowMode {
  return flowMode({ writingMode: writingMode === 'vertical-lr' ? 'vertical-rl' : writingMode, direction: 'ltr' });
}

/** CSS Writing Modes §4.2: vertical text is aligned by its middle, unless all of it lies on its side. */
export function hasCentralBaseline({ writingMode, textOrientation }: ComputedStyle): boolean {
  return (writingMode === 'vertical-rl' || writingMode === 'vertical-lr') && textOrientation !== 'sideways';
}

/** For text with a central baseline: whether the cluster that starts with this code unit stands upright. */
export function isUpright(codeUnit: string, style: ComputedStyle): boolean {
  return style.textOrientation === 'upright' || UPRIGHT.test(codeUnit);
}

/** CSS Writing Modes §9.1: whether text is set across a vertical line, as one upright character. */
export function isCombined({ textCombineUpright, writingMode }: ComputedStyle): boolean {
  return textCombineUpright === 'all' && writingMode.startsWith('vertical');
}
