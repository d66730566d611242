import { answerQueries, hasAnchorFunction } from './anchors/functions.ts';
import { ANCHORED_LENGTHS } from './anchors/position-values.ts';
import type { ComputedStyle, Display } from './computed-style.ts';
import { INDEX_OF, type StyleValues } from './derived.ts';
import { SIDE_KEYS } from './sides.ts';
import { LONGHAND } from './table.ts';

const BLOCKIFIED: Partial<Record<Display, Display>> = {
  inline: 'block',
  'inline-block': 'block',
  'inline list-item': 'list-item',
  'inline flow-root list-item': 'flow-root list-item',
  'inline-table': 'table',
  'inline-flex': 'flex',
  'inline-grid': 'grid',
  'inline math': 'block math',
  'inline ruby': 'block ruby',
  'inline ruby-text': 'block',
  '-webkit-inline-box': '-webkit-box',
};

const INLINIFIED = {
  ...Object.fromEntries(Object.entries(BLOCKIFIED).map(([inline, block]) => [block, inline])),
  block: 'inline-block',
  'flow-root': 'inline-block',
} as Partial<Record<Display, Display>>;

export function isRubyDisplay(display: Display): boolean {
  return display === 'inline ruby' || display === 'inline ruby-text' || display === 'block ruby';
}

/** CSS Ruby §2.2: what is in the flow of a ruby container or an annotation is inline-level. */
export function inlinified(style: ComputedStyle): Display {
  const isInFlow = style.float === 'none' && !isAbsolutelyPositioned(style);
  return (isInFlow ? INLINIFIED[style.display] : undefined) ?? style.display;
}

const TRACK_LAYOUTS: ReadonlySet<Display> = new Set(['table-cell', 'flex', 'inline-flex', 'grid', 'inline-grid']);

const BORDERS = Object.values(SIDE_KEYS).map(({ borderStyle, borderWidth }) => ({
  style: INDEX_OF[borderStyle],
  width: INDEX_OF[borderWidth],
}));

export function isAbsolutelyPositioned(style: ComputedStyle): boolean {
  return style.position === 'absolute' || style.position === 'fixed';
}

/** Applies the rules by which one computed value depends on another, by writing to the style's `values`. */
export function adjust(style: ComputedStyle, values: unknown[], mustBeBlock: boolean): void {
  const set = <Key extends keyof StyleValues>(key: Key, value: StyleValues[Key]): void => {
    values[INDEX_OF[key]] = value;
  };

  // CSS 2 §9.7 and CSS Display §2.7.
  if (isAbsolutelyPositioned(style)) set('float', 'none');
  set('wasInlineLevel', style.display in BLOCKIFIED);
  if (mustBeBlock || isAbsolutelyPositioned(style) || style.float !== 'none') {
    set('display', style.display.startsWith('table-') ? 'block' : (BLOCKIFIED[style.display] ?? style.display));
  }

  // Only an absolutely positioned box has anchors.
  for (const key of isAbsolutelyPositioned(style) ? [] : ANCHORED_LENGTHS) {
    const value = values[INDEX_OF[key]] as StyleValues[typeof key];
    if (hasAnchorFunction(value)) {
      values[INDEX_OF[key]] = answerQueries(value, () => undefined) ?? LONGHAND[key].initial;
    }
  }

  if (TRACK_LAYOUTS.has(style.display)) set('isInTrackLayout', true);
  // What `<center>` and `align` ask of blocks stops at a table.
  const isTable = style.display === 'table' || style.display === 'inline-table';
  if (isTable && style.textAlign.startsWith('-webkit-')) set('textAlign', 'start');

  for (const border of BORDERS) {
    if (values[border.style] === 'none' || values[border.style] === 'hidden') values[border.width] = 0;
  }

  // CSS Overflow §3.1: a box that scrolls along one axis clips along both.
  const { overflowX, overflowY } = style;
  const scrolls = (overflow: string): boolean => overflow !== 'visible' && overflow !== 'clip';
  if (scrolls(overflowX) && !scrolls(overflowY)) set('overflowY', overflowY === 'clip' ? 'hidden' : 'auto');
  if (scrolls(overflowY) && !scrolls(overflowX)) set('overflowX', overflowX === 'clip' ? 'hidden' : 'auto');
}

export function isListItem({ display }: ComputedStyle): boolean {
  return display.endsWith('list-item');
}
