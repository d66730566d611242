import { parseHtmlInteger } from '../../dom/attributes.ts';
import { htmlAncestor, type Element } from '../../dom/nodes.ts';
import { declare, dimension, imageUrl, legacyColor, nonZeroDimension, pixelLength } from './legacy-values.ts';

/** By the `frame` attribute: the styles of a table's borders. */
const FRAMES: ReadonlyMap<string, string> = new Map([
  ['void', 'hidden'],
  ['above', 'solid hidden hidden'],
  ['below', 'hidden hidden solid'],
  ['hsides', 'solid hidden'],
  ['vsides', 'hidden solid'],
  ['lhs', 'hidden hidden hidden solid'],
  ['rhs', 'hidden solid hidden hidden'],
  ['box', 'solid'],
  ['border', 'solid'],
]);

/** By the `rules` attribute: the styles of its cells' borders. */
const RULES: ReadonlyMap<string, string> = new Map([
  ['none', 'none'],
  ['groups', 'none'],
  ['rows', 'solid none'],
  ['cols', 'none solid'],
  ['all', 'solid'],
]);

const TABLE_ALIGNMENTS: ReadonlyMap<string, string> = new Map([
  ['left', 'float:left;'],
  ['right', 'float:right;'],
  ['center', 'margin-inline:auto;'],
]);

const TEXT_ALIGNMENTS: ReadonlyMap<string, string> = new Map([
  ['left', '-webkit-left'],
  ['right', '-webkit-right'],
  ['center', '-webkit-center'],
  ['middle', '-webkit-center'],
  ['absmiddle', 'center'],
  ['justify', 'justify'],
]);

function keyword({ attributes }: Element, name: string): string {
  return attributes.get(name)?.trim().toLowerCase() ?? '';
}

/** A `border` attribute that holds no number means one pixel. */
function borderOf({ attributes }: Element): number | undefined {
  return attributes.has('border') ? (parseHtmlInteger(attributes.get('border'), 0) ?? 1) : undefined;
}

function borderColorOf({ attributes }: Element): string | undefined {
  return legacyColor(attributes.get('bordercolor'));
}

/** What a table's `border` attribute draws: lines in relief, unless they have a colour. */
function borderStyleOf(table: Element, relief: 'inset' | 'outset'): string | undefined {
  if (!borderOf(table)) return undefined;
  return borderColorOf(table) ? 'solid' : relief;
}

function table(element: Element): string {
  const { attributes } = element;
  const [border, color] = [borderOf(element), borderColorOf(element)];
  const frame = FRAMES.get(keyword(element, 'frame'));
  const hasRules = RULES.has(keyword(element, 'rules'));
  const style = frame ?? borderStyleOf(element, 'outset') ?? (hasRules ? 'hidden' : undefined);
  return (
    declare('width', nonZeroDimension(attributes.get('width'))) +
    declare('border-spacing', pixelLength(attributes.get('cellspacing'))) +
    declare('border-collapse', hasRules ? 'collapse' : undefined) +
    declare('border-width', border === undefined ? frame && 'thin' : `${border}px`) +
    declare('border-style', style) +
    declare('border-color', color) +
    (TABLE_ALIGNMENTS.get(keyword(element, 'align')) ?? '')
  );
}

function cell(element: Element): string {
  const width = declare('width', nonZeroDimension(element.attributes.get('width')));
  const owner = htmlAncestor(element, 'table');
  if (!owner) return width;
  const style = RULES.get(keyword(owner, 'rules')) ?? borderStyleOf(owner, 'inset') ?? 'none';
  const border = style === 'none' ? '' : `border-width:1px;border-style:${style};border-color:inherit;`;
  const padding = owner.attributes.get('cellpadding');
  return width + border + declare('padding', padding ? (pixelLength(padding) ?? 0) : undefined);
}

/** `rules=groups` draws lines between row groups and between column groups. */
function groupRules(element: Element, axis: 'block' | 'inline'): string {
  const owner = htmlAncestor(element, 'table');
  return owner && keyword(owner, 'rules') === 'groups' ? `border-${axis}-width:thin;border-${axis}-style:solid;` : '';
}

function part(element: Element): string {
  const { name, attributes } = element;
  const alignment = declare('text-align', TEXT_ALIGNMENTS.get(keyword(element, 'align')));
  if (name === 'td' || name === 'th') return alignment + cell(element);
  if (name === 'tr') return alignment;
  if (!name.startsWith('col')) return alignment + groupRules(element, 'block');
  return declare('width', dimension(attributes.get('width'))) + (name === 'col' ? '' : groupRules(element, 'inline'));
}

/** HTML §15.3.8: the presentational hints of a table or one of its parts, as the text of a declaration block. */
export function tableHints(element: Element): string {
  const { name, attributes } = element;
  if (name === 'caption') return declare('caption-side', /^(?:top|bottom)$/.exec(keyword(element, 'align'))?.[0]);
  const own = name === 'table' ? table(element) : part(element);
  if (attributes.size === 0) return own;
  return (
    own +
    declare('height', (name === 'td' || name === 'th' ? nonZeroDimension : dimension)(attributes.get('height'))) +
    declare('vertical-align', /^(?:top|middle|bottom|baseline)$/.exec(keyword(element, 'valign'))?.[0]) +
    declare('background-color', legacyColor(attributes.get('bgcolor'))) +
    declare('background-image', imageUrl(attributes.get('background')))
  );
}
