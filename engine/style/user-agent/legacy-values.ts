import { colorsNamed } from 'culori/fn';
import { parseHtmlInteger } from '../../dom/attributes.ts';
import { asciiLowerCase } from '../../syntax/tokens.ts';

// HTML §2.3's parsers for attribute values. Each gives CSS text, or nothing where the attribute is absent or invalid.

/** `name: value;` for each name, or no text without a value. */
export function declare(names: string | readonly string[], value: string | number | undefined): string {
  if (value === undefined) return '';
  return typeof names === 'string' ? `${names}:${value};` : names.map((name) => `${name}:${value};`).join('');
}

/** "Maps to the pixel length property". */
export function pixelLength(text: string | undefined): string | undefined {
  const pixels = parseHtmlInteger(text, 0);
  return pixels === undefined ? undefined : `${pixels}px`;
}

/** "Maps to the dimension property". */
export function dimension(text: string | undefined): string | undefined {
  const match = text && /^\s*(\d+(?:\.\d+)?)\.?(%?)/.exec(text);
  return match ? match[1]! + (match[2] || 'px') : undefined;
}

/** "Maps to the dimension property (ignoring zero)". */
export function nonZeroDimension(text: string | undefined): string | undefined {
  const value = dimension(text);
  return value && parseFloat(value) > 0 ? value : undefined;
}

export function imageUrl(text: string | undefined): string | undefined {
  const url = text?.replace(/[\t\n\r\f]/g, '').trim();
  return url ? `url("${url.replace(/["\\]/g, '\\$&')}")` : undefined;
}

/** "Parsing a legacy colour value", which finds a colour in any word. */
export function legacyColor(text: string | undefined): string | undefined {
  const name = asciiLowerCase(text?.trim() ?? '');
  if (!text || name === 'transparent') return undefined;
  if (Object.hasOwn(colorsNamed, name) || /^#[\da-f]{3}$/.test(name)) return name;
  const digits = name
    .slice(0, 128)
    .replace(/^#/, '')
    .replace(/[^\da-f]/g, '0');
  const length = Math.ceil(digits.length / 3) || 1;
  const padded = digits.padEnd(length * 3, '0');
  let parts = [0, 1, 2].map((index) => padded.slice(index * length, (index + 1) * length).slice(-8));
  while (parts.every((part) => part.length > 2 && part.startsWith('0'))) parts = parts.map((part) => part.slice(1));
  return `#${parts.map((part) => part.slice(0, 2).padStart(2, '0')).join('')}`;
}
