import type { Point, Rect } from '../geometry/rect.ts';
import {
  addLengths,
  interpolateLengths,
  percentage,
  resolveLength,
  scaleLength,
  type LengthPercentage,
} from './length.ts';
import { parseLengthPercentage, type Range } from './numeric.ts';
import type { TokenStream } from './stream.ts';
import type { Specified } from './units.ts';

/** A computed `<position>`: offsets from the top left. */
export interface Position {
  readonly x: LengthPercentage;
  readonly y: LengthPercentage;
}

export const CENTER: Position = { x: percentage(50), y: percentage(50) };

const PERCENTS = { left: 0, top: 0, center: 50, right: 100, bottom: 100 };
type Keyword = keyof typeof PERCENTS;

/** One axis of a position: a keyword, an offset, or an offset from the keyword's side. */
interface Component {
  readonly keyword?: Keyword;
  readonly offset?: Specified<LengthPercentage>;
}

const CENTERED: Component = { keyword: 'center' };

/** An offset from the right or the bottom, as one from the left or the top. */
export function fromFarSide(offset: LengthPercentage): LengthPercentage {
  return addLengths(percentage(100), scaleLength(offset, -1));
}

export function resolvePosition({ x, y }: Position, box: Rect): Point {
  return { x: box.x + resolveLength(x, box.width), y: box.y + resolveLength(y, box.height) };
}

/** A `<position>` of as many values as `counts` allows. Only backgrounds take three, and origins at most two. */
export function parsePosition(
  stream: TokenStream,
  counts: readonly number[] = [4, 2, 1],
): Specified<Position> | undefined {
  for (const count of counts) {
    const axes = stream.attempt(() => toAxes(stream.repeat(parseComponent, count), count));
    if (!axes) continue;
    const [x, y] = [toOffset(axes[0]), toOffset(axes[1])];
    return (context) => ({ x: x(context), y: y(context) });
  }
  return undefined;
}

function parseComponent(stream: TokenStream): Component | undefined {
  const keyword = stream.keyword('left', 'right', 'top', 'bottom', 'center');
  if (keyword) return { keyword };
  const offset = parseLengthPercentage(stream);
  return offset && { offset };
}

function toAxes(values: Component[], count: number): [Component, Component] | undefined {
  if (values.length !== count) return undefined;
  const components = count > 2 ? attachOffsets(values) : values;
  if (!components || components.length > 2) return undefined;
  const [first = CENTERED, second = CENTERED] = components;
  const isHorizontal = ({ keyword }: Component): boolean => keyword !== 'top' && keyword !== 'bottom';
  const isVertical = ({ keyword }: Component): boolean => keyword !== 'left' && keyword !== 'right';
  if (isHorizontal(first) && isVertical(second)) return [first, second];
  return first.keyword && second.keyword && isVertical(first) && isHorizontal(second) ? [second, first] : undefined;
}

function attachOffsets(values: Component[]): Component[] | undefined {
  const components: Component[] = [];
  for (const value of values) {
    const last = components.at(-1);
    if (value.keyword) components.push(value);
    else if (!last || last.offset || last.keyword === 'center') return undefined;
    else components[components.length - 1] = { keyword: last.keyword, offset: value.offset };
  }
  return components;
}

function toOffset({ keyword = 'left', offset }: Component): Specified<LengthPercentage> {
  const side = percentage(PERCENTS[keyword]);
  if (!offset) return () => side;
  return side.percent === 0 ? offset : (context) => fromFarSide(offset(context));
}

export function interpolatePositions(from: Position, to: Position, progress: number): Position {
  return { x: interpolateLengths(from.x, to.x, progress), y: interpolateLengths(from.y, to.y, progress) };
}

/** `<length-percentage>{2}`: a point, or two radii. */
export function parseCoordinatePair(stream: TokenStream, range?: Range): Specified<Position> | undefined {
  const [x, y] = stream.repeat(() => parseLengthPercentage(stream, range), 2);
  return x && y && ((context) => ({ x: x(context), y: y(context) }));
}

/** `[ at <position> ]?` */
export function parseCenter(stream: TokenStream): Specified<Position> | undefined {
  return stream.keyword('at') ? parsePosition(stream) : () => CENTER;
}

/** One of three keywords, which stand for 0%, 50% and 100% along an axis. */
export function parseSideKeyword(stream: TokenStream, ...sides: string[]): Specified<LengthPercentage> | undefined {
  const side = stream.keyword(...sides);
  return side ? () => percentage(50 * sides.indexOf(side)) : undefined;
}
