import { IDENTITY, product, scaling, translation, type Matrix } from '../../geometry/matrix.ts';
import { transformPath } from '../../geometry/path.ts';
import type { Size } from '../../geometry/rect.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { anonymousStyle } from '../../style/computed-style.ts';
import { parsePathData } from '../../syntax/path-data.ts';
import { createBox } from '../box.ts';
import type { Part, Subject } from './arrangement.ts';
import type { MathConstants } from './constants.ts';

// Only a font with a MATH table has the pieces of a tall bracket or a long arrow. So these are drawn with a pen.

/** Path data in a box of its own, for left-to-right text. */
export interface Drawing extends Size {
  readonly path: string;
  readonly thickness: number;
  /** Where the path is not given in the box's own axes. */
  readonly matrix?: Matrix;
}

/** A sign that runs down from y = 0 to `l`, and lies between x = 0 and `b`. Its pen is `t` wide. */
interface Figure {
  /** In em, at a length of 1em and at most. */
  readonly breadth: readonly [number, number];
  path(l: number, b: number, t: number): string;
}

/** Straight lines are a whole number of pixels thick, so that they are sharp. */
export function penWidth(thickness: number): number {
  return Math.max(1, Math.round(thickness));
}

function arrowHead(y: number, towards: number, b: number): string {
  const back = y + 0.7 * b * towards;
  return `M0 ${back}Q${0.4 * b} ${(y + back) / 2} ${b / 2} ${y}Q${0.6 * b} ${(y + back) / 2} ${b} ${back}`;
}

function arrow(heads: 'start' | 'end' | 'both', isDouble: boolean = false): Figure {
  const path: Figure['path'] = (l, b) => {
    const inset = isDouble ? 0.35 * b : 0;
    const [from, to] = [heads === 'end' ? 0 : inset, heads === 'start' ? l : l - inset];
    const shafts = (isDouble ? [0.3, 0.7] : [0.5]).map((x) => `M${x * b} ${from}V${to}`);
    return (
      shafts.join('') + (heads === 'end' ? '' : arrowHead(0, 1, b)) + (heads === 'start' ? '' : arrowHead(l, -1, b))
    );
  };
  return { breadth: isDouble ? [0.5, 0.5] : [0.35, 0.35], path };
}

function bracket(hasTop: boolean, hasBottom: boolean, isDouble: boolean = false): Figure {
  const path: Figure['path'] = (l, b, t) =>
    `M${hasTop ? b : t / 2} ${t / 2}H${t / 2}V${l - t / 2}${hasBottom ? `H${b}` : ''}${isDouble ? `M${2.5 * t} 0V${l}` : ''}`;
  return { breadth: isDouble ? [0.3, 0.4] : [0.2, 0.3], path };
}

/** Two curves that meet at their ends make a stroke that swells. */
const PARENTHESIS: Figure = {
  breadth: [0.24, 0.45],
  path(l, b, t) {
    const bend = Math.min(0.3 * l, 3 * b);
    const curve = (x: number): string =>
      `M${b} 0Q${x} ${bend / 2} ${x} ${1.6 * bend}V${l - 1.6 * bend}Q${x} ${l - bend / 2} ${b} ${l}`;
    return curve(t / 2) + curve(1.1 * t);
  },
};

const BRACE: Figure = {
  breadth: [0.3, 0.45],
  path(l, b, t) {
    const [r, m] = [Math.min(0.6 * b, l / 4), l / 2];
    const curve = (x: number): string =>
      `M${b} ${t / 2}Q${x} ${t / 2} ${x} ${r}V${m - r}Q${x} ${m} 0 ${m}Q${x} ${m} ${x} ${m + r}V${l - r}Q${x} ${l - t / 2} ${b} ${l - t / 2}`;
    return curve(b / 2 - t / 4) + curve(b / 2 + t / 4);
  },
};

