import { clampToInt32 } from '../geometry/scalar.ts';
import { isHtml, type Element } from './nodes.ts';

/** HTML §2.3.4.1, "the rules for parsing integers". Nothing where the attribute is absent or invalid. */
export function integerAttribute({ attributes }: Element, name: string): number | undefined {
  const value = Number.parseInt(attributes.get(name) ?? '', 10);
  return Number.isNaN(value) ? undefined : clampToInt32(value);
}

export function nonNegativeAttribute(element: Element, name: string): number | undefined {
  const value = integerAttribute(element, name);
  return value !== undefined && value >= 0 ? value : undefined;
}

/** In lower case. Nothing for an element that is no `<input>`. */
export function inputTypeOf(element: Element): string | undefined {
  return isHtml(element, 'input') ? (element.attributes.get('type')?.toLowerCase() ?? 'text') : undefined;
}
