import { BLACK, type ComputedColor } from '../../syntax/color.ts';
import type { LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseUserLength, type Range } from '../../syntax/numeric.ts';
import { parsePathData, type DataSegment } from '../../syntax/path-data.ts';
import { inherited, property, type PropertyModule, type ValueType } from '../property.ts';
import { basicShape } from '../values/basic-shape.ts';
import { alpha, color, keywords, lengthPercentage, number } from '../values/basic.ts';
import { commaList, either, orKeywords } from '../values/combinators.ts';
import { sameValue } from '../values/shorthands.ts';
import { parseStringFunction, reference, type Reference } from '../values/url.ts';

/** SVG 2 §13.2: a colour, or a paint server with the colour to use where it is invalid. */
export type SvgPaint =
  | ComputedColor
  | 'none'
  | 'context-fill'
  | 'context-stroke'
  | (Reference & { readonly fallback: ComputedColor | 'none' | undefined });

export type PaintLayer = 'fill' | 'stroke' | 'markers';

const fallbackPaint = orKeywords(color, 'none');
const plainPaint = orKeywords(color, 'none', 'context-fill', 'context-stroke');

export function isPaintServer(value: SvgPaint): value is Extract<SvgPaint, Reference> {
  return typeof value === 'object' && 'url' in value;
}

const paintServer: ValueType<Extract<SvgPaint, Reference>> = {
  parse(stream) {
    const server = reference.parse(stream);
    const fallback = server && fallbackPaint.parse(stream);
    return server && ((context) => ({ ...server(context), fallback: fallback?.(context) }));
  },
  serialize: (value) =>
    reference.serialize(value) + (value.fallback ? ` ${fallbackPaint.serialize(value.fallback)}` : ''),
};

const paint: ValueType<SvgPaint> = either(paintServer, plainPaint, isPaintServer);

function userLength(range?: Range): ValueType<LengthPercentage> {
  return { ...lengthPercentage(range), parse: (stream) => parseUserLength(stream, range) };
}

const dash = userLength(NON_NEGATIVE);

/** The commas are optional. */
const dashArray: ValueType<readonly LengthPercentage[]> = {
  ...commaList(dash),
  parse(stream) {
    const groups = stream.commaList(() => {
      const group = stream.repeat(dash.parse);
      return group.length > 0 ? group : undefined;
    });
    return groups && ((context) => groups.flat().map((each) => each(context)));
  },
};

const PAINT_LAYERS: readonly PaintLayer[] = ['fill', 'stroke', 'markers'];

/** The layers that were named. The others follow in their normal order. */
const paintOrder: ValueType<readonly PaintLayer[]> = {
  parse(stream) {
    if (stream.keyword('normal')) return () => PAINT_LAYERS;
    const named = stream.repeat(() => stream.keyword(...PAINT_LAYERS));
    const order = [...new Set([...named, ...PAINT_LAYERS])];
    return named.length > 0 && new Set(named).size === named.length ? () => order : undefined;
  },
  serialize(order) {
    if (order === PAINT_LAYERS) return 'normal';
    return order.slice(0, PAINT_LAYERS.indexOf(order[1]!) < PAINT_LAYERS.indexOf(order[2]!) ? 1 : 2).join(' ');
  },
};

const pathData: ValueType<{ readonly data: string; readonly path: readonly DataSegment[] }> = {
  parse(stream) {
    const data = parseStringFunction(stream, 'path');
    if (data === undefined) return undefined;
    const { path, isValid } = parsePathData(data);
    return isValid ? () => ({ data, path }) : undefined;
  },
  serialize: ({ data }) => `path(${JSON.stringify(data)})`,
  interpolate(from, to, progress) {
    const kind = { kind: 'path', rule: 'nonzero' } as const;
    const blend = basicShape.interpolate({ ...from, ...kind }, { ...to, ...kind }, progress);
    return blend?.kind === 'path' ? { data: blend.data, path: blend.path } : undefined;
  },
};

const marker = orKeywords(reference, 'none');
const fillRule = keywords('nonzero', 'evenodd');
const coordinate = orKeywords(userLength(), 'auto');
const radius = orKeywords(userLength(NON_NEGATIVE), 'auto');

// prettier-ignore
const BASELINES = [
  'auto', 'alphabetic', 'ideographic', 'middle', 'central', 'mathematical', 'hanging', 'text-before-edge',
  'text-after-edge',
] as const;

export const svg = {
  longhands: {
    fill: inherited(paint, BLACK),
    fillOpacity: inherited(alpha, 1),
    fillRule: inherited(fillRule, 'nonzero'),
    clipRule: inherited(fillRule, 'nonzero'),
    stroke: inherited(paint, 'none'),
    strokeOpacity: inherited(alpha, 1),
    strokeWidth: inherited(userLength(NON_NEGATIVE), 1),
    strokeLinecap: inherited(keywords('butt', 'round', 'square'), 'butt'),
    strokeLinejoin: inherited(keywords('miter', 'round', 'bevel'), 'miter'),
    strokeMiterlimit: inherited(number(NON_NEGATIVE), 4),
    strokeDasharray: inherited(orKeywords(dashArray, 'none'), 'none'),
    strokeDashoffset: inherited(userLength(), 0),
    markerStart: inherited(marker, 'none'),
    markerMid: inherited(marker, 'none'),
    markerEnd: inherited(marker, 'none'),
    paintOrder: inherited(paintOrder, PAINT_LAYERS),
    vectorEffect: property(keywords('none', 'non-scaling-stroke'), 'none'),
    shapeRendering: inherited(keywords('auto', 'optimizespeed', 'crispedges', 'geometricprecision'), 'auto'),
    colorInterpolation: inherited(keywords('auto', 'srgb', 'linearrgb'), 'srgb'),
    stopColor: property(color, BLACK),
    stopOpacity: property(alpha, 1),

    textAnchor: inherited(keywords('start', 'middle', 'end'), 'start'),
    dominantBaseline: inherited(keywords(...BASELINES, 'use-script', 'no-change', 'reset-size'), 'auto'),
    alignmentBaseline: property(keywords(...BASELINES, 'baseline', 'before-edge', 'after-edge'), 'auto'),
    baselineShift: property(orKeywords(userLength(), 'baseline', 'sub', 'super'), 0),

    // Geometry attributes stay out of the cascade, so that the marks of a chart share one computed style. Each of
    // these properties overrides its attribute; `auto` and `none` leave the attribute in force.
    x: property(coordinate, 'auto'),
    y: property(coordinate, 'auto'),
    cx: property(coordinate, 'auto'),
    cy: property(coordinate, 'auto'),
    r: property(radius, 'auto'),
    rx: property(radius, 'auto'),
    ry: property(radius, 'auto'),
    d: property(orKeywords(pathData, 'none'), 'none'),
  },
  shorthands: { marker: sameValue(['marker-start', 'marker-mid', 'marker-end'], marker) },
} satisfies PropertyModule;
