import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import type { SizedFace } from '../../host/fonts.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';

/** UAX #50: the scripts and symbols that stay upright in vertical text, less their brackets and dashes. */
const UPRIGHT =
  /[§©®±¼-¾×÷\u1100-\u11ff\u2460-\u24ff\u25a0-\u27bf\u2e80-\u3007\u3012\u3013\u3020-\u302f\u3031-\u30fb\u30fd-\ua4cf\uac00-\ud7ff\ud83c-\ud8bf\ue000-\ufaff\ufe30-\ufe48\uff01-\uff07\uff0a-\uff0c\uff0e-\uff19\uff1f-\uff3a\uff41-\uff5a]/;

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

/** An upright glyph takes a square if it is drawn for one, and otherwise the height of its font. */
export function uprightAdvance(cluster: string, face: SizedFace): number {
  return Math.abs(face.measure(cluster, 0) - face.size) < 0.01 ? face.size : face.metrics.ascent + face.metrics.descent;
}
