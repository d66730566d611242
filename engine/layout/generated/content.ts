import { languageOf } from '../../dom/language.ts';
import type { Element } from '../../dom/nodes.ts';
import { NO_SIZE, type Host } from '../../host/host.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import { naturalSizeAt, naturalSizeOfImage, orientedImage } from '../../style/images.ts';
import type { ContentItem } from '../../style/properties/generated.ts';
import type { Styles } from '../../style/styles.ts';
import type { Image } from '../../style/values/image.ts';
import { percentage } from '../../syntax/length.ts';
import { createBox, type Box, type BoxNode, type ReplacedContent } from '../box.ts';
import { CounterStyles } from './counter-styles.ts';
import { Counters, LIST_ITEM } from './counters.ts';
import { quotesFor } from './quotes.ts';

const FILLING = { display: 'inline', width: percentage(100), height: percentage(100) } as const;

/** Nothing where the image failed to load. */
export function imageContent(value: Image, style: ComputedStyle, host: Host): ReplacedContent | undefined {
  if (value.kind !== 'url') {
    return { kind: 'generated', value, naturalSize: naturalSizeOfImage(value, style, host) ?? NO_SIZE };
  }
  const image = orientedImage(value.url, style, host);
  return image && { kind: 'image', image, naturalSize: naturalSizeAt(image, value.resolution) };
}

export function anonymousImage(replaced: ReplacedContent, parent: ComputedStyle): Box {
  if (replaced.naturalSize !== NO_SIZE) {
    return createBox({
      kind: 'replaced',
      style: anonymousStyle(parent, { display: 'inline' }),
      children: [],
      replaced,
    });
  }
  // In browsers, a gradient fills its pseudo-element, and takes no room of its own.
  const empty = { ...replaced, naturalSize: { width: 0, height: 0, ratio: undefined } };
  return createBox({ kind: 'replaced', style: anonymousStyle(parent, FILLING), children: [], replaced: empty });
}

/** CSS Generated Content §1.2: an element whose `content` is one image shows that image instead of its children. */
export function replacedByContent(element: Element, style: ComputedStyle, host: Host): Box | undefined {
  const item = typeof style.content === 'string' || style.content.length > 1 ? undefined : style.content[0];
  if (item?.kind !== 'image') return undefined;
  const replaced = imageContent(item.image, style, host);
  return createBox(
    replaced
      ? { kind: 'replaced', style, element, children: [], replaced }
      : { kind: style.display === 'inline' ? 'inline' : 'block', style, element, children: [] },
  );
}

type TextItem = Exclude<ContentItem, { kind: 'image' }>;

/** What the walk did with counters and quotes: it went through an element or pseudo-element, or read some text. */
export type Step =
  | { readonly style: ComputedStyle; readonly element: Element | undefined; readonly inner: readonly Step[] }
  | { readonly style: ComputedStyle; readonly element: Element; readonly item: TextItem; readonly text: string };

const LIST_ITEM_NUMBER: TextItem = { kind: 'counter', name: LIST_ITEM, style: 'decimal', separator: undefined };

/** CSS Generated Content §2. Counters and quotes depend on all that came before, so this is asked in tree order. */
export class GeneratedContent {
  /** The elements whose kept boxes show another number or quote than they should now. */
  readonly outdated: Element[] = [];
  readonly counterStyles: CounterStyles;
  private readonly counters = new Counters();

  private readonly steps: Step[] = [];
  /** For each element that has been entered: where its steps start, and whether it changed a counter itself. */
  private readonly starts: number[] = [];
  private readonly hasCounted: boolean[] = [];

  constructor(
    readonly styles: Styles,
    readonly host: Host,
  ) {
    this.counterStyles = new CounterStyles(styles.counterStyles);
  }

  enter(style: ComputedStyle, element?: Element): void {
    this.starts.push(this.steps.length);
    this.hasCounted.push(this.counters.enter(style, element));
  }

  /** Gives what was done since `enter`, where counters or quotes had a part in it. */
  leave(style: ComputedStyle, element?: Element): Step | undefined {
    const { steps } = this;
    const start = this.starts.pop()!;
    this.counters.leave();
    if (!this.hasCounted.pop() && steps.length === start) return undefined;
    steps.push({ style, element, inner: steps.splice(start) });
    return steps.at(-1);
  }

  /** Stands in for the walk through an element whose boxes are kept. */
  repeat(step: Step): void {
    this.steps.push(step);
    this.replay(step);
  }

  listItemNumber(element: Element, style: ComputedStyle): number {
    return Number(this.read(LIST_ITEM_NUMBER, element, style));
  }

  /** The children of one of an element's pseudo-elements. */
  nodesOf(items: readonly ContentItem[], element: Element, style: ComputedStyle): BoxNode[] {
    const nodes: BoxNode[] = [];
    let text = '';
    const endText = (): void => {
      if (text !== '') nodes.push({ kind: 'text', style, element, text });
      text = '';
    };
    for (const item of items) {
      if (item.kind !== 'image') text += this.read(item, element, style);
      else {
        const replaced = imageContent(item.image, style, this.host);
        endText();
        if (replaced) nodes.push(anonymousImage(replaced, style));
      }
    }
    endText();
    return nodes;
  }

  private replay(step: Step): void {
    if ('inner' in step) {
      this.counters.enter(step.style, step.element);
      for (const inner of step.inner) this.replay(inner);
      this.counters.leave();
    } else if (this.textOf(step.item, step.element, step.style) !== step.text) this.outdated.push(step.element);
  }

  private read(item: TextItem, element: Element, style: ComputedStyle): string {
    const text = this.textOf(item, element, style);
    if (item.kind !== 'string') this.steps.push({ style, element, item, text });
    return text;
  }

  private textOf(item: TextItem, element: Element, style: ComputedStyle): string {
    switch (item.kind) {
      case 'string':
        return item.text;
      case 'counter': {
        const values = this.counters.values(item.name);
        const shown = item.separator === undefined ? values.slice(-1) : values;
        return shown.map((value) => this.counterStyles.format(value, item.style)).join(item.separator);
      }
      case 'quote': {
        const opens = item.keyword.endsWith('open-quote');
        if (!opens && this.counters.quoteDepth === 0) return '';
        const depth = opens ? this.counters.quoteDepth++ : --this.counters.quoteDepth;
        if (item.keyword.startsWith('no-') || style.quotes === 'none') return '';
        const marks = style.quotes === 'auto' ? quotesFor(languageOf(element)) : style.quotes;
        return marks[Math.min(2 * depth, marks.length - 2) + (opens ? 0 : 1)]!;
      }
    }
  }
}
