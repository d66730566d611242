import { inputTypeOf, parseHtmlInteger } from '../../dom/attributes.ts';
import { ownDirection } from '../../dom/directionality.ts';
import { localeOf, ownLanguage } from '../../dom/language.ts';
import { childElements, htmlAncestor, isHtml, type Element } from '../../dom/nodes.ts';
import { clamp } from '../../geometry/scalar.ts';
import { declare, dimension, imageUrl, legacyColor, pixelLength } from './legacy-values.ts';
import { tableHints } from './table-hints.ts';

type Hinter = (element: Element) => string;

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];

const BLOCK_ALIGNMENTS = {
  left: 'text-align:-webkit-left;',
  right: 'text-align:-webkit-right;',
  center: 'text-align:-webkit-center;',
  middle: 'text-align:-webkit-center;',
  justify: 'text-align:justify;',
};

const TEXT_ALIGNMENTS = {
  left: 'text-align:left;',
  right: 'text-align:right;',
  center: 'text-align:center;',
  middle: 'text-align:center;',
  justify: 'text-align:justify;',
};

const EMBEDDED_ALIGNMENTS = {
  left: 'float:left;vertical-align:top;',
  right: 'float:right;vertical-align:top;',
  top: 'vertical-align:top;',
  texttop: 'vertical-align:text-top;',
  middle: 'vertical-align:middle;',
  center: 'vertical-align:middle;',
  absmiddle: 'vertical-align:middle;',
  abscenter: 'vertical-align:middle;',
  absbottom: 'vertical-align:bottom;',
  bottom: 'vertical-align:baseline;',
};

const RULE_ALIGNMENTS = {
  left: 'margin-left:0;margin-right:auto;',
  right: 'margin-left:auto;margin-right:0;',
  center: 'margin-left:auto;margin-right:auto;',
};

const CLEARANCES = { left: 'clear:left;', right: 'clear:right;', all: 'clear:both;', both: 'clear:both;' };

const NUMBERINGS = new Map([
  ['1', 'decimal'],
  ['a', 'lower-alpha'],
  ['A', 'upper-alpha'],
  ['i', 'lower-roman'],
  ['I', 'upper-roman'],
]);

/** For an attribute whose keywords each stand for some declarations. */
function enumerated(name: string, declarations: Record<string, string>): Hinter {
  return ({ attributes }) => {
    const value = attributes.get(name)?.toLowerCase();
    return value && Object.hasOwn(declarations, value) ? declarations[value]! : '';
  };
}

/** HTML §4.2.5.1: `<meta name=color-scheme>` speaks for the whole page. */
function pageColorScheme(root: Element): string {
  const head = childElements(root).find((child) => isHtml(child, 'head'));
  const meta = head && childElements(head).find(({ attributes }) => attributes.get('name') === 'color-scheme');
  const schemes = meta?.attributes.get('content');
  return declare('color-scheme', schemes && /^[\w\s-]+$/.test(schemes) ? schemes : undefined);
}

function body({ attributes }: Element): string {
  const margin = (name: string, fallback: string): string | undefined =>
    pixelLength(attributes.get(name) ?? attributes.get(fallback));
  return (
    declare(['margin-top', 'margin-bottom'], margin('marginheight', 'topmargin')) +
    declare(['margin-left', 'margin-right'], margin('marginwidth', 'leftmargin')) +
    declare('background-image', imageUrl(attributes.get('background'))) +
    declare('color', legacyColor(attributes.get('text')))
  );
}

function backgroundColor({ attributes }: Element): string {
  return declare('background-color', legacyColor(attributes.get('bgcolor')));
}

function link(element: Element): string {
  const page = element.attributes.has('href') ? htmlAncestor(element, 'body') : undefined;
  return declare('color', legacyColor(page?.attributes.get('link')));
}

function font({ attributes }: Element): string {
  const [, sign, digits] = /^\s*([+-]?)(\d+)/.exec(attributes.get('size') ?? '') ?? [];
  const size = sign ? 3 + Number(sign + digits) : Number(digits);
  const face = attributes.get('face');
  return (
    declare('color', legacyColor(attributes.get('color'))) +
    declare('font-size', digits && FONT_SIZES[clamp(size, 1, 7) - 1]) +
    declare('font-family', face && !/[;!]/.test(face) ? face : undefined)
  );
}

