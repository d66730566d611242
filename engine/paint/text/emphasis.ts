import type { Point, Rect } from '../../geometry/rect.ts';
import { clustersOf } from '../../host/clusters.ts';
import type { TextRun } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { TextFragment } from '../../layout/fragment.ts';
import { emphasisSize, isEmphasisOver } from '../../layout/inline/emphasis.ts';
import { hasCentralBaseline, isCombined, isUpright } from '../../layout/inline/orientation.ts';
import { describeFont } from '../../style/font.ts';
import { centralBaseline, UNSPACED, uprightRun } from './upright.ts';

/** A mark, at an offset from the start of the text's baseline. An upright one is not turned with the line. */
export interface EmphasisMark {
  readonly run: TextRun;
  readonly x: number;
  readonly y: number;
  readonly isUpright: boolean;
}

/** Spaces, controls, and punctuation other than the few marks that stand for words. */
const UNMARKED = /^(?![#%&@§¶‰‱⁊⁋⁓〽＃％＆＠])[\p{Z}\p{C}\p{P}]/u;

/** CSS Text Decoration §3: a mark at the middle of each character. */
export function emphasisMarks(fragment: TextFragment, host: Host): EmphasisMark[] {
  const { box, run } = fragment;
  const { style } = box;
  const { face } = run;
  const { primary } = host.font(describeFont(style));
  const font = host.font({ ...describeFont(style), size: emphasisSize(style) });
  const [shaped] = font.shape(clustersOf(style.textEmphasisStyle)[0]!, UNSPACED);
  const own = shaped!.face;
  // The em box of the mark touches that of the text. In vertical text, that lies around the middle of the line.
  const descent = hasCentralBaseline(style) ? face.size / 2 - centralBaseline(primary) : face.metrics.emDescent;
  const y = Math.round(descent - own.metrics.emDescent + (isEmphasisOver(style) ? -face.size : own.size));
  // The ink is known only to the pixel, so a mark that is about centred in its advance is taken to be exactly so.
  const inkMiddle = centreOf(own.ink(shaped!.text)).x;
  const middle = Math.abs(inkMiddle - shaped!.width / 2) <= 0.5 ? shaped!.width / 2 : inkMiddle;
  let mark: EmphasisMark = { run: shaped!, x: -middle, y, isUpright: false };
  if (hasCentralBaseline(style) && isUpright(shaped!.text[0]!, style)) {
    const upright = uprightRun(shaped!.text, own).run;
    const centre = centreOf(upright.face.ink(upright.text));
    mark = { run: upright, x: -centre.y, y: y - centralBaseline(own) + centre.x, isUpright: true };
  }
  if (isCombined(style)) return [{ ...mark, x: mark.x + style.fontSize / 2 }];
  const clusters = clustersOf(run.text);
  let end = 0;
  return (run.direction === 'rtl' ? clusters.reverse() : clusters).flatMap((cluster) => {
    const advance = fragment.isUpright ? face.upright(cluster).advance : face.measure(cluster, 0);
    const x = end + advance / 2 + mark.x;
    end += advance + run.letterSpacing + (cluster === ' ' ? run.wordSpacing : 0);
    return UNMARKED.test(cluster) ? [] : { ...mark, x };
  });
}

function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}
