import { IDENTITY, invert, is2D, multiply, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapPolygon, mapRect } from '../../engine/geometry/projection.ts';
import { corners, EMPTY_RECT, moveRect, rect, type Rect } from '../../engine/geometry/rect.ts';
import { shapeBounds } from '../../engine/geometry/shape.ts';
import { isScrollContainer } from '../../engine/layout/box.ts';
import { surroundingsOf } from '../../engine/scene/motion-path.ts';
import { overflowContribution, scrollableOverflow } from '../../engine/scene/overflow.ts';
import type { Scene, SceneBox } from '../../engine/scene/scene.ts';
import { accumulate, type Clip, type Space } from '../../engine/scene/spaces.ts';
import { offsetTransform } from '../../engine/style/motion-path.ts';
import type { SvgNode } from '../../engine/svg/nodes.ts';
import { resolvePosition } from '../../engine/syntax/position.ts';
import { functionToMatrix } from '../../engine/transform/functions.ts';
import { appliedFunctions } from '../../engine/transform/matrix.ts';
import { serializeFunction } from '../../engine/transform/serialize.ts';
import type { Entry } from './entries.ts';
import type { ExplainedBox, ExplainedTransform, Overflow, Polygon, TransformStep } from './format.ts';
import { formatNumber } from './numbers.ts';

export type Geometry = Pick<ExplainedBox, 'rect' | 'ctm' | 'polygon' | 'clips' | 'transform' | 'scrollableOverflow'>;

/** Clips may nest hundreds deep, and every box inside would list them all. */
const MOST_CLIPS = 8;

export function polygonOf(area: Rect, { ctm }: Pick<Space, 'ctm'>): Polygon {
  return mapPolygon(ctm, corners(area));
}

/** Where the engine's trees of spaces and clips have put an entry. */
export function geometryOf(entry: Entry, scene: Scene): Geometry {
  const { box, svg } = entry;
  if (box) return boxGeometry(entry, box, scene);
  if (!svg) return { rect: EMPTY_RECT, ctm: IDENTITY, polygon: [], clips: [] };
  const { node, space, clip, outer } = svg;
  const { objectBox = EMPTY_RECT } = node.content;
  const area = node.content.kind === 'group' ? mapRect(node.content.placement, objectBox) : objectBox;
  return {
    rect: area,
    ctm: space.ctm,
    polygon: polygonOf(area, space),
    clips: clipsOf(clip),
    transform: node.transform && explainTransform(entry, node.transform, outer.ctm),
  };
}

function boxGeometry(entry: Entry, box: SceneBox, scene: Scene): Geometry {
  const { compat } = scene.host.settings;
  const { x, y, width, height } = box.rect;
  const ctm = multiply(box.space.ctm, translation(x, y));
  const scrolls = entry.id === 0 || (isScrollContainer(box.fragment.box) && box.inside.clip !== box.clip);
  return {
    rect: rect(0, 0, width, height),
    ctm,
    polygon: polygonOf(box.rect, box.space),
    clips: clipsOf(box.clip),
    scrollableOverflow: scrolls
      ? overflowOf(moveRect(scrollableOverflow(box, compat), -box.scroll.x, -box.scroll.y), box.space)
      : undefined,
    transform: box.transform && {
      ...explainTransform(
        entry,
        { ...box.transform, offset: offsetOf(box, scene) },
        placementOf(box, box.transform.matrix, ctm),
      ),
      overflow: overflowOf(overflowContribution(box, compat), box.containingBlock!.space),
    },
  };
}

function offsetOf(
  { style, fragment, transform, layoutCorner, containingBlock }: SceneBox,
  { svg }: Scene,
): Matrix | undefined {
  return offsetTransform(style, transform!.referenceBox, surroundingsOf(fragment, layoutCorner, containingBlock!, svg));
}

/** The CTM of a box, less its own transformation matrix. A parent's perspective is known only as a part of the CTM. */
function placementOf({ space, layoutCorner }: SceneBox, matrix: Matrix, ctm: Matrix): Matrix {
  const inverse = !is2D(space.matrix) && invert(matrix);
  if (inverse) return multiply(ctm, inverse);
  return accumulate(space.parent!.ctm, translation(layoutCorner.x, layoutCorner.y), space.sharesDepth);
}

function overflowOf(area: Rect | undefined, space: Space): Overflow | undefined {
  return area && { width: area.width, height: area.height, polygon: polygonOf(area, space) };
}

function clipsOf(nearest: Clip | undefined): Polygon[] {
  const polygons: Polygon[] = [];
  for (let clip = nearest; clip && polygons.length < MOST_CLIPS; clip = clip.parent) {
    polygons.push(polygonOf(shapeBounds(clip.shape), clip.space));
  }
  return polygons;
}

function explainTransform(
  { style }: Entry,
  { referenceBox, matrix, offset }: NonNullable<SvgNode['transform']>,
  placement: Matrix,
): ExplainedTransform {
  const origin = { ...resolvePosition(style.transformOrigin, referenceBox), z: style.transformOrigin.z };
  const functions = appliedFunctions(style).map((fn) => ({
    text: serializeFunction(fn),
    matrix: functionToMatrix(fn, referenceBox),
  }));
  if (offset) functions.splice(functions.length - style.transform.length, 0, { text: 'offset-path', matrix: offset });
  const product = functions.map((fn) => fn.matrix).reduce(multiply, IDENTITY);
  const transform = { referenceBox, origin, functions, product, matrix, placement };
  return { ...transform, steps: stepsOf(transform) };
}

/** The four steps of §3. The last ends on the engine's own matrix, of which SVG keeps only the 2D part. */
function stepsOf({ origin, functions, matrix: whole, placement }: Omit<ExplainedTransform, 'steps'>): TransformStep[] {
  const steps: TransformStep[] = [];
  const add = (step: TransformStep['step'], text: string, factor: Matrix): void => {
    const matrix = step === 4 ? whole : multiply(steps.at(-1)?.matrix ?? IDENTITY, factor);
    steps.push({ step, text, factor, matrix, ctm: multiply(placement, matrix) });
  };
  const move = (step: TransformStep['step'], x: number, y: number, z: number): void => {
    const lengths = (z ? [x, y, z] : [x, y]).map((length) => `${formatNumber(length)}px`);
    add(step, `${z ? 'translate3d' : 'translate'}(${lengths.join(', ')})`, translation(x, y, z));
  };
  add(1, 'identity', IDENTITY);
  move(2, origin.x, origin.y, origin.z);
  for (const { text, matrix } of functions) add(3, text, matrix);
  move(4, -origin.x, -origin.y, -origin.z);
  return steps;
}
