import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import { toLayoutUnit } from '../edges.ts';
import { moveContent, type Content } from '../formatting-context.ts';

/** CSS Inline §6.2: cuts a block of lines off at the `text-box-edge` of its first and last lines. */
export function trimTextBox(content: Content, style: ComputedStyle, host: Host): Content {
  const { textBoxTrim, textBoxEdge } = style;
  const { firstBaseline, lastBaseline } = content;
  if (textBoxTrim === 'none' || style.writingMode !== 'horizontal-tb') return content;
  if (firstBaseline === undefined || lastBaseline === undefined) return content;
  const { over, under } = textBoxEdge === 'auto' ? ({ over: 'text', under: 'text' } as const) : textBoxEdge;
  const { ascent, descent, capHeight, xHeight } = host.font(describeFont(style)).metrics;
  const above = toLayoutUnit({ text: ascent, cap: capHeight, ex: xHeight }[over]);
  const start = textBoxTrim === 'trim-end' ? 0 : firstBaseline - above;
  const end = textBoxTrim === 'trim-start' ? content.blockSize : lastBaseline + (under === 'text' ? descent : 0);
  return { ...moveContent(content, -start), blockSize: end - start };
}
