import type { FillRule, Path } from '../../geometry/path.ts';
import { ORIGIN, type Point, type Rect } from '../../geometry/rect.ts';
import { lerp } from '../../geometry/scalar.ts';
import {
  interpolateLengths,
  percentage,
  resolveLength,
  serializeLength,
  serializeNumber,
  type LengthPercentage,
} from '../../syntax/length.ts';
import { parseAngle, parseLengthPercentage } from '../../syntax/numeric.ts';
import { Pen } from '../../syntax/path-data.ts';
import {
  interpolatePositions,
  parseCoordinatePair,
  parsePosition,
  resolvePosition,
  type Position,
} from '../../syntax/position.ts';
import { TokenStream } from '../../syntax/stream.ts';
import type { Specified } from '../../syntax/units.ts';
import { position } from './basic.ts';
import { combineMatching, itemAt } from './combinators.ts';

// CSS Shapes: `shape()`, a path whose coordinates are CSS lengths and percentages.

const VERBS = ['move', 'line', 'hline', 'vline', 'curve', 'smooth', 'arc', 'close'] as const;

interface ControlPoint {
  readonly offset: Position;
  readonly from: 'start' | 'end' | 'origin';
}

interface Arc {
  readonly radii: readonly LengthPercentage[];
  readonly angle: number;
  readonly isLarge: boolean;
  readonly isClockwise: boolean;
}

interface Command {
  readonly verb: (typeof VERBS)[number];
  readonly isRelative: boolean;
  readonly end: Position;
  readonly controls: readonly ControlPoint[];
  readonly arc: Arc | undefined;
}

export interface ShapeFunction {
  readonly kind: 'shape';
  readonly rule: FillRule;
  readonly start: Position;
  readonly commands: readonly Command[];
}

const CLOSE: Command = { verb: 'close', isRelative: false, end: ORIGIN, controls: [], arc: undefined };
const LINE_ENDS = {
  hline: { left: 0, 'x-start': 0, center: 50, right: 100, 'x-end': 100 },
  vline: { top: 0, 'y-start': 0, center: 50, bottom: 100, 'y-end': 100 },
};

function parsePoint(stream: TokenStream, isRelative: boolean): Specified<Position> | undefined {
  return isRelative ? parseCoordinatePair(stream) : parsePosition(stream);
}

function parseLineEnd(
  stream: TokenStream,
  verb: 'hline' | 'vline',
  isRelative: boolean,
): Specified<Position> | undefined {
  const percents: Record<string, number> = LINE_ENDS[verb];
  const side = isRelative ? undefined : stream.keyword(...Object.keys(percents));
  const along = side ? () => percentage(percents[side]!) : parseLengthPercentage(stream);
  return along && ((context) => (verb === 'hline' ? { x: along(context), y: 0 } : { x: 0, y: along(context) }));
}

function parseControlPoint(stream: TokenStream, isRelative: boolean): Specified<ControlPoint> | undefined {
  const offset = parsePoint(stream, isRelative);
  const usual = isRelative ? 'start' : 'origin';
  const from = stream.keyword('from') ? stream.keyword('start', 'end', 'origin') : usual;
  return offset && from && ((context) => ({ offset: offset(context), from }));
}

function parseArc(stream: TokenStream): Specified<Arc> | undefined {
  let radii: Specified<LengthPercentage>[] | undefined;
  let angle: Specified<number> | undefined;
  let sweep: string | undefined;
  let size: string | undefined;
  for (let part = 0; part < 4; part++) {
    radii ??= stream.keyword('of') && stream.repeat(parseLengthPercentage, 2);
    angle ??= stream.attempt(() => stream.keyword('rotate') && parseAngle(stream));
    sweep ??= stream.keyword('cw', 'ccw');
    size ??= stream.keyword('large', 'small');
  }
  if (!radii?.length) return undefined;
  return (context) => ({
    radii: radii.map((radius) => radius(context)),
    angle: angle?.(context) ?? 0,
    isLarge: size === 'large',
    isClockwise: sweep === 'cw',
  });
}

function parseCommand(stream: TokenStream): Specified<Command> | undefined {
  const verb = stream.keyword(...VERBS);
  if (verb === 'close') return () => CLOSE;
  const way = stream.keyword('to', 'by');
  if (!verb || !way) return undefined;
  const isRelative = way === 'by';
  const end =
    verb === 'hline' || verb === 'vline' ? parseLineEnd(stream, verb, isRelative) : parsePoint(stream, isRelative);
  const controls: (Specified<ControlPoint> | undefined)[] = [];
  if ((verb === 'curve' || verb === 'smooth') && stream.keyword('with')) {
    controls.push(parseControlPoint(stream, isRelative));
    if (verb === 'curve' && stream.delim('/')) controls.push(parseControlPoint(stream, isRelative));
  } else if (verb === 'curve') return undefined;
  const arc = verb === 'arc' ? parseArc(stream) : () => undefined;
  if (!end || !arc || !controls.every((control) => control !== undefined)) return undefined;
  return (context) => ({
    verb,
    isRelative,
    end: end(context),
    controls: controls.map((each) => each(context)),
    arc: arc(context),
  });
}

