import type { Element } from '../../dom/nodes.ts';
import { clusterEnd } from '../../host/clusters.ts';
import type { FontMetrics } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { describeFont, lineHeightOf } from '../../style/font.ts';
import { createBox, isBlockContainer, isInFlow, isInlineLevel, type Box, type BoxNode, type TextBox } from '../box.ts';
import type { GeneratedContent } from './content.ts';

const SPACES = /^[ \t\n\r\f\u00a0]*/;
const PUNCTUATION_BEFORE = /^(?:\p{P}\p{M}*[ \u00a0\u2000-\u200a\u202f]*)*/u;
const PUNCTUATION_AFTER = /^(?:[\p{Pe}\p{Pi}\p{Pf}\p{Po}\p{Pc}]\p{M}*)*/u;

/** CSS Pseudo §2.2.1: where the first letter starts and ends, with the punctuation around it, after any white space. */
function firstLetterOf(text: string): [start: number, end: number] | undefined {
  const skip = (pattern: RegExp, at: number): number => at + pattern.exec(text.slice(at))![0].length;
  const start = skip(SPACES, 0);
  const letter = skip(PUNCTUATION_BEFORE, start);
  // As in browsers, punctuation that is alone in its text node stands for the letter.
  if (letter === text.length) return [start, letter];
  return /\S/.test(text[letter]!) ? [start, skip(PUNCTUATION_AFTER, clusterEnd(text, letter))] : undefined;
}

/** The properties that do not apply to a first letter keep their initial values. */
function restrict(style: ComputedStyle): ComputedStyle {
  return withValues(style, {
    display: style.float === 'none' ? 'inline' : 'block',
    position: 'static',
    width: 'auto',
    height: 'auto',
  });
}

/** CSS Inline §7: an initial letter, as a float whose capitals reach from the first line's to the baseline of a later one. */
function asInitialLetter(style: ComputedStyle, line: ComputedStyle, host: Host): ComputedStyle {
  if (style.initialLetter === 'normal' || style.writingMode !== 'horizontal-tb') return style;
  const { size, sink } = style.initialLetter;
  const metricsOf = (of: ComputedStyle): FontMetrics => host.font(describeFont(of)).metrics;
  const baselineIn = (height: number, { ascent, descent }: FontMetrics): number =>
    ascent + Math.floor((height - ascent - descent) / 2);
  const lineHeight = lineHeightOf(line, metricsOf(line));
  const capHeight = (size - 1) * lineHeight + metricsOf(line).capHeight;
  const sized = withValues(style, { fontSize: (style.fontSize * capHeight) / metricsOf(style).capHeight || 0 });
  const height = sink * lineHeight;
  const top = height - lineHeight + baselineIn(lineHeight, metricsOf(line)) - baselineIn(height, metricsOf(sized));
  return withValues(sized, { display: 'block', float: 'inline-start', lineHeight: height, position: 'relative', top });
}

function splitText(node: TextBox, element: Element, { styles, host }: GeneratedContent): BoxNode[] | undefined {
  const [start, end] = firstLetterOf(node.text) ?? [];
  if (!end) return undefined;
  const parent = (node.element === element && styles.ofPseudo(element, 'first-line')) || node.style;
  const style = asInitialLetter(restrict(styles.ofPseudo(element, 'first-letter', parent)!), parent, host);
  const kind = style.display === 'inline' ? 'inline' : 'lines';
  const box = createBox({
    kind,
    style,
    element,
    pseudo: 'first-letter',
    children: [{ ...node, style, text: node.text.slice(start, end) }],
  });
  return [{ ...node, text: node.text.slice(0, start) }, box, { ...node, text: node.text.slice(end) }];
}

/** The nodes with the first letter in a box of its own; `'none'` where something else starts the first line. */
function splitFirst(
  nodes: readonly BoxNode[],
  element: Element,
  generated: GeneratedContent,
): readonly BoxNode[] | 'none' | undefined {
  for (const [index, node] of nodes.entries()) {
    if (node.kind === 'text') {
      if (!/[^ \t\n\r\f\u00a0]/.test(node.text)) continue;
      const parts = splitText(node, element, generated);
      return parts ? nodes.toSpliced(index, 1, ...parts) : 'none';
    }
    if (node.pseudo === 'marker' || (!isInFlow(node) && node.pseudo !== 'first-letter')) continue;
    const isBlock = isBlockContainer(node) && !isInlineLevel(node);
    if (node.kind !== 'inline' && !isBlock) return 'none';
    const children = splitFirst(node.children, element, generated);
    if (children) return children === 'none' ? children : nodes.with(index, createBox({ ...node, children }));
  }
  return undefined;
}

/** A block container with its `::first-letter`, if it has one. */
export function withFirstLetter(box: Box, element: Element, generated: GeneratedContent): Box {
  if (!generated.styles.ofPseudo(element, 'first-letter')) return box;
  const children = splitFirst(box.children, element, generated);
  return typeof children === 'object' ? createBox({ ...box, children }) : box;
}
