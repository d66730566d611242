import { parseHtml } from '../../engine/dom/html.ts';
import { isHtml, type Element } from '../../engine/dom/nodes.ts';
import { shadowIncludingElements } from '../../engine/dom/shadow.ts';
import { parseXml } from '../../engine/dom/xml.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { isXmlText } from '../resources/source.ts';

export type Values = Readonly<Record<string, unknown>>;

export interface Template {
  /** The markup, with each `{{name}}` replaced by its value as text. */
  (values: Values): string;
  /** The names that it needs values for. */
  readonly names: readonly string[];
}

/** Splitting on this gives literal text and names by turns. */
export const PLACEHOLDER = /\{\{([^{}\n]+)\}\}/;

/** The space makes a marker fall apart wherever a value could end a name or an unquoted attribute. */
const markerOf = (index: number): string => `skewboxslot${index} x`;
const MARKERS = /skewboxslot(\d+) x/g;
const NO_PLACE = 'there. Put it in the text of an element, or in an attribute between quotes';

/** What these hold is code, or text in which character references mean nothing. */
const CODE_ELEMENTS = new Set(['style', 'script']);
const RAW_TEXT_ELEMENTS = new Set(['xmp', 'iframe', 'noembed', 'noframes', 'plaintext']);
const CODE_LOADERS = new Set(['script', 'iframe', 'frame', 'base']);
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/**
 * Prepares markup with `{{name}}` placeholders. A value is always text: a placeholder that stands where a value could
 * become markup or CSS is refused here. `file` names the template in errors, and its extension tells HTML from XML.
 * For a page that is drawn with `scripts`, a value may not choose a script either.
 */
export function compileTemplate(
  markup: string,
  file?: string,
  { scripts = false }: { scripts?: boolean } = {},
): Template {
  const parts = markup.replace(/^\uFEFF/, '').split(PLACEHOLDER);
  const marked = parts.map((part, index) => (index % 2 ? markerOf(index) : part)).join('');
  const places = findPlaces(marked, file, scripts);
  const slots = new Map<number, string>();
  let before = '';
  // A placeholder in a comment needs no value, and is left out.
  for (const [index, part] of parts.entries()) {
    if (index % 2 && (places.has(index) || !isOpen(before, '<!--', '-->'))) {
      const fault = faultInSource(before, parts[index + 1]!) ?? (places.has(index) ? places.get(index) : NO_PLACE);
      if (fault) {
        const place = `${file ?? 'The template'}, line ${before.split('\n').length}`;
        throw new SkewboxError('INVALID_SOURCE', `${place}: {{${part}}} cannot stand ${fault}.`);
      }
      slots.set(index, part.trim());
    }
    before += index % 2 ? markerOf(index) : part;
  }
  const fillPart = (part: string, index: number, values: Values): string => {
    const name = slots.get(index);
    if (name !== undefined) return escape(textOf(name, values));
    return index % 2 ? '' : part;
  };
  const fill = (values: Values): string => parts.map((part, index) => fillPart(part, index, values)).join('');
  return Object.assign(fill, { names: [...new Set(slots.values())] });
}

/** Lets the page's own parser say where each marker lands, and gives what is wrong with that place, if anything. */
function findPlaces(text: string, file: string | undefined, runsScripts: boolean): Map<number, string | undefined> {
  const source = { text, url: 'about:blank', file };
  const { root } = isXmlText(text, file)
    ? parseXml(source, DEFAULT_LIMITS, () => {})
    : parseHtml(source, DEFAULT_LIMITS);
  const places = new Map<number, string | undefined>();
  const note = (content: string, fault: () => string | undefined): void => {
    for (const [, index] of content.matchAll(MARKERS)) places.set(Number(index), places.get(Number(index)) ?? fault());
  };
  for (const element of shadowIncludingElements(root)) {
    const loadsCode = runsScripts && CODE_LOADERS.has(element.name);
    for (const [name, value] of element.attributes) {
      note(value, () =>
        loadsCode
          ? `in an attribute of <${element.name}> while scripts run, where a value could choose the code. Put it in a data attribute of another element`
          : faultInAttribute(element, name, value),
      );
    }
    for (const child of element.children) if (child.kind === 'text') note(child.data, () => faultInText(element));
  }
  return places;
}

function faultInText(element: Element | undefined): string | undefined {
  if (!element) return undefined;
  if (CODE_ELEMENTS.has(element.name) || (isHtml(element) && RAW_TEXT_ELEMENTS.has(element.name))) {
    return `inside <${element.name}>, where a value would not stay text. Put it in a class or a data attribute, and select on that`;
  }
  return faultInText(element.parent);
}

function faultInAttribute(element: Element, name: string, value: string): string | undefined {
  if (name === 'style' || name === 'srcdoc' || name.startsWith('on')) {
    return `in the attribute ${name}, where a value would be code. Put it in a class or a data attribute, and select on that`;
  }
  if (/^\s*data:/i.test(value) && !/;base64,/i.test(value)) {
    return 'in a data URL, where a value would be markup or CSS';
  }
  if (
    name === 'href' &&
    (element.name === 'link' || element.name === 'base') &&
    !value.split(MARKERS)[0]!.includes('/')
  ) {
    return `at the start of the address of a <${element.name}>, where a value could be a style sheet. Start it with a folder, as in "./{{name}}"`;
  }
  return undefined;
}

/** The faults that a parsed tree no longer shows. */
function faultInSource(before: string, after: string): string | undefined {
  if (before.endsWith('{') && after.startsWith('}')) return 'in three braces: values are never markup. Use two';
  if (/(&#?|<\/?)\w*$/.test(before.slice(-40))) return 'straight after & or <. Write those as &amp; and &lt;';
  return isOpen(before, '<![CDATA[', ']]>') ? 'inside a CDATA section' : undefined;
}

function isOpen(before: string, opener: string, closer: string): boolean {
  return before.lastIndexOf(opener) > before.lastIndexOf(closer);
}

function escape(text: string): string {
  // XML has no way to write the control characters, not even as references.
  // oxlint-disable-next-line no-control-regex
  return text.replace(/[&<>"'\0-\x08\v\f\x0e-\x1f\uFFFE\uFFFF]/g, (character) => ESCAPES[character] ?? '\uFFFD');
}

/** The value that a name stands for. Dots reach into objects, unless a column has the whole name. */
export function textOf(name: string, values: Values): string {
  const member = (owner: unknown, key: string): unknown =>
    typeof owner === 'object' && owner !== null && Object.hasOwn(owner, key) ? (owner as Values)[key] : undefined;
  const value = Object.hasOwn(values, name) ? values[name] : name.split('.').reduce(member, values);
  const refusal = (reason: string): SkewboxError => new SkewboxError('INVALID_VALUE', `{{${name}}} ${reason}.`);
  if (value === undefined) throw refusal(`has no value. The names are ${Object.keys(values).join(', ') || 'none'}`);
  if (value === null) return '';
  if (typeof value === 'object' || typeof value === 'function') throw refusal('must be text, a number or a boolean');
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw refusal('is a number too long to keep its digits. Put it between quotes');
  }
  return String(value);
}