function listType({ name, attributes }: Element): string {
  const type = attributes.get('type') ?? '';
  const bullet = name !== 'ol' && /^(none|disc|circle|square)$/i.test(type) ? type : undefined;
  return declare('list-style-type', bullet ?? (name === 'ul' ? undefined : NUMBERINGS.get(type)));
}

function ruleThickness(size: number): string {
  return size > 1 ? `height:${size - 2}px;` : 'border-bottom-width:0;';
}

function horizontalRule({ attributes }: Element): string {
  const color = legacyColor(attributes.get('color'));
  const size = parseHtmlInteger(attributes.get('size'), 0);
  const solid = color ?? (attributes.has('noshade') || attributes.has('color') ? 'gray' : undefined);
  return (
    declare('width', dimension(attributes.get('width'))) +
    declare('border-style', solid && 'solid') +
    declare(['border-color', 'background-color'], solid) +
    (size === undefined ? '' : ruleThickness(size))
  );
}

function dimensions({ attributes }: Element): string {
  return declare('width', dimension(attributes.get('width'))) + declare('height', dimension(attributes.get('height')));
}

/** "Map to the aspect-ratio property", which keeps an image's room before it loads. */
function aspectRatio({ attributes }: Element): string {
  const [width, height] = [dimension(attributes.get('width')), dimension(attributes.get('height'))];
  if (!width?.endsWith('px') || !height?.endsWith('px')) return '';
  return `aspect-ratio:auto ${parseFloat(width)}/${parseFloat(height)};`;
}

function spacing({ attributes }: Element): string {
  return (
    declare(['margin-left', 'margin-right'], dimension(attributes.get('hspace'))) +
    declare(['margin-top', 'margin-bottom'], dimension(attributes.get('vspace')))
  );
}

function imageBorder({ attributes }: Element): string {
  const width = parseHtmlInteger(attributes.get('border'), 0);
  return width ? `border-width:${width}px;border-style:solid;` : '';
}

function frameBorder({ attributes }: Element): string {
  const value = attributes.get('frameborder');
  return value !== undefined && !parseHtmlInteger(value) ? 'border-width:0;' : '';
}

const EMBEDDED = [dimensions, spacing, enumerated('align', EMBEDDED_ALIGNMENTS)];
const IMAGE = [...EMBEDDED, aspectRatio, imageBorder];

function imageButton(element: Element): string {
  return inputTypeOf(element) === 'image' ? IMAGE.map((hint) => hint(element)).join('') : '';
}

const HINTERS: ReadonlyMap<string, readonly Hinter[]> = new Map(
  Object.entries({
    'table caption colgroup col thead tbody tfoot tr td th': [tableHints],
    'div p': [enumerated('align', BLOCK_ALIGNMENTS)],
    'h1 h2 h3 h4 h5 h6': [enumerated('align', TEXT_ALIGNMENTS)],
    'ol ul li': [listType],
    html: [pageColorScheme],
    body: [body, backgroundColor],
    a: [link],
    font: [font],
    br: [enumerated('clear', CLEARANCES)],
    pre: [({ attributes }: Element) => (attributes.has('wrap') ? 'white-space:pre-wrap;' : '')],
    hr: [horizontalRule, enumerated('align', RULE_ALIGNMENTS)],
    img: IMAGE,
    input: [imageButton],
    object: [...EMBEDDED, imageBorder],
    embed: EMBEDDED,
    marquee: [...EMBEDDED, backgroundColor],
    iframe: [...EMBEDDED, frameBorder],
    canvas: [aspectRatio],
    video: [dimensions, aspectRatio],
  }).flatMap(([names, hinters]) => names.split(' ').map((name) => [name, hinters] as const)),
);

/** HTML §15: what an HTML element's attributes say about its style, as the text of a declaration block. */
export function presentationalHints(element: Element): string {
  let text = declare('direction', ownDirection(element)) + declare('-webkit-locale', localeOf(ownLanguage(element)));
  const hinters = HINTERS.get(element.name);
  if (hinters) for (const hinter of hinters) text += hinter(element);
  return text;
}
