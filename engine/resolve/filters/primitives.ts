import type { Channel, Operation } from '../../display/filter-graph.ts';
import { childElements, isSvg } from '../../dom/nodes.ts';
import { resolveUrl } from '../../dom/urls.ts';
import { translation } from '../../geometry/matrix.ts';
import { isEmpty, rect, type Point, type Rect } from '../../geometry/rect.ts';
import { BLEND_MODES } from '../../style/properties/effects.ts';
import { hrefOf, type Attributes } from '../../svg/attributes.ts';
import { detachedNodeOf } from '../../svg/render-tree.ts';
import { fitViewBox } from '../../svg/viewport.ts';
import { fadeColor, usedColor, type Color } from '../../syntax/color.ts';
import type { Referrer } from '../referrer.ts';
import type { Artwork } from '../resolved.ts';
import { COLOR_FUNCTIONS, IDENTITY_COLOR_MATRIX, LUMINANCE_TO_ALPHA } from './color-matrices.ts';
import { readLighting } from './lighting.ts';
import type { PrimitiveUnits } from './primitive-units.ts';
import { readTransfer } from './transfer.ts';

interface Surroundings {
  readonly units: PrimitiveUnits;
  readonly subregion: Rect;
  /** The subregion of the first input. */
  readonly inputRegion: Rect;
  readonly referrer: Referrer;
}

/** How one element becomes an operation. */
interface Reader {
  /** The names of the results that it takes. */
  inputs(attributes: Attributes): (string | undefined)[];
  /** Nothing where it is in error, which makes its result transparent. */
  read(attributes: Attributes, around: Surroundings): Operation<Artwork> | undefined;
  /** The property that it takes its colour from. */
  readonly color?: 'floodColor' | 'lightingColor';
}

/** Gives its first input as it is. */
export const PASS_THROUGH: Operation<never> = { kind: 'merge' };

/** A further octave adds less than one step of a channel. */
const MOST_OCTAVES = 9;
/** As in Chromium. */
const LARGEST_KERNEL = 256;
const IN_ERROR = 'drawn as transparent';
const CHANNELS = ['R', 'G', 'B', 'A'] as const;

function floodColorOf({ style }: Attributes): Color {
  return fadeColor(usedColor(style.floodColor, style), style.floodOpacity);
}

function offsetOf(attributes: Attributes, initial: number, { units }: Surroundings): Point {
  return units.vector({ x: attributes.number('dx') ?? initial, y: attributes.number('dy') ?? initial });
}

/** A deviation or a radius. One that is negative has no effect. */
function reachOf(attributes: Attributes, name: string, initial: number, { units }: Surroundings): Point {
  const { x, y } = attributes.pair(name, initial);
  return units.vector({ x: Math.max(0, x), y: Math.max(0, y) });
}

function readBlur(attributes: Attributes, around: Surroundings): Operation<never> {
  return { kind: 'blur', deviation: reachOf(attributes, 'stdDeviation', 0, around), edgeMode: 'none' };
}

function readDropShadow(attributes: Attributes, around: Surroundings): Operation<never> {
  const deviation = reachOf(attributes, 'stdDeviation', 2, around);
  return { kind: 'drop-shadow', deviation, offset: offsetOf(attributes, 2, around), color: floodColorOf(attributes) };
}

function readBlend(attributes: Attributes): Operation<never> {
  return { kind: 'composite', operator: attributes.keyword('mode', ...BLEND_MODES) ?? 'normal' };
}

function readComposite(attributes: Attributes): Operation<never> {
  const name = attributes.keyword('operator', 'over', 'in', 'out', 'atop', 'xor', 'lighter', 'arithmetic') ?? 'over';
  if (name === 'arithmetic') {
    const k = (index: number): number => attributes.number(`k${index}`) ?? 0;
    return { kind: 'arithmetic', k: [k(1), k(2), k(3), k(4)] };
  }
  if (name === 'lighter') return { kind: 'composite', operator: 'plus-lighter' };
  return { kind: 'composite', operator: name === 'xor' ? name : `source-${name}` };
}

function readColorMatrix(attributes: Attributes): Operation<never> {
  const type = attributes.keyword('type', 'matrix', 'saturate', 'hueRotate', 'luminanceToAlpha') ?? 'matrix';
  if (type === 'luminanceToAlpha') return { kind: 'color-matrix', matrix: LUMINANCE_TO_ALPHA };
  let values = attributes.numbers('values');
  if (values && values.length !== (type === 'matrix' ? 20 : 1)) values = attributes.reject('values');
  if (!values || type === 'matrix') return { kind: 'color-matrix', matrix: values ?? IDENTITY_COLOR_MATRIX };
  return { kind: 'color-matrix', matrix: COLOR_FUNCTIONS[type === 'saturate' ? type : 'hue-rotate'](values[0]!) };
}

function readMorphology(attributes: Attributes, around: Surroundings): Operation<never> {
  const operator = attributes.keyword('operator', 'erode', 'dilate') ?? 'erode';
  return { kind: 'morphology', operator, radius: reachOf(attributes, 'radius', 0, around) };
}

