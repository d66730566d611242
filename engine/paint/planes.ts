import type { DisplayItem, DisplayList, Plane } from '../display/display-list.ts';
import { readsBackdrop } from '../display/effects.ts';
import { inkOf } from '../display/ink.ts';
import type { Recorder } from '../display/recorder.ts';
import { flatten, invert, multiply, type Matrix } from '../geometry/matrix.ts';
import { polygonPath } from '../geometry/path.ts';
import { clipPolygon } from '../geometry/projection.ts';
import { corners, inflateRect, type Point } from '../geometry/rect.ts';
import { pathShape } from '../geometry/shape.ts';
import type { Host } from '../host/host.ts';
import { preserves3d } from '../scene/box-transform.ts';
import type { SceneBox } from '../scene/scene.ts';
import { matrixBetween, type Space } from '../scene/spaces.ts';
import { announces } from '../style/effects.ts';
import { appliedFunctions } from '../transform/matrix.ts';

/** Points that are closer to a plane than this, in px, lie in it. */
const THICKNESS = 0.01;
/** A polygon is cut only where another plane cuts it. Its other edges lie this far outside its ink. */
const POLYGON_MARGIN = 64;
/** A plane is drawn once for each of its pieces. */
const MOST_CUTS = 8;
const MOST_COMPARISONS_EACH = 100;

/** Level 2 §10: whether we look at the back of a box that does not show its back. */
export function isBackfaceHidden(node: SceneBox): boolean {
  if (node.style.backfaceVisibility === 'visible') return false;
  const hasOwnSpace = node.space !== node.containingBlock?.space;
  if (!hasOwnSpace && !(node.parent && preserves3d(node.parent.style))) return false;
  return facing(node.space.ctm) < 0;
}

/** Browsers composite such a box apart, and so still show it where an ancestor turns its hidden back to the viewer. */
export function hasOwnBackface({ style, transform }: SceneBox): boolean {
  const is3d =
    transform !== undefined &&
    appliedFunctions(style).some(({ name }) => /3d$|^(?:rotate[XY]|translateZ|scaleZ|perspective)$/.test(name));
  return is3d || announces(style, 'transformed');
}

/** Positive where the front of the plane z = 0 faces the viewer. */
function facing(matrix: Matrix): number {
  return invert(matrix)?.[10] ?? 0;
}

/**
 * Splits what a `preserve-3d` box has recorded into planes: those of its descendants in the same 3D rendering context,
 * and between them its own. Its own are left out where it turns a hidden back to the viewer.
 */
export function recordPlanes(items: DisplayList, recorder: Recorder, showsOwn: boolean): void {
  let own: DisplayItem[] = [];
  const endOwn = (): void => {
    if (own.length > 0 && showsOwn) recorder.around(own).draw({ kind: 'plane', items: own });
    own = [];
  };
  for (const item of items) {
    if (item.drawing.kind === 'plane' && sharesDepthWith(item.space, recorder.space)) {
      endOwn();
      recorder.append([item]);
    } else own.push(item);
  }
  endOwn();
}

function sharesDepthWith(space: Space, ancestor: Space): boolean {
  return space.sharesDepth && (space.parent === ancestor || sharesDepthWith(space.parent!, ancestor));
}

/** A plane, or the part of it that is left after cuts. */
interface Polygon {
  readonly item: DisplayItem<Plane>;
  /** From the plane's space into the one that the 3D rendering context is flattened into, and back. */
  readonly matrix: Matrix;
  readonly inverse: Matrix;
  readonly ink: readonly Point[];
  readonly outline: readonly Point[];
  readonly isCut: boolean;
}

/**
 * Level 2 §4.1.3: the planes of a 3D rendering context, in an order that suits every point. Where that takes too many
 * cuts or comparisons, whose number can grow with the cube of the planes', each point is left to find its own order.
 */
export function record3dContext(planes: DisplayList, root: Space, recorder: Recorder, host: Host): void {
  const polygons = planes.flatMap((item) => toPolygon(item as DisplayItem<Plane>, root) ?? []);
  // What blends needs all that lies behind it to be drawn first.
  const sorted = sortPlanes(polygons, !planes.some(readsBackdrop), host);
  if (sorted) recorder.append(sorted);
  else recorder.group({ sortedByDepth: true }, (group) => group.append(polygons.map(({ item }) => item)));
}

/**
 * Back to front. This is a binary space partition: one plane is picked, and the others are put behind it or before it,
 * cut in two where they pass through. Those that lie in it keep their paint order.
 */
function sortPlanes(polygons: Polygon[], mayGiveUp: boolean, host: Host): DisplayList | undefined {
  const sorted: DisplayItem[] = [];
  const pending = [{ polygons, isSorted: false }];
  let [cuts, comparisons] = [0, 0];
  for (let next = pending.pop(); next; next = pending.pop()) {
    host.checkDeadline();
    if (next.isSorted || next.polygons.length < 2) {
      for (const polygon of next.polygons) sorted.push(toItem(polygon));
      continue;
    }
    const { behind, within, before } = partition(next.polygons, next.polygons[next.polygons.length >> 1]!);
    cuts += behind.length + within.length + before.length - next.polygons.length;
    comparisons += next.polygons.length;
    if (mayGiveUp && (cuts > MOST_CUTS || comparisons > MOST_COMPARISONS_EACH * polygons.length)) return undefined;
    pending.push(
      { polygons: before, isSorted: false },
      { polygons: within, isSorted: true },
      { polygons: behind, isSorted: false },
    );
  }
  return sorted;
}

function toPolygon(item: DisplayItem<Plane>, root: Space): Polygon | undefined {
  const matrix = matrixBetween(item.space, root.parent ?? root);
  // A plane that is seen edge on covers nothing.
  const inverse = invert(flatten(matrix)) && invert(matrix);
  const ink = inkOf(item.drawing.items, (space) => flatten(matrixBetween(space, item.space)), item.clip);
  return (
    ink &&
    inverse && {
      item,
      matrix,
      inverse,
      ink: corners(ink),
      outline: corners(inflateRect(ink, POLYGON_MARGIN)),
      isCut: false,
    }
  );
}

function toItem({ item, outline, isCut }: Polygon): DisplayItem {
  return isCut ? { ...item, drawing: { ...item.drawing, portion: pathShape(polygonPath(outline)) } } : item;
}

function partition(polygons: readonly Polygon[], divider: Polygon): Record<'behind' | 'within' | 'before', Polygon[]> {
  const [behind, within, before]: [Polygon[], Polygon[], Polygon[]] = [[], [], []];
  const towardsViewer = Math.sign(divider.inverse[10]);
  for (const polygon of polygons) {
    const relative = multiply(divider.inverse, polygon.matrix);
    const height = ({ x, y }: Point): number => towardsViewer * (relative[2] * x + relative[6] * y + relative[14]);
    const heights = polygon === divider ? [] : polygon.ink.map(height);
    const [isBehind, isBefore] = [heights.some((h) => h < -THICKNESS), heights.some((h) => h > THICKNESS)];
    if (isBehind && isBefore) {
      behind.push(cut(polygon, (point) => -height(point)));
      before.push(cut(polygon, height));
    } else if (isBehind) behind.push(polygon);
    else if (isBefore) before.push(polygon);
    else within.push(polygon);
  }
  return { behind, within, before };
}

function cut(polygon: Polygon, distance: (point: Point) => number): Polygon {
  return {
    ...polygon,
    ink: clipPolygon(polygon.ink, distance),
    outline: clipPolygon(polygon.outline, distance),
    isCut: true,
  };
}
