import { clustersOf } from '../../host/clusters.ts';
import type { TextRun } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { TextFragment } from '../../layout/fragment.ts';
import { emDescent, emphasisFont, isEmphasisOver } from '../../layout/inline/emphasis.ts';
import { uprightAdvance } from '../../layout/inline/orientation.ts';

/** A mark, at an offset from the start of the text's baseline. */
export interface EmphasisMark {
  readonly run: TextRun;
  readonly x: number;
  readonly y: number;
}

const UNMARKED = /^[\p{Z}\p{C}]/u;

/** CSS Text Decoration §3: a mark at the middle of each character but the spaces. */
export function emphasisMarks({ box: { style }, run, isUpright }: TextFragment, host: Host): EmphasisMark[] {
  const options = { direction: 'ltr', letterSpacing: 0, wordSpacing: 0 } as const;
  const [mark] = emphasisFont(style, host).shape(clustersOf(style.textEmphasisStyle)[0]!, options);
  const { face } = run;
  const y = isEmphasisOver(style)
    ? emDescent(face) - face.size - emDescent(mark!.face)
    : emDescent(face) + mark!.face.size - emDescent(mark!.face);
  const clusters = clustersOf(run.text);
  let end = 0;
  return (run.direction === 'rtl' ? clusters.reverse() : clusters).flatMap((cluster) => {
    const advance = isUpright ? uprightAdvance(cluster, face) : face.measure(cluster, 0);
    const x = end + (advance - mark!.width) / 2;
    end += advance + run.letterSpacing + (cluster === ' ' ? run.wordSpacing : 0);
    return UNMARKED.test(cluster) ? [] : { run: mark!, x, y };
  });
}