export function parseShapeFunction(stream: TokenStream): Specified<ShapeFunction> | undefined {
  const rule = stream.keyword('nonzero', 'evenodd') ?? 'nonzero';
  const start = stream.keyword('from') && parsePosition(stream);
  const commands = stream.delim(',') ? stream.commaList(parseCommand) : undefined;
  if (!start || !commands) return undefined;
  return (context) => ({ kind: 'shape', rule, start: start(context), commands: commands.map((each) => each(context)) });
}

function serializeCommand({ verb, isRelative, end, controls, arc }: Command): string {
  if (verb === 'close') return verb;
  const isLevel = verb === 'hline' || verb === 'vline';
  const words = [
    verb,
    isRelative ? 'by' : 'to',
    isLevel ? serializeLength(verb === 'hline' ? end.x : end.y) : position.serialize(end),
  ];
  controls.forEach(({ offset, from }, i) => {
    words.push(i === 0 ? 'with' : '/', position.serialize(offset));
    if (from !== (isRelative ? 'start' : 'origin')) words.push('from', from);
  });
  if (arc) words.push('of', ...arc.radii.map(serializeLength));
  if (arc?.isClockwise) words.push('cw');
  if (arc?.isLarge) words.push('large');
  if (arc?.angle) words.push(`rotate ${serializeNumber(arc.angle)}deg`);
  return words.join(' ');
}

export function serializeShapeArguments({ rule, start, commands }: ShapeFunction): string {
  const opening = `${rule === 'evenodd' ? 'evenodd ' : ''}from ${position.serialize(start)}`;
  return [opening, ...commands.map(serializeCommand)].join(', ');
}

/** Shapes with the same commands blend value by value. An arc is large or clockwise while either is. */
export function interpolateShapeFunctions(
  from: ShapeFunction,
  to: ShapeFunction,
  progress: number,
): ShapeFunction | undefined {
  const mix = (a: LengthPercentage, b: LengthPercentage): LengthPercentage => interpolateLengths(a, b, progress);
  const mixPoints = (a: Position, b: Position): Position => interpolatePositions(a, b, progress);
  const either = (a: boolean, b: boolean): boolean => lerp(Number(a), Number(b), progress) !== 0;
  const mixArcs = (a: Arc, b: Arc): Arc => ({
    radii: (a.radii.length > b.radii.length ? a : b).radii.map((_, i) => mix(itemAt(a.radii, i), itemAt(b.radii, i))),
    angle: lerp(a.angle, b.angle, progress),
    isLarge: either(a.isLarge, b.isLarge),
    isClockwise: either(a.isClockwise, b.isClockwise),
  });
  const commands = combineMatching(from.commands, to.commands, (a, b) => {
    const controls = combineMatching(a.controls, b.controls, (p, q) =>
      p.from === q.from ? { ...p, offset: mixPoints(p.offset, q.offset) } : undefined,
    );
    if (!controls || a.verb !== b.verb || a.isRelative !== b.isRelative) return undefined;
    return { ...a, end: mixPoints(a.end, b.end), controls, arc: a.arc && mixArcs(a.arc, b.arc!) };
  });
  return commands && from.rule === to.rule ? { ...from, start: mixPoints(from.start, to.start), commands } : undefined;
}

/** The command of SVG's path data that draws each verb, by the number of its control points. */
const LETTERS = { move: 'm', line: 'l', hline: 'l', vline: 'l', curve: ' qc', smooth: 'ts', arc: 'a', close: 'z' };

function arcArguments({ radii, angle, isLarge, isClockwise }: Arc, { width, height }: Rect): number[] {
  const bases = radii.length === 1 ? [Math.hypot(width, height) / Math.SQRT2] : [width, height];
  const [x, y = x] = radii.map((radius, i) => resolveLength(radius, bases[i]!));
  return [x!, y!, angle, Number(isLarge), Number(isClockwise)];
}

/** The shape in its reference box. */
export function shapeFunctionPath({ start, commands }: ShapeFunction, box: Rect): Path {
  const offsetFrom = ({ x, y }: Point, offset: Position): Point => resolvePosition(offset, { ...box, x, y });
  const coordinates = ({ x, y }: Point): number[] => [x, y];
  const pen = new Pen();
  pen.follow('m', false, coordinates(offsetFrom(box, start)));
  for (const { verb, isRelative, end, controls, arc } of commands) {
    const { current } = pen;
    const given = offsetFrom(isRelative ? current : box, end);
    const to = { x: verb === 'vline' ? current.x : given.x, y: verb === 'hline' ? current.y : given.y };
    const points = controls.map(({ offset, from }) =>
      offsetFrom({ start: current, end: to, origin: box }[from], offset),
    );
    const leading = arc ? arcArguments(arc, box) : points.flatMap(coordinates);
    pen.follow(LETTERS[verb][controls.length]!, false, [...leading, ...coordinates(to)]);
  }
  return pen.path;
}