const ANGLE: Figure = { breadth: [0.22, 0.5], path: (l, b) => `M${b} 0L0 ${l / 2}L${b} ${l}` };
const HAT: Figure = { ...ANGLE, breadth: [0.15, 0.3] };
const TILDE: Figure = {
  breadth: [0.12, 0.2],
  path: (l, b) => `M${b} 0C${-1.5 * b} ${0.35 * l} ${2.5 * b} ${0.65 * l} 0 ${l}`,
};
const LINE: Figure = { breadth: [0, 0], path: (l, _, t) => `M${t / 2} 0V${l}` };
const DOUBLE_LINE: Figure = { breadth: [0.2, 0.2], path: (l, b, t) => `M${t / 2} 0V${l}M${b - t / 2} 0V${l}` };
const SLASH: Figure = { breadth: [0.3, 1], path: (l, b) => `M${b} 0L0 ${l}` };

/** Each figure with its characters: upright, mirrored, lying (its left side on top), and lying upside down. */
const FIGURES: readonly (readonly [Figure, ...string[]])[] = [
  [PARENTHESIS, '(⟮', ')⟯', '⏜⌢', '⏝⌣'],
  [BRACE, '{', '}', '⏞', '⏟'],
  [bracket(true, true), '[', ']', '⎴', '⎵'],
  [bracket(true, true, true), '⟦', '⟧'],
  [bracket(true, false), '⌈', '⌉'],
  [bracket(false, true), '⌊', '⌋'],
  [ANGLE, '⟨\u2329', '⟩\u232a'],
  [HAT, '', '', '^ˆ\u0302', 'ˇ'],
  [TILDE, '', '', '~˜˷\u0303'],
  [LINE, '|∣', '', '_¯ˉˍ‾\u0304\u0305\u0332'],
  [DOUBLE_LINE, '‖∥', '', '='],
  [SLASH, '/', '\\'],
  [arrow('start'), '↑', '', '←⟵\u20d6'],
  [arrow('end'), '↓', '', '→⟶\u20d7'],
  [arrow('both'), '↕', '', '↔⟷'],
  [arrow('start', true), '⇑', '', '⇐⟸'],
  [arrow('end', true), '⇓', '', '⇒⟹'],
  [arrow('both', true), '⇕', '', '⇔⟺'],
];

const TRANSPOSITION: Matrix = [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const mirroring = (width: number): Matrix => product(translation(width, 0), scaling(-1, 1));

/** A character that can be drawn at any length. */
export interface Sign {
  readonly isLying: boolean;
  draw(length: number, constants: MathConstants): Drawing;
}

export function signOf(character: string): Sign | undefined {
  for (const [figure, ...characters] of character.length === 1 ? FIGURES : []) {
    const pose = characters.findIndex((each) => each.includes(character));
    if (pose < 0) continue;
    const isLying = pose >= 2;
    const draw: Sign['draw'] = (length, { em, rule }) => {
      const thickness = penWidth(rule);
      const [least, most] = figure.breadth;
      const breadth = Math.max(thickness, Math.round(em * lerp(least, most, clamp((length / em - 1) / 3, 0, 1)) || 0));
      const matrix = product(isLying ? TRANSPOSITION : IDENTITY, pose % 2 === 1 ? mirroring(breadth) : IDENTITY);
      const [width, height] = isLying ? [length, breadth] : [breadth, length];
      return { path: figure.path(length, breadth, thickness), thickness, matrix, width, height };
    };
    return { isLying, draw };
  }
  return undefined;
}

/** A drawing as an anonymous box, which stands on its baseline. */
export function drawnPart(
  { path: data, thickness, width, height, matrix = IDENTITY }: Drawing,
  { box, measure }: Subject,
): Part {
  const facing = box.style.direction === 'rtl' ? mirroring(width) : IDENTITY;
  const path = transformPath(parsePathData(data).path, product(facing, matrix));
  const replaced = { kind: 'path', path, thickness, naturalSize: { width, height, ratio: undefined } } as const;
  const style = box.style.remember(drawnPart, () => anonymousStyle(box.style, { display: 'block' }));
  return measure(createBox({ kind: 'replaced', style, children: [], replaced }));
}
