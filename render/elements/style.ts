import type { Limits } from '../../engine/host/limits.ts';
import { isDelim, tokenize } from '../../engine/syntax/tokens.ts';

/** React leaves a number as it is for these properties, and adds `px` for all others. */
const UNITLESS = new Set(
  `animation-iteration-count aspect-ratio border-image-outset border-image-slice border-image-width box-flex
  box-flex-group box-ordinal-group column-count columns fill-opacity flex flex-grow flex-negative flex-order flex-positive
  flex-shrink flood-opacity font-weight grid-area grid-column grid-column-end grid-column-span grid-column-start grid-row
  grid-row-end grid-row-span grid-row-start line-clamp line-height opacity order orphans scale stop-opacity
  stroke-dasharray stroke-dashoffset stroke-miterlimit stroke-opacity stroke-width tab-size widows z-index zoom`.split(
    /\s+/,
  ),
);

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function propertyName(key: string): string {
  if (key.startsWith('--')) return key;
  return key === 'cssFloat' ? 'float' : kebabCase(key).replace(/^(ms|webkit)-/, '-$&');
}

function valueText(name: string, value: string | number): string {
  if (typeof value === 'string') return value.trim().replace(/;$/, '');
  const isUnitless = value === 0 || name.startsWith('--') || UNITLESS.has(name.replace(/^-[a-z]+-/, ''));
  return isUnitless ? String(value) : `${value}px`;
}

/** Whether a value ends where it should. One with a `;` would add declarations, and one left open would swallow the next. */
function isOneValue(text: string, limits: Limits): boolean {
  if (!/[;'"([{\\]|\/\*/.test(text)) return true;
  const tokens = tokenize(`${text};`, limits);
  return (
    tokens.findIndex((token) => isDelim(token, ';')) === tokens.length - 1 && tokens.at(-1)?.offset === text.length
  );
}

/** The text of the `style` attribute for a style object. */
export function styleText(
  style: Readonly<Record<string, string | number>>,
  limits: Limits,
  onInvalid: (declaration: string) => void,
): string {
  const declarations: string[] = [];
  for (const [key, value] of Object.entries(style)) {
    const name = propertyName(key);
    const text = valueText(name, value);
    if (text === '') continue;
    if (/^[\w\u0080-\uffff-]+$/.test(name) && isOneValue(text, limits)) declarations.push(`${name}: ${text};`);
    else onInvalid(`${name}: ${text}`);
  }
  return declarations.join(' ');
}
