import type { Element } from '../dom/nodes.ts';
import type { Matrix } from '../geometry/matrix.ts';
import type { Point, Rect } from '../geometry/rect.ts';
import { svgPlaceOf } from './boxes.ts';
import type { Scene } from '../scene/scene.ts';
import type { PlacedRun, SvgNode } from '../svg/nodes.ts';
import { caretOffset } from './carets.ts';

/** Where one code unit of SVG text is: its cell, and the ends of its baseline, in the space of `matrix`. */
export interface CharacterCell {
  readonly cell: Rect;
  readonly start: Point;
  readonly end: Point;
  readonly matrix: Matrix;
  /** In user units. */
  readonly advance: number;
}

function runsIn({ content }: SvgNode): readonly PlacedRun[] {
  if (content.kind === 'group') return content.children.flatMap(runsIn);
  return content.kind === 'glyphs' ? content.runs : [];
}

function runsOf(element: Element, scene: Scene): readonly PlacedRun[] {
  const node = svgPlaceOf(element, scene)?.node;
  return node ? runsIn(node) : [];
}

/** `getComputedTextLength()` (SVG 2 §11.13.1). */
export function textLength(element: Element, scene: Scene): number {
  return runsOf(element, scene).reduce((sum, { run, scale }) => sum + run.width / scale, 0);
}

/** The "addressable characters" of a text content element. */
export function characterCells(element: Element, scene: Scene): CharacterCell[] {
  const cellsOf = ({ run, origin, cell, matrix, scale }: PlacedRun): CharacterCell[] =>
    Array.from({ length: run.text.length }, (_, index) => {
      const [from, to] = [origin.x + caretOffset(run, index), origin.x + caretOffset(run, index + 1)];
      const width = Math.abs(to - from);
      const [start, end] = [from, to].map((x) => ({ x, y: origin.y })) as [Point, Point];
      return { cell: { ...cell, x: Math.min(from, to), width }, start, end, matrix, advance: width / scale };
    });
  return scene.memo.remember(characterCells, element, () => runsOf(element, scene).flatMap(cellsOf));
}
