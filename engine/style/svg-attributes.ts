import { localeOf } from '../dom/language.ts';
import { isSvg, type Element } from '../dom/nodes.ts';
import type { Warning } from '../host/warnings.ts';
import { tokenize, withPixelUnit, type Token } from '../syntax/tokens.ts';
import { parseTransformAttribute } from '../transform/attribute.ts';
import { compileDeclaration, type CssSource, type Declaration } from './declarations.ts';
import { findLonghand, findShorthand, LONGHAND } from './table.ts';

/** SVG 2 §6.6, and `transform-origin` from §7.1. */
// prettier-ignore
const PRESENTATION_ATTRIBUTES = new Set([
  'alignment-baseline', 'baseline-shift', 'clip-path', 'clip-rule', 'color', 'color-interpolation',
  'color-interpolation-filters', 'direction', 'display', 'dominant-baseline', 'fill', 'fill-opacity', 'fill-rule',
  'filter', 'flood-color', 'flood-opacity', 'font-family', 'font-size', 'font-stretch', 'font-style', 'font-variant',
  'font-weight', 'image-rendering', 'letter-spacing', 'lighting-color', 'marker-end', 'marker-mid', 'marker-start',
  'mask', 'mask-type', 'opacity', 'overflow', 'paint-order', 'pointer-events', 'shape-rendering', 'stop-color',
  'stop-opacity', 'stroke', 'stroke-dasharray', 'stroke-dashoffset', 'stroke-linecap', 'stroke-linejoin',
  'stroke-miterlimit', 'stroke-opacity', 'stroke-width', 'text-anchor', 'text-decoration', 'text-rendering',
  'transform-origin', 'unicode-bidi', 'vector-effect', 'visibility', 'word-spacing', 'writing-mode',
]);

/** Their properties want a unit, but in the attribute a bare number is in px. */
const TAKE_USER_UNITS = new Set(['font-size', 'letter-spacing', 'word-spacing', 'transform-origin', 'width', 'height']);

const FUNCTIONS_OF_LENGTHS = new Set(['blur', 'drop-shadow', 'inset', 'circle', 'ellipse', 'polygon']);

/** An `<svg>` that has a CSS box: the root, or one in HTML. */
export function isOutermostSvg(element: Element): boolean {
  return isSvg(element, 'svg') && (!isSvg(element.parent) || element.parent!.name === 'foreignObject');
}

/** §7.1: the attribute that stands for the element's `transform` property. */
export function transformAttributeOf({ name }: Element): 'transform' | 'gradientTransform' | 'patternTransform' {
  if (name === 'linearGradient' || name === 'radialGradient') return 'gradientTransform';
  return name === 'pattern' ? 'patternTransform' : 'transform';
}

/**
 * §7.1: an SVG element's presentation attributes, which enter the cascade before every author sheet. `known` remembers
 * them by their text.
 */
export function svgPresentationAttributes(
  element: Element,
  source: CssSource,
  warn: (warning: Warning) => void,
  known?: Map<string, readonly Declaration[]>,
): Declaration[] {
  const declarations: Declaration[] = [];
  for (const [name, value] of element.attributes) {
    if (!isPresentationAttribute(element, name)) continue;
    const key = name !== transformAttributeOf(element) && `${name}=${value}`;
    const compiled = key ? (known?.get(key) ?? compile(name, value, source)) : compileTransform(value, source);
    if (key) known?.set(key, compiled);
    if (compiled.length > 0) declarations.push(...compiled);
    else if (value !== '') warn({ ...invalidAttribute(element, name, value), ...source.locate(0) });
  }
  return declarations;
}

/** Equal for elements whose presentation attributes are equal, which lets them share a computed style. */
export function presentationKeyOf(element: Element): string {
  let key = '';
  for (const [name, value] of element.attributes) {
    if (isPresentationAttribute(element, name)) key += `${name}=${value}\0`;
  }
  return key;
}

export function invalidAttribute(element: Element, name: string, value: string, outcome = 'ignored'): Warning {
  const shown = value.length > 60 ? `${value.slice(0, 60)}…` : value;
  return {
    code: 'INVALID_ATTRIBUTE',
    message: `${name}="${shown}" on <${element.name}> is invalid, and is ${outcome}.`,
  };
}

function isPresentationAttribute(element: Element, name: string): boolean {
  // On an animation element, `fill` says what stays when it ends.
  if (name === 'fill') return !element.name.startsWith('animate') && element.name !== 'set';
  if (name === 'width' || name === 'height') return isOutermostSvg(element);
  if (name === 'xml:space') return element.name.startsWith('text') || element.name === 'tspan';
  if (name === 'lang' || name === 'xml:lang') return true;
  return PRESENTATION_ATTRIBUTES.has(name) || name === transformAttributeOf(element);
}

/** §7.2: these attributes have a grammar of their own. */
function compileTransform(text: string, source: CssSource): Declaration[] {
  const list = parseTransformAttribute(text);
  if (!list) return [];
  return [{ longhand: LONGHAND.transform, value: () => list, tokens: [], important: false, source, offset: 0 }];
}

function compile(name: string, text: string, source: CssSource): readonly Declaration[] {
  if (name === 'lang' || name === 'xml:lang') return compile('-webkit-locale', localeOf(text)!, source);
  if (name === 'xml:space') return compile('white-space', text === 'preserve' ? 'pre' : 'nowrap', source);
  if (!findLonghand(name) && !findShorthand(name)) return [];
  const tokens = tokenize(text);
  const value = TAKE_USER_UNITS.has(name) ? tokens.map(withPixelUnit) : tokens.map(withPixelArguments);
  return compileDeclaration({ name, value, important: false, offset: 0 }, source, () => {});
}

function withPixelArguments(token: Token): Token {
  const takesLengths = token.type === 'function' && FUNCTIONS_OF_LENGTHS.has(token.keyword);
  return takesLengths ? { ...token, children: token.children.map(withPixelUnit) } : token;
}
