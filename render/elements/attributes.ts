import type { Primitive } from './element.ts';
import { kebabCase } from './style.ts';

const RENAMED = new Map(
  Object.entries({
    className: 'class',
    htmlFor: 'for',
    httpEquiv: 'http-equiv',
    acceptCharset: 'accept-charset',
    defaultValue: 'value',
    defaultChecked: 'checked',
    tabIndex: 'tabindex',
    crossOrigin: 'crossorigin',
  }),
);

/** The attributes that SVG itself spells in camel case. Any other in camel case stands for one with hyphens. */
const SVG_CAMEL_CASE = new Set(
  `attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits diffuseConstant edgeMode filterUnits
  gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust
  limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength
  patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio
  primitiveUnits refX refY repeatCount repeatDur requiredExtensions requiredFeatures specularConstant specularExponent
  spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength
  viewBox xChannelSelector yChannelSelector zoomAndPan`.split(/\s+/),
);

/** These hold the words "true" and "false". Any other attribute says a boolean by being there or not. */
const SPELLS_BOOLEANS = /^(aria-|data-|(contenteditable|draggable|spellcheck|value|preserveAlpha|focusable)$)/;

export function attributeName(prop: string, isSvg: boolean): string {
  const renamed = RENAMED.get(prop);
  if (renamed) return renamed;
  if (!isSvg) return prop.toLowerCase();
  if (SVG_CAMEL_CASE.has(prop)) return prop;
  return prop === 'viewbox' ? 'viewBox' : kebabCase(prop).replace(/^(xlink|xml|xmlns)-/, '$1:');
}

/** Nothing, where the attribute is to be left out. */
export function attributeValue(name: string, value: Primitive): string | undefined {
  if (typeof value !== 'boolean' || SPELLS_BOOLEANS.test(name)) return String(value);
  return value ? '' : undefined;
}
