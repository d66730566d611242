import { clampToInt32 } from '../geometry/scalar.ts';
import { isHtml, type Element } from './nodes.ts';
import { currentValue } from './state.ts';

/** HTML §2.3.4.1, "the rules for parsing integers". Nothing where the text is absent, invalid or below `min`. */
export function parseHtmlInteger(text: string = '', min: number = -Infinity): number | undefined {
  const value = Number.parseInt(text, 10);
  return value >= min ? clampToInt32(value) : undefined;
}

export function integerAttribute({ attributes }: Element, name: string): number | undefined {
  return parseHtmlInteger(attributes.get(name));
}

export function nonNegativeAttribute({ attributes }: Element, name: string): number | undefined {
  return parseHtmlInteger(attributes.get(name), 0);
}

const FLOAT = /^-?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?$/i;

/** HTML §2.3.4.3: nothing unless the text is a "valid floating-point number". */
export function parseFloatingPoint(text: string = ''): number | undefined {
  return FLOAT.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** For `value`, it is what the control holds now. */
export function numberAttribute(element: Element, name: string): number | undefined {
  return parseFloatingPoint(name === 'value' ? currentValue(element) : element.attributes.get(name));
}

/** The "space-separated tokens" of an attribute such as `class`. */
export function splitOnSpaces(text: string | undefined): string[] {
  return text?.match(/[^ \t\n\r\f]+/g) ?? [];
}

/** In lower case. Nothing for an element that is no `<input>`. */
export function inputTypeOf(element: Element): string | undefined {
  return isHtml(element, 'input') ? (element.attributes.get('type')?.toLowerCase() ?? 'text') : undefined;
}
