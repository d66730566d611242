import { parseInteger } from '../../syntax/numeric.ts';
import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import type { Token } from '../../syntax/tokens.ts';
import { parseCounterStyleName, parseSymbolsFunction, type CounterStyleRule } from '../counter-style.ts';
import {
  inherited,
  property,
  type Expansion,
  type PropertyModule,
  type SpecifiedValue,
  type ValueType,
} from '../property.ts';
import { keywords, literal } from '../values/basic.ts';
import { listOf, orKeywords } from '../values/combinators.ts';
import { parseCustomIdent } from '../values/identifiers.ts';
import { image, type Image } from '../values/image.ts';
import { captureNextPart } from '../values/shorthands.ts';
import { parseString } from '../values/url.ts';

const QUOTE_KEYWORDS = ['open-quote', 'close-quote', 'no-open-quote', 'no-close-quote'] as const;

/** `attr()` is not among these: like `var()`, it is substituted before the value is parsed. */
export type ContentItem =
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'image'; readonly image: Image }
  /** With a separator it is `counters()`. */
  | {
      readonly kind: 'counter';
      readonly name: string;
      readonly style: CounterStyle;
      readonly separator: string | undefined;
    }
  | { readonly kind: 'quote'; readonly keyword: (typeof QUOTE_KEYWORDS)[number] };

function parseName(stream: TokenStream): string | undefined {
  return parseCustomIdent(stream, 'none')?.value;
}

/** The name of a counter style, or `symbols()`. */
export type CounterStyle = string | CounterStyleRule;

function parseCounterStyle(stream: TokenStream): CounterStyle | undefined {
  return stream.keyword('none') ?? parseCounterStyleName(stream) ?? parseSymbolsFunction(stream);
}

function serializeCounterStyle(style: CounterStyle): string {
  if (typeof style === 'string') return style;
  const symbols = style.symbols!.map((symbol) => JSON.stringify(symbol)).join(' ');
  return `symbols(${style.system === 'symbolic' ? '' : `${style.system} `}${symbols})`;
}

function parseCounter(stream: TokenStream, isNested: boolean): ContentItem | undefined {
  const name = parseName(stream);
  const separator = isNested && stream.delim(',') ? parseString(stream) : undefined;
  const style = stream.delim(',') ? parseCounterStyle(stream) : 'decimal';
  return name && style && (!isNested || separator !== undefined)
    ? { kind: 'counter', name, style, separator }
    : undefined;
}

function parseTextItem(stream: TokenStream): ContentItem | undefined {
  const text = parseString(stream);
  if (text !== undefined) return { kind: 'string', text };
  const keyword = stream.keyword(...QUOTE_KEYWORDS);
  if (keyword) return { kind: 'quote', keyword };
  const call = stream.function('counter', 'counters');
  return call && parseAll(call.children, (args) => parseCounter(args, call.keyword === 'counters'));
}

function parseContentItem(stream: TokenStream): SpecifiedValue<ContentItem> | undefined {
  const item = stream.attempt(parseTextItem);
  if (item) return () => item;
  const picture = image.parse(stream);
  return picture && ((context) => ({ kind: 'image', image: picture(context) }));
}

function serializeContentItem(item: ContentItem): string {
  switch (item.kind) {
    case 'string':
      return JSON.stringify(item.text);
    case 'image':
      return image.serialize(item.image);
    case 'quote':
      return item.keyword;
    case 'counter': {
      const style = item.style === 'decimal' ? '' : `, ${serializeCounterStyle(item.style)}`;
      if (item.separator === undefined) return `counter(${item.name}${style})`;
      return `counters(${item.name}, ${JSON.stringify(item.separator)}${style})`;
    }
  }
}

const contentList: ValueType<readonly ContentItem[]> = {
  parse(stream) {
    const items = stream.repeat(parseContentItem);
    // What follows a slash is for speech.
    if (items.length === 0 || (stream.delim('/') && stream.repeat(parseTextItem).length === 0)) return undefined;
    return (context) => items.map((item) => item(context));
  },
  serialize: (items) => items.map(serializeContentItem).join(' '),
};

export interface CounterChange {
  readonly name: string;
  readonly value: number;
}

function counterChanges(defaultValue: number): ValueType<readonly CounterChange[]> {
  const change: ValueType<CounterChange> = {
    parse(stream) {
      const [name, value] = [parseName(stream), parseInteger(stream)];
      return name ? (context) => ({ name, value: value?.(context) ?? defaultValue }) : undefined;
    },
    serialize: ({ name, value }) => `${name} ${value}`,
  };
  return listOf(change, ' ', 'none');
}

/** Opening and closing marks in turn, outermost first. */
const quoteMarks: ValueType<readonly string[]> = {
  parse(stream) {
    const marks = stream.repeat(parseString);
    return marks.length > 0 && marks.length % 2 === 0 ? () => marks : undefined;
  },
  serialize: (marks) => marks.map((mark) => JSON.stringify(mark)).join(' '),
};

/** The name of a counter style, or a literal marker. */
const markerType = literal<CounterStyle | { readonly text: string }>(
  (stream) => {
    const text = parseString(stream);
    return text === undefined ? parseCounterStyle(stream) : { text };
  },
  (type) => (typeof type === 'object' && 'text' in type ? JSON.stringify(type.text) : serializeCounterStyle(type)),
);
const markerPosition = keywords('outside', 'inside');

/** CSS Lists §3.6: `none` goes to whichever of the image and the type is not given otherwise. */
function expandListStyle(stream: TokenStream): Expansion | undefined {
  const nones: (readonly Token[])[] = [];
  const parts: (readonly Token[] | undefined)[] = [];
  while (!stream.isDone) {
    const none = stream.capture(() => stream.keyword('none'));
    if (none) nones.push(none);
    else if (!captureNextPart(stream, [markerPosition, image, markerType], parts)) return undefined;
  }
  const [position, picture, type] = parts;
  const room = (picture ? 0 : 1) + (type ? 0 : 1);
  return nones.length > room || nones.length + parts.length === 0 ? undefined : [position, picture, type ?? nones[0]];
}

export const generated = {
  longhands: {
    content: property(orKeywords(contentList, 'normal', 'none'), 'normal'),
    quotes: inherited(orKeywords(quoteMarks, 'auto', 'none'), 'auto'),
    counterReset: property(counterChanges(0), []),
    counterIncrement: property(counterChanges(1), []),
    counterSet: property(counterChanges(0), []),
    listStyleType: inherited(markerType, 'disc'),
    listStylePosition: inherited(markerPosition, 'outside'),
    listStyleImage: inherited(orKeywords(image, 'none'), 'none'),
  },
  shorthands: {
    'list-style': {
      longhands: ['list-style-position', 'list-style-image', 'list-style-type'],
      expand: expandListStyle,
    },
  },
} satisfies PropertyModule;
