import { clamp } from '../geometry/scalar.ts';
import { quantityOf, type Variables } from './calc.ts';
import {
  COLOR_SPACES,
  componentsIn,
  IN_OKLAB,
  mapComponents,
  mixInSpace,
  normalizeHue,
  parseInterpolationMethod,
  type ColorSpaceName,
  type Components,
  type SpacedColor,
} from './color-spaces.ts';
import { resolveLength } from './length.ts';
import { parsePercentage } from './numeric.ts';
import { TokenStream, type Parser } from './stream.ts';
import { isDelim, type Token } from './tokens.ts';
import type { Specified } from './units.ts';

/** How a function reads one component: what 100% is, and the range that it is clamped to. */
type Channel = readonly [hundredPercent: number, min?: number, max?: number] | 'hue';

interface Notation {
  readonly space: ColorSpaceName;
  readonly channels: readonly [Channel, Channel, Channel];
  /** What a number is multiplied by to make a component. */
  readonly scale?: number;
}

type ColorParser = Parser<Specified<SpacedColor>>;

const BYTE: Channel = [255, 0, 255];
const PERCENT: Channel = [100, 0, 100];
const ALPHA: Channel = [1, 0, 1];
const RGB: Notation = { space: 'srgb', channels: [BYTE, BYTE, BYTE], scale: 1 / 255 };
const HSL: Notation = { space: 'hsl', channels: ['hue', PERCENT, PERCENT] };

const NOTATIONS = new Map<string, Notation>([
  ['rgb', RGB],
  ['rgba', RGB],
  ['hsl', HSL],
  ['hsla', HSL],
  ['hwb', { space: 'hwb', channels: ['hue', [100, 0], [100, 0]] }],
  ['lab', { space: 'lab', channels: [PERCENT, [125], [125]] }],
  ['lch', { space: 'lch', channels: [PERCENT, [150, 0], 'hue'] }],
  ['oklab', { space: 'oklab', channels: [ALPHA, [0.4], [0.4]] }],
  ['oklch', { space: 'oklch', channels: [ALPHA, [0.4, 0], 'hue'] }],
]);

const PREDEFINED_SPACES = (Object.keys(COLOR_SPACES) as ColorSpaceName[]).filter((name) => !NOTATIONS.has(name));

function parseChannel(
  token: Token | undefined,
  channel: Channel,
  variables?: Variables,
): Specified<number> | undefined {
  if (token?.type === 'ident' && token.keyword === 'none') return () => NaN;
  const quantity = token && quantityOf(token, variables);
  if (!quantity) return undefined;
  const { dimension, compute, hasPercentage } = quantity;
  if (channel === 'hue') {
    const isHue = (dimension === 'number' || dimension === 'angle') && !hasPercentage;
    return isHue ? (context) => normalizeHue(resolveLength(compute(context), 0)) || 0 : undefined;
  }
  if (dimension !== 'number' && dimension !== 'percentage') return undefined;
  const [hundredPercent, min = -1e6, max = 1e6] = channel;
  return (context) => clamp(resolveLength(compute(context), hundredPercent) || 0, min, max);
}

/** The components and alpha of the syntax with commas, which has no `none` and does not mix numbers and percentages. */
function legacyArguments(tokens: readonly Token[], notation: Notation): Token[] | undefined {
  const values = tokens.filter((_, index) => index % 2 === 0);
  const hasCommas = tokens.every((token, index) => isDelim(token, ',') === (index % 2 === 1));
  if (!hasCommas || (tokens.length !== 5 && tokens.length !== 7)) return undefined;
  const [first, second, third] = values.map((token) => quantityOf(token)?.dimension);
  const isValid = notation === RGB ? first === second : notation === HSL && second === 'percentage';
  return isValid && second === third && !values.some((token) => token.type === 'ident') ? values : undefined;
}

function modernArguments(tokens: readonly Token[]): readonly Token[] | undefined {
  if (tokens.length === 3) return tokens;
  return tokens.length === 5 && isDelim(tokens[3], '/') ? tokens.toSpliced(3, 1) : undefined;
}