function readTurbulence(attributes: Attributes, { subregion }: Surroundings): Operation<never> | undefined {
  const octaves = Math.trunc(attributes.number('numOctaves') ?? 1);
  if (octaves < 0) return attributes.reject('numOctaves', IN_ERROR);
  const frequency = attributes.pair('baseFrequency', 0);
  return {
    kind: 'turbulence',
    isFractal: attributes.keyword('type', 'fractalNoise', 'turbulence') === 'fractalNoise',
    frequency: frequency.x < 0 || frequency.y < 0 ? (attributes.reject('baseFrequency') ?? { x: 0, y: 0 }) : frequency,
    octaves: Math.min(octaves, MOST_OCTAVES),
    seed: Math.trunc(attributes.number('seed') ?? 0),
    stitch: attributes.keyword('stitchTiles', 'stitch', 'noStitch') === 'stitch' ? subregion : undefined,
  };
}

function readDisplacement(attributes: Attributes, { units }: Surroundings): Operation<never> {
  const channel = (name: string): Channel => CHANNELS.indexOf(attributes.keyword(name, ...CHANNELS) ?? 'A') as Channel;
  const scale = attributes.number('scale') ?? 0;
  const [x, y] = [channel('xChannelSelector'), channel('yChannelSelector')];
  return { kind: 'displacement', scale: units.vector({ x: scale, y: scale }), x, y };
}

function readConvolve(attributes: Attributes): Operation<never> | undefined {
  const order = attributes.pair('order', 3);
  const [columns, rows] = [Math.trunc(order.x), Math.trunc(order.y)];
  if (columns < 1 || rows < 1 || columns * rows > LARGEST_KERNEL) return attributes.reject('order', IN_ERROR);
  const weights = attributes.numbers('kernelMatrix') ?? [];
  if (weights.length !== columns * rows) return attributes.reject('kernelMatrix', IN_ERROR);
  const x = Math.trunc(attributes.number('targetX') ?? columns / 2);
  const y = Math.trunc(attributes.number('targetY') ?? rows / 2);
  if (x < 0 || x >= columns) return attributes.reject('targetX', IN_ERROR);
  if (y < 0 || y >= rows) return attributes.reject('targetY', IN_ERROR);
  const sum = weights.reduce((a, b) => a + b);
  const divisor = attributes.number('divisor') || (Math.abs(sum) < 1e-9 ? 1 : sum);
  return {
    kind: 'convolve',
    columns,
    kernel: weights.map((weight) => weight / divisor),
    target: { x, y },
    bias: attributes.number('bias') ?? 0,
    edgeMode: attributes.keyword('edgeMode', 'duplicate', 'wrap', 'none') ?? 'duplicate',
    preservesAlpha: attributes.keyword('preserveAlpha', 'true', 'false') === 'true',
  };
}

/** Filter Effects §9.15: an image fitted into the subregion, or an element drawn from its corner as by `<use>`. */
function readImage(attributes: Attributes, { subregion, referrer }: Surroundings): Operation<Artwork> | undefined {
  const { document } = referrer;
  const href = hrefOf(attributes.element, document.styles);
  if (!href || isEmpty(subregion)) return undefined;
  const image = !href.startsWith('#') && document.host.image(resolveUrl(href, document.styles.document.baseUrl) ?? '');
  if (image) {
    const destination = image.ratio ? rect(0, 0, subregion.height * image.ratio, subregion.height) : subregion;
    const matrix = fitViewBox(destination, subregion, attributes);
    return { kind: 'image', items: { matrix, content: { kind: 'image', image, destination } } };
  }
  const element = href.startsWith('#') && document.resolve(href, attributes.element);
  const node = element && detachedNodeOf(element, attributes.viewport, document);
  const content = referrer.resolveNodes(node ? [node] : [], { ...referrer, contextElement: undefined });
  return { kind: 'image', items: { matrix: translation(subregion.x, subregion.y), content } };
}

function mergeInputs({ element, document }: Attributes): (string | undefined)[] {
  const nodes = childElements(element).filter((child) => isSvg(child, 'feMergeNode'));
  return nodes.map((node) => document.styles.attribute(node, 'in'));
}

const none: Reader['inputs'] = () => [];
const one: Reader['inputs'] = (attributes) => [attributes.text('in')];
const two: Reader['inputs'] = (attributes) => [attributes.text('in'), attributes.text('in2')];

const lighting: Reader = {
  inputs: one,
  read: (attributes, { units }) => readLighting(attributes, units),
  color: 'lightingColor',
};

/** Filter Effects §9.5 to §9.21, by the name of the element. */
export const READERS: ReadonlyMap<string, Reader> = new Map(
  Object.entries<Reader>({
    feBlend: { inputs: two, read: readBlend },
    feColorMatrix: { inputs: one, read: readColorMatrix },
    feComponentTransfer: { inputs: one, read: readTransfer },
    feComposite: { inputs: two, read: readComposite },
    feConvolveMatrix: { inputs: one, read: readConvolve },
    feDiffuseLighting: lighting,
    feDisplacementMap: { inputs: two, read: readDisplacement },
    feDropShadow: { inputs: one, read: readDropShadow, color: 'floodColor' },
    feFlood: { inputs: none, read: (it) => ({ kind: 'flood', color: floodColorOf(it) }), color: 'floodColor' },
    feGaussianBlur: { inputs: one, read: readBlur },
    feImage: { inputs: none, read: readImage },
    feMerge: { inputs: mergeInputs, read: () => ({ kind: 'merge' }) },
    feMorphology: { inputs: one, read: readMorphology },
    feOffset: { inputs: one, read: (it, around) => ({ kind: 'offset', offset: offsetOf(it, 0, around) }) },
    feSpecularLighting: lighting,
    feTile: { inputs: one, read: (_, { inputRegion }) => ({ kind: 'tile', tile: inputRegion }) },
    feTurbulence: { inputs: none, read: readTurbulence },
  }),
);
