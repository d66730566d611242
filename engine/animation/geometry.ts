import { isSvg, type Element } from '../dom/nodes.ts';
import { withValues, type ComputedStyle } from '../style/computed-style.ts';
import { LONGHAND } from '../style/table.ts';
import { parseUserLength } from '../syntax/numeric.ts';
import { parsePathData } from '../syntax/path-data.ts';
import { parseAll } from '../syntax/stream.ts';
import { tokenize } from '../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../syntax/units.ts';

// Geometry attributes stay out of the cascade. An animation of their properties still has to start from them.

const HAS_GEOMETRY = /^(?:circle|ellipse|rect|path|image|foreignObject|use)$/;
const GEOMETRY = ['x', 'y', 'cx', 'cy', 'r', 'rx', 'ry', 'width', 'height', 'd'] as const;
const STARTS_AT_ZERO = new Set(['x', 'y', 'cx', 'cy', 'r']);

/** The value that an attribute gives to a geometry property which CSS has left alone. Nothing for any other property. */
export function geometryAttribute(element: Element, name: string, style: ComputedStyle): unknown {
  const key = isSvg(element) && HAS_GEOMETRY.test(element.name) && GEOMETRY.find((each) => each === name);
  if (!key || style[key] !== LONGHAND[key].initial) return undefined;
  const text = element.attributes.get(key);
  if (text === undefined) return STARTS_AT_ZERO.has(key) ? 0 : undefined;
  if (key === 'd') return { data: text, path: parsePathData(text).path };
  const length = parseAll(tokenize(text), parseUserLength);
  return length?.({ ...DEFAULT_UNIT_CONTEXT, fontSize: style.fontSize });
}

/** The style as a transition compares it. */
export function withGeometry(element: Element, style: ComputedStyle): ComputedStyle {
  if (!isSvg(element)) return style;
  const values = GEOMETRY.map((key) => [key, geometryAttribute(element, key, style) ?? style[key]]);
  return withValues(style, Object.fromEntries(values));
}
