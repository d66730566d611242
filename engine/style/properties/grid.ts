import { splitOnSpaces } from '../../dom/attributes.ts';
import { parseInteger } from '../../syntax/numeric.ts';
import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import { splitTokens, tokenize, type Token } from '../../syntax/tokens.ts';
import { property, type Expansion, type PropertyModule, type Shorthand, type ValueType } from '../property.ts';
import { orKeywords } from '../values/combinators.ts';
import { expandAnyOrder, type Grammar } from '../values/shorthands.ts';
import {
  AUTO_TRACK,
  isLineName,
  NO_TRACKS,
  parseExplicitTracks,
  parseLineNames,
  trackList,
  trackSize,
  trackSizes,
} from '../values/track-list.ts';
import { parseString } from '../values/url.ts';

/** A `<grid-line>` other than `auto`. */
export interface GridLine {
  readonly isSpan: boolean;
  readonly integer: number | undefined;
  readonly name: string | undefined;
}

/** The lines around a named area, counted from 0. */
interface NamedArea {
  readonly row: { readonly start: number; end: number };
  readonly column: { readonly start: number; end: number };
}

export interface TemplateAreas {
  /** The cells of each row. An unnamed one is `.`. */
  readonly rows: readonly (readonly string[])[];
  readonly areas: ReadonlyMap<string, NamedArea>;
}

export interface AutoFlow {
  readonly direction: 'row' | 'column';
  readonly isDense: boolean;
}

const LINE_PARTS: Grammar[] = [
  { parse: (stream) => stream.keyword('span') && (() => true) },
  { parse: (stream) => parseInteger(stream) },
  { parse: (stream) => (!stream.isDone && isLineName(stream.next()!) ? () => true : undefined) },
];

const gridLine = orKeywords<GridLine, 'auto'>(
  {
    parse(stream) {
      const [span, digits, name] = expandAnyOrder(stream, LINE_PARTS) ?? [];
      if (!digits && !name) return undefined;
      if (digits?.[0]!.type === 'number' && digits[0].number === 0) return undefined;
      const integer = digits && parseAll(digits, (inner) => parseInteger(inner, span ? { min: 1 } : {}));
      if (digits && !integer) return undefined;
      return (context) => ({
        isSpan: span !== undefined,
        integer: integer && (integer(context) || 1),
        name: name?.[0]!.value,
      });
    },
    serialize: ({ isSpan, integer, name }) => [isSpan && 'span', integer, name].filter(Boolean).join(' '),
  },
  'auto',
);

/** CSS Grid §7.3. Nothing unless the rows are equally long and each name fills one rectangle. */
function namedAreas(rows: TemplateAreas['rows']): TemplateAreas['areas'] | undefined {
  const areas = new Map<string, NamedArea>();
  for (const [y, cells] of rows.entries()) {
    if (cells.length === 0 || cells.length !== rows[0]!.length) return undefined;
    for (let x = 0, end = 0; x < cells.length; x = end) {
      const name = cells[x]!;
      while (cells[end] === name) end++;
      if (name === '.') continue;
      const area = areas.get(name);
      if (!area) areas.set(name, { row: { start: y, end: y + 1 }, column: { start: x, end } });
      else if (area.row.end === y && area.column.start === x && area.column.end === end) area.row.end++;
      else return undefined;
    }
  }
  return areas;
}

const templateAreas = orKeywords<TemplateAreas, 'none'>(
  {
    parse(stream) {
      const strings = stream.repeat(parseString);
      if (strings.length === 0 || strings.some((text) => /[^-\w\s.\u0080-\uffff]/.test(text))) return undefined;
      const rows = strings.map((text) => splitOnSpaces(text.replace(/\.+/g, ' . ')));
      const areas = namedAreas(rows);
      return areas && (() => ({ rows, areas }));
    },
    serialize: ({ rows }) => rows.map((cells) => `"${cells.join(' ')}"`).join(' '),
  },
  'none',
);

const autoFlow: ValueType<AutoFlow> = {
  parse(stream) {
    const leading = stream.keyword('dense');
    const direction = stream.keyword('row', 'column');
    const isDense = (leading ?? stream.keyword('dense')) !== undefined;
    return direction || isDense ? () => ({ direction: direction ?? 'row', isDense }) : undefined;
  },
  serialize({ direction, isDense }) {
    if (!isDense) return direction;
    return direction === 'row' ? 'dense' : 'column dense';
  },
};