function predefinedNotation(stream: TokenStream): Notation | undefined {
  const space = stream.keyword(...PREDEFINED_SPACES);
  return space && { space, channels: [[1], [1], [1]] };
}

/** The channel keywords of a relative colour (CSS Color 5 §4). */
function channelKeywords(origin: () => SpacedColor, { space, scale = 1 }: Notation): Variables {
  const variables = new Map<string, Specified<number>>([['alpha', () => origin().alpha || 0]]);
  Array.from(COLOR_SPACES[space].channels).forEach((name, index) => {
    variables.set(name, () => (componentsIn(space, origin())[index] || 0) / scale);
  });
  return variables;
}

/** `rgb()`, `hsl()`, `hwb()`, the Lab family and `color()`, absolute or relative. */
export function parseColorNotation(
  { keyword, children }: Token,
  parseOrigin: ColorParser,
): Specified<SpacedColor> | undefined {
  if (keyword !== 'color' && !NOTATIONS.has(keyword)) return undefined;
  const stream = new TokenStream(children);
  const isRelative = stream.keyword('from');
  const origin = isRelative && parseOrigin(stream);
  const notation = NOTATIONS.get(keyword) ?? predefinedNotation(stream);
  if (!notation || (isRelative && !origin)) return undefined;
  const rest = stream.rest();
  const tokens = !origin && isDelim(rest[1], ',') ? legacyArguments(rest, notation) : modernArguments(rest);
  if (!tokens) return undefined;

  // The origin is computed once for all the channels that read it, or nested origins would cost exponential time.
  let originColor: SpacedColor | undefined;
  const variables = origin && channelKeywords(() => originColor!, notation);
  const [a, b, c] = notation.channels.map((channel, index) => parseChannel(tokens[index], channel, variables));
  const alpha = tokens[3] ? parseChannel(tokens[3], ALPHA, variables) : (variables?.get('alpha') ?? (() => 1));
  if (!a || !b || !c || !alpha) return undefined;
  const { space, scale = 1 } = notation;
  return (context) => {
    originColor = origin?.(context);
    const components: Components = [a(context), b(context), c(context)];
    return { space, components: mapComponents(components, (value) => value * scale), alpha: alpha(context) };
  };
}

/** `color-mix()` (CSS Color 5 §3). */
export function parseColorMix(stream: TokenStream, parseOperand: ColorParser): Specified<SpacedColor> | undefined {
  const given = parseInterpolationMethod(stream);
  if (given && !stream.delim(',')) return undefined;
  const operands = stream.commaList(() => {
    const leading = parsePercentage(stream, { min: 0, max: 100 });
    const color = parseOperand(stream);
    return color && { color, share: leading ?? parsePercentage(stream, { min: 0, max: 100 }) };
  });
  if (operands?.length !== 2) return undefined;
  const [first, second] = [operands[0]!, operands[1]!];
  return (context) => {
    const [p, q] = operands.map(({ share }) => share && clamp(share(context), 0, 1));
    const firstShare = p ?? 1 - (q ?? 0.5);
    const total = firstShare + (q ?? 1 - firstShare);
    const progress = total > 0 ? 1 - firstShare / total : 0.5;
    const method = given ?? IN_OKLAB;
    const mixed = mixInSpace(first.color(context), second.color(context), progress, method);
    return { ...mixed, alpha: mixed.alpha * Math.min(1, total) };
  };
}

/** `alpha()` of CSS Color 5: the same colour in the same space, with another alpha. */
export function parseRelativeAlpha(stream: TokenStream, parseOrigin: ColorParser): Specified<SpacedColor> | undefined {
  const origin = stream.keyword('from') && parseOrigin(stream);
  let originColor: SpacedColor | undefined;
  const given = (): number => originColor!.alpha || 0;
  const alpha = stream.delim('/') ? parseChannel(stream.next(), ALPHA, new Map([['alpha', given]])) : given;
  return origin && alpha && ((context) => ({ ...(originColor = origin(context)), alpha: alpha(context) }));
}
