import type { Matrix } from '../../../engine/geometry/matrix.ts';
import { mapPoint, mapPolygon } from '../../../engine/geometry/projection.ts';
import { corners, type Point, type Rect } from '../../../engine/geometry/rect.ts';
import type { ExplainedBox, Polygon } from '../format.ts';
import type { Session } from './session.ts';

/** What an overlay draws: an SVG path in the viewport's coordinates, with words at some points. */
export interface Figure {
  readonly path: string;
  readonly labels?: readonly (Point & { readonly text: string })[];
}

/** `unit` is the size of a pixel of the screen, for marks that keep their size. */
type Draw = (session: Session, unit: number) => Figure | undefined;

/** In local px, so that a scale shows in the axes. */
const AXIS_LENGTH = 48;

/** The letter F in a unit square. Unlike a rectangle, it shows which way it has been turned or flipped. */
// prettier-ignore
const LETTER = [[.3, .2], [.72, .2], [.72, .33], [.42, .33], [.42, .44], [.64, .44], [.64, .57], [.42, .57], [.42, .8], [.3, .8]] as const;

function line(points: readonly Point[]): string {
  const isDrawable = points.length > 0 && points.every(({ x, y }) => Number.isFinite(x + y));
  return isDrawable ? `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}` : '';
}

function outline(...polygons: readonly Polygon[]): Figure | undefined {
  const path = polygons.map((polygon) => line(polygon).replace(/\d$/, '$&Z')).join('');
  return path ? { path } : undefined;
}

function labelled(polygon: Polygon | undefined, text: string, corner: number): Figure | undefined {
  const figure = polygon && outline(polygon);
  return figure && { ...figure, labels: [{ ...(polygon[corner] ?? polygon[0]!), text }] };
}

function through(matrix: Matrix, area: Rect): Polygon {
  return mapPolygon(matrix, corners(area));
}

/** The CTM at the step that the stepper is on. */
function ctmOf({ box, step }: Session): Matrix {
  return box.transform?.steps[step]?.ctm ?? box.ctm;
}

function drawAfter(session: Session): Figure | undefined {
  const { box, isStepping } = session;
  if (!isStepping) return outline(box.polygon);
  const { x, y, width, height } = box.rect;
  const letter = LETTER.map(([across, down]) => ({ x: x + across * width, y: y + down * height }));
  return outline(through(ctmOf(session), box.rect), mapPolygon(ctmOf(session), letter));
}

function drawOrigin({ box: { transform } }: Session, unit: number): Figure | undefined {
  const centre = transform && mapPoint(transform.placement, transform.origin);
  if (!centre || !Number.isFinite(centre.x + centre.y)) return undefined;
  const radius = 5 * unit;
  const half = (sign: number): string => `a${radius} ${radius} 0 0 0 ${sign * 2 * radius} 0`;
  return { path: `M${centre.x - radius} ${centre.y}${half(1)}${half(-1)}` };
}

function drawAxes(session: Session, unit: number): Figure | undefined {
  if (!session.box.transform) return undefined;
  const start = mapPoint(ctmOf(session), { x: 0, y: 0 });
  const arrows = (['x', 'y'] as const).map((text) => {
    const tip = mapPoint(ctmOf(session), { x: 0, y: 0, [text]: AXIS_LENGTH });
    const angle = Math.atan2(tip.y - start.y, tip.x - start.x);
    const beside = (turn: number, length: number): Point => ({
      x: tip.x + Math.cos(angle + turn) * length * unit,
      y: tip.y + Math.sin(angle + turn) * length * unit,
    });
    const path = line([start, tip]) + line([beside(2.7, 9), tip, beside(-2.7, 9)]);
    return { path, label: { ...beside(text === 'x' ? -0.9 : 0.9, 13), text } };
  });
  const drawable = arrows.filter(({ path }) => path);
  return { path: drawable.map(({ path }) => path).join(''), labels: drawable.map(({ label }) => label) };
}

function drawOverflow({ box, isStepping }: Session): Figure | undefined {
  if (isStepping) return undefined;
  return labelled((box.transform?.overflow ?? box.scrollableOverflow)?.polygon, 'overflow', 2);
}

function drawContainingBlock({ box: { containingBlock }, frame }: Session): Figure | undefined {
  return containingBlock && labelled(containingBlock.polygon, frame.boxes[containingBlock.box]!.label, 3);
}

function beforeTransform({ transform, rect }: ExplainedBox, which: 'box' | 'reference'): Figure | undefined {
  return transform && outline(through(transform.placement, which === 'box' ? rect : transform.referenceBox));
}

/** From the bottom up. Each `name` is also the class that gives the overlay its colour. */
export const OVERLAYS: readonly { name: string; title: string; draw: Draw }[] = [
  { name: 'containing-block', title: 'Containing block', draw: drawContainingBlock },
  { name: 'clip', title: 'Clip', draw: ({ box }) => outline(...box.clips) },
  { name: 'overflow', title: 'Overflow', draw: drawOverflow },
  { name: 'reference-box', title: 'Reference box', draw: ({ box }) => beforeTransform(box, 'reference') },
  { name: 'before', title: 'Before', draw: ({ box }) => beforeTransform(box, 'box') },
  { name: 'after', title: 'After', draw: drawAfter },
  { name: 'axes', title: 'Axes', draw: drawAxes },
  { name: 'origin', title: 'Origin', draw: drawOrigin },
];

/** While the picture is scrubbed, only the box that is being painted is pointed out. */
export function figureOf(
  { name, draw }: (typeof OVERLAYS)[number],
  session: Session,
  unit: number,
): Figure | undefined {
  if (!session.isScrubbing) return draw(session, unit);
  return name === 'after' && session.painted > 0 ? outline(session.box.polygon) : undefined;
}