/** CSS Grid §8.4: lines between slashes. One that is left out copies a lone name from the line it pairs with. */
function lineShorthand(...longhands: string[]): Shorthand {
  return {
    longhands,
    expand(stream) {
      const lines: (readonly Token[] | undefined)[] = splitTokens(stream.rest(), '/');
      if (lines.length > longhands.length || !lines.every((line) => parseAll(line!, gridLine.parse))) return undefined;
      while (lines.length < longhands.length) {
        const partner = lines[Math.max(0, lines.length - 2)];
        lines.push(partner?.length === 1 && partner[0]!.type === 'ident' ? partner : undefined);
      }
      return lines;
    },
  };
}

/** CSS Grid §7.4: `[<line-names>? <string> <track-size>? <line-names>?]+ [/ <explicit-track-list>]?`. */
function expandAreaRows(stream: TokenStream): Expansion | undefined {
  const rows: Token[] = [];
  const strings: Token[] = [];
  const takeNames = (): void => {
    const [names] = stream.capture(parseLineNames) ?? [];
    if (!names) return;
    // The names after one row and before the next belong to the same line.
    const earlier = rows.at(-1)?.type === '[' ? rows.pop()!.children : [];
    rows.push({ ...names, children: [...earlier, ...names.children] });
  };
  while (!stream.isDone && stream.peek()!.text !== '/') {
    takeNames();
    const string = stream.take('string');
    if (!string) return undefined;
    strings.push(string);
    rows.push(...(stream.capture(trackSize.parse) ?? tokenize(' auto')));
    takeNames();
  }
  if (!parseAll(strings, templateAreas.parse)) return undefined;
  if (!stream.delim('/')) return [rows, undefined, strings];
  const columns = stream.capture(parseExplicitTracks);
  return columns && [rows, columns, strings];
}

function expandTrackLists(stream: TokenStream): Expansion | undefined {
  const rows = stream.capture(trackList.parse);
  if (stream.isDone && rows?.[0]!.keyword === 'none') return [undefined, undefined, undefined];
  const columns = rows && stream.delim('/') ? stream.capture(trackList.parse) : undefined;
  return columns && [rows, columns, undefined];
}

function expandTemplate(stream: TokenStream): Expansion | undefined {
  return stream.attempt(expandTrackLists) ?? stream.attempt(expandAreaRows);
}

/** CSS Grid §7.8: `[auto-flow && dense?] <track-size>*`, as the values of `grid-auto-flow` and of the automatic sizes. */
function expandAutoFlow(stream: TokenStream, direction: AutoFlow['direction']): Expansion | undefined {
  const leading = stream.keyword('dense');
  if (!stream.keyword('auto-flow')) return undefined;
  const dense = leading ?? stream.keyword('dense') ?? '';
  return [tokenize(`${direction} ${dense}`), stream.capture(trackSizes.parse)];
}

function expandGrid(stream: TokenStream): Expansion | undefined {
  const template = expandTemplate(stream);
  if (template) return [...template, undefined, undefined, undefined];
  const rowFlow = stream.attempt(() => expandAutoFlow(stream, 'row'));
  const rows = rowFlow ? undefined : stream.capture(trackList.parse);
  if ((!rowFlow && !rows) || !stream.delim('/')) return undefined;
  if (rowFlow) {
    const columns = stream.capture(trackList.parse);
    return columns && [undefined, columns, undefined, rowFlow[0], rowFlow[1], undefined];
  }
  const columnFlow = expandAutoFlow(stream, 'column');
  return columnFlow && [rows, undefined, undefined, columnFlow[0], undefined, columnFlow[1]];
}

const TEMPLATE = ['grid-template-rows', 'grid-template-columns', 'grid-template-areas'];

/** CSS Grid Layout Level 2. */
export const grid = {
  longhands: {
    gridTemplateRows: property(trackList, NO_TRACKS),
    gridTemplateColumns: property(trackList, NO_TRACKS),
    gridTemplateAreas: property(templateAreas, 'none'),
    gridAutoRows: property(trackSizes, [AUTO_TRACK]),
    gridAutoColumns: property(trackSizes, [AUTO_TRACK]),
    gridAutoFlow: property(autoFlow, { direction: 'row', isDense: false }),
    gridRowStart: property(gridLine, 'auto'),
    gridRowEnd: property(gridLine, 'auto'),
    gridColumnStart: property(gridLine, 'auto'),
    gridColumnEnd: property(gridLine, 'auto'),
  },
  shorthands: {
    'grid-row': lineShorthand('grid-row-start', 'grid-row-end'),
    'grid-column': lineShorthand('grid-column-start', 'grid-column-end'),
    'grid-area': lineShorthand('grid-row-start', 'grid-column-start', 'grid-row-end', 'grid-column-end'),
    'grid-template': { longhands: TEMPLATE, expand: expandTemplate },
    grid: { longhands: [...TEMPLATE, 'grid-auto-flow', 'grid-auto-rows', 'grid-auto-columns'], expand: expandGrid },
  },
} satisfies PropertyModule;
