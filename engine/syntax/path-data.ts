import { arcCurves } from '../geometry/arc.ts';
import type { PathSegment } from '../geometry/path.ts';
import type { Point } from '../geometry/rect.ts';
import { LARGEST_NUMBER } from './tokens.ts';

/** An arc becomes several curves. All but its last end at a point that is no vertex, and so gets no marker. */
export type DataSegment = PathSegment & { readonly endsInsideArc?: boolean };

export interface PathData {
  /** All that comes before the first error (SVG 2 §9.5.4). */
  readonly path: readonly DataSegment[];
  readonly isValid: boolean;
}

const NUMBER = /[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?/y;
const ARGUMENT_COUNTS: Partial<Record<string, number>> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

/** More numbers after a move draw lines. */
const AFTER_MOVE: Partial<Record<string, string>> = { M: 'L', m: 'l' };

/** Reads the numbers of SVG's attributes, which need no separator where the next one shows where it starts. */
class Scanner {
  private position = 0;

  constructor(private readonly text: string) {
    this.skipSpace();
  }

  get isDone(): boolean {
    return this.position >= this.text.length;
  }

  command(): string | undefined {
    const letter = this.text[this.position]!;
    if (ARGUMENT_COUNTS[letter.toLowerCase()] === undefined) return undefined;
    this.position++;
    this.skipSpace();
    return letter;
  }

  number(): number | undefined {
    NUMBER.lastIndex = this.position;
    if (!NUMBER.test(this.text)) return undefined;
    const value = Number(this.text.slice(this.position, NUMBER.lastIndex));
    return Math.abs(value) <= LARGEST_NUMBER ? this.accept(value, NUMBER.lastIndex) : undefined;
  }

  flag(): number | undefined {
    const digit = this.text[this.position];
    return digit === '0' || digit === '1' ? this.accept(Number(digit), this.position + 1) : undefined;
  }

  private accept(value: number, end: number): number {
    this.position = end;
    this.skipSpace();
    if (this.text[this.position] === ',') {
      this.position++;
      this.skipSpace();
    }
    return value;
  }

  private skipSpace(): void {
    while (this.text.charCodeAt(this.position) <= 0x20) this.position++;
  }
}

/** The numbers before the first error. */
export function parseNumberList(text: string): { numbers: number[]; isValid: boolean } {
  const scanner = new Scanner(text);
  const numbers: number[] = [];
  for (let value = scanner.number(); value !== undefined; value = scanner.number()) numbers.push(value);
  return { numbers, isValid: scanner.isDone };
}

/** SVG 2 §9.3. */
export function parsePathData(text: string): PathData {
  const scanner = new Scanner(text);
  const pen = new Pen();
  const args: number[] = [];
  let repeated: string | undefined;
  while (!scanner.isDone) {
    const command = scanner.command() ?? repeated;
    const name = command?.toLowerCase();
    if (!command || !name || (pen.path.length === 0 && name !== 'm')) return { path: pen.path, isValid: false };
    for (let index = 0; index < ARGUMENT_COUNTS[name]!; index++) {
      const value = name === 'a' && (index === 3 || index === 4) ? scanner.flag() : scanner.number();
      if (value === undefined) return { path: pen.path, isValid: false };
      args[index] = value;
    }
    pen.follow(name, command === name, args);
    repeated = name === 'z' ? undefined : (AFTER_MOVE[command] ?? command);
  }
  return { path: pen.path, isValid: true };
}

/** Turns commands into absolute moves, lines and cubic curves. */
export class Pen {
  readonly path: DataSegment[] = [];
  current: Point = { x: 0, y: 0 };
  private start = this.current;
  /** The last control point of the last command, by its degree, for `S` and `T` to reflect. */
  private cubicControl: Point | undefined;
  private quadraticControl: Point | undefined;

  follow(name: string, isRelative: boolean, args: readonly number[]): void {
    const { current, cubicControl, quadraticControl } = this;
    const [dx, dy] = isRelative ? [current.x, current.y] : [0, 0];
    const point = (index: number): Point => ({ x: args[index]! + dx, y: args[index + 1]! + dy });
    this.cubicControl = this.quadraticControl = undefined;
    switch (name) {
      case 'm':
        return this.add({ kind: 'move', to: (this.start = point(0)) });
      case 'l':
        return this.add({ kind: 'line', to: point(0) });
      case 'h':
        return this.add({ kind: 'line', to: { x: args[0]! + dx, y: current.y } });
      case 'v':
        return this.add({ kind: 'line', to: { x: current.x, y: args[0]! + dy } });
      case 'c':
        return this.cubic(point(0), point(2), point(4));
      case 's':
        return this.cubic(this.reflect(cubicControl), point(0), point(2));
      case 'q':
        return this.quadratic(point(0), point(2));
      case 't':
        return this.quadratic(this.reflect(quadraticControl), point(0));
      case 'a':
        return this.arc(args, point(5));
      default:
        return this.add({ kind: 'close' });
    }
  }

  private add(segment: DataSegment): void {
    this.path.push(segment);
    this.current = segment.kind === 'close' ? this.start : segment.to;
  }

  private reflect(control: Point = this.current): Point {
    return { x: 2 * this.current.x - control.x, y: 2 * this.current.y - control.y };
  }

  private cubic(control1: Point, control2: Point, to: Point): void {
    this.cubicControl = control2;
    this.add({ kind: 'curve', control1, control2, to });
  }

  private quadratic(control: Point, to: Point): void {
    const raised = ({ x, y }: Point): Point => ({ x: (x + 2 * control.x) / 3, y: (y + 2 * control.y) / 3 });
    this.quadraticControl = control;
    this.add({ kind: 'curve', control1: raised(this.current), control2: raised(to), to });
  }

  private arc([rx, ry, angle, isLarge, isClockwise]: readonly number[], to: Point): void {
    const curves = arcCurves(this.current, to, { x: rx!, y: ry! }, angle!, isLarge === 1, isClockwise === 1);
    curves.forEach((curve, index) => this.add(index < curves.length - 1 ? { ...curve, endsInsideArc: true } : curve));
  }
}
