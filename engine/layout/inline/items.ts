import { NO_EDGES } from '../../geometry/rect.ts';
import { trimmed } from '../../host/cache.ts';
import type { Font } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import { transformText } from '../../style/text-transform.ts';
import { collapseSpaces } from '../../style/white-space.ts';
import { isFloating, isPositionedOutOfFlow, type Box, type BoxNode, type TextBox } from '../box.ts';
import { borderOf, marginOf, paddingOf } from '../edges.ts';
import { isIsolate, type JoiningText } from './joining.ts';

/** An inline box, or the root inline box that the block container makes. */
export interface InlineBox {
  readonly box: Box;
  readonly style: ComputedStyle;
  readonly parent: InlineBox | undefined;
  readonly depth: number;
  readonly font: Font;
  /** Whether it has any margin, border or padding. */
  readonly hasEdges: boolean;
}

/** `open` and `close` are the ends of an inline box; `break` is a forced break, and `opportunity` a permitted one. */
type ItemKind = 'text' | 'tab' | 'break' | 'opportunity' | 'open' | 'close' | 'atomic' | 'float' | 'absolute';

export interface InlineItem {
  readonly kind: ItemKind;
  readonly node: BoxNode;
  /** The inline box that it is in, or that it opens or closes. */
  readonly owner: InlineBox;
  /** Its part of the text. */
  readonly start: number;
  readonly end: number;
}

/** The content of an inline formatting context, flattened: all its text as one string, and what each part belongs to. */
export interface InlineItems extends JoiningText {
  readonly root: InlineBox;
  readonly items: readonly InlineItem[];
}

const OBJECT_REPLACEMENT = '\ufffc';

export function wraps(style: ComputedStyle): boolean {
  return style.textWrapMode === 'wrap';
}

export function collectItems(container: Box, host: Host): InlineItems {
  const { style } = container;
  const font = host.font(describeFont(style));
  const root: InlineBox = { box: container, style, parent: undefined, depth: 0, font, hasEdges: false };
  const collector = new ItemCollector(host);
  collector.addChildren(root);
  return { root, text: collector.text, items: trimmed(collector.items), isolationEdges: collector.isolationEdges };
}

/** Does phase I of white space processing (CSS Text §4.1.1) on the way. */
class ItemCollector {
  readonly items: InlineItem[] = [];
  text = '';
  isolationEdges: Set<number> | undefined;
  /** The last part of the text. Looking at the end of the whole would flatten it each time. */
  private tail = '';
  /** A space here would collapse: after the start of a line, or after a space that may or may not wrap. */
  private collapsesAfter: 'start' | 'wrap' | 'nowrap' | undefined = 'start';

  constructor(private readonly host: Host) {}

  addChildren(owner: InlineBox): void {
    for (const node of owner.box.children) {
      if (node.kind === 'text') this.addText(node, owner);
      else if (node.kind === 'line-break') {
        this.add(node.element?.name === 'wbr' ? 'opportunity' : 'break', node, owner);
      } else if (isPositionedOutOfFlow(node)) this.add('absolute', node, owner);
      else if (isFloating(node)) this.add('float', node, owner);
      else if (node.kind === 'inline') this.addInline(node, owner);
      else this.add('atomic', node, owner, OBJECT_REPLACEMENT);
    }
  }

  private add(kind: ItemKind, node: BoxNode, owner: InlineBox, text: string = kind === 'break' ? '\n' : ''): void {
    const start = this.text.length;
    this.items.push({ kind, node, owner, start, end: start + text.length });
    if (text === '') return;
    this.text += text;
    this.tail = text;
    this.collapsesAfter = kind === 'break' ? 'start' : undefined;
  }

  private addInline(box: Box, parent: InlineBox): void {
    const { style } = box;
    const hasEdges =
      marginOf(style, 100) !== NO_EDGES || borderOf(style) !== NO_EDGES || paddingOf(style, 100) !== NO_EDGES;
    const inline = { box, style, parent, depth: parent.depth + 1, font: this.host.font(describeFont(style)), hasEdges };
    const start = this.text.length;
    this.add('open', box, inline);
    this.addChildren(inline);
    this.add('close', box, inline);
    if (isIsolate(style)) (this.isolationEdges ??= new Set()).add(start).add(this.text.length);
  }

  private addText(node: TextBox, owner: InlineBox): void {
    const { style } = node;
    const text = style.textTransform === 'none' ? node.text : transformText(node.text, node, this.tail.slice(-2));
    if (style.whiteSpaceCollapse === 'collapse') return this.addCollapsible(text, node, owner);
    const keepsSpaces = style.whiteSpaceCollapse !== 'preserve-breaks';
    for (const part of text.split(keepsSpaces ? /([\n\t])|[\r\f]/ : /(\n)/)) {
      if (!part) continue;
      this.host.checkDeadline();
      if (part === '\n') this.add('break', node, owner);
      else if (!keepsSpaces) this.addCollapsible(part, node, owner);
      else this.add(part === '\t' ? 'tab' : 'text', node, owner, part);
    }
  }

  private addCollapsible(source: string, node: TextBox, owner: InlineBox): void {
    let text = collapseSpaces(source);
    if (this.collapsesAfter && text.startsWith(' ')) {
      text = text.slice(1);
      // The space is gone, but a line may still wrap where it was.
      if (this.collapsesAfter === 'nowrap' && wraps(node.style)) this.add('opportunity', node, owner);
    }
    if (text === '') return;
    this.add('text', node, owner, text);
    if (text.endsWith(' ')) this.collapsesAfter = node.style.textWrapMode;
  }
}
