import { solid } from '../../display/brush.ts';
import { isHtml, type Element } from '../../dom/nodes.ts';
import { flatten, IDENTITY, invert, multiply } from '../../geometry/matrix.ts';
import { mapRect } from '../../geometry/projection.ts';
import { enclosingRect, inflateRect, intersection, rect, type Rect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import { propagatingBody } from '../../layout/tree/viewport.ts';
import { edgeOf } from '../../scene/edges.ts';
import type { Scene, SceneBox } from '../../scene/scene.ts';
import { withValues } from '../../style/computed-style.ts';
import { usesDarkScheme } from '../../style/properties/color.ts';
import { TRANSPARENT, usedColor, type Color } from '../../syntax/color.ts';
import type { PaintContext } from '../context.ts';
import type { Recorder } from '../../display/recorder.ts';
import { hasBackground, hasBackgroundImage, paintBackgroundLayers, type BackgroundAreas } from './background.ts';

/** As far as a canvas seen in perspective is painted, since its horizon has no bounds. */
const FARTHEST = inflateRect(rect(0, 0, 0, 0), 2 ** 20);

/** CSS Color Adjustment §2.2: what lies under a page in the dark scheme. */
const DARK_CANVAS: Color = { r: 18, g: 18, b: 18, a: 1 };

/** CSS Backgrounds §2.11: the root, or the body where the root has no background. */
function canvasSource({ styles }: Scene): Element {
  const { root } = styles.document;
  return hasBackground(styles.of(root)) ? root : (propagatingBody(styles) ?? root);
}

/** Whether the box's background is painted on the canvas instead. */
export function isPropagatedToCanvas({ fragment }: SceneBox, scene: Scene): boolean {
  const { element, pseudo } = fragment.box;
  if (!element || pseudo) return false;
  return element === scene.styles.document.root || (isHtml(element, 'body') && element === canvasSource(scene));
}

/** The recorder is in the viewport's space. Images are placed as if they were the root's, whoever lent them. */
export function paintCanvasBackground(outer: Recorder, context: PaintContext): void {
  const { scene } = context;
  const { root: element } = scene.styles.document;
  if (isHtml(element) && usesDarkScheme(scene.styles.of(element), scene.host.settings)) {
    outer.as('canvas').fill(rectShape(context.area), solid(DARK_CANVAS));
  }
  const root = scene.root.children.find((child) => child.kind === 'box');
  if (!root) return;
  const source = canvasSource(scene);
  let style = scene.styles.of(source);
  let recorder = outer.for(source).as('canvas');
  if (style.backgroundBlendMode.every((mode) => mode === 'normal') || !hasBackgroundImage(style)) {
    // A colour is the same under any transform, even one that leaves nothing else.
    recorder.fill(rectShape(context.area), solid(usedColor(style.backgroundColor, style)));
    if (!hasBackgroundImage(style)) return;
    style = withValues(style, { backgroundColor: TRANSPARENT });
  }

  // §3 transforms the canvas with the root, fixed backgrounds included. Browsers leave it as it is.
  const inverse = invert(root.transform?.matrix ?? IDENTITY);
  const untransformed = multiply(root.space.paintMatrix, inverse ?? IDENTITY);
  const followsRoot = scene.host.settings.compat === 'spec';
  const toLocal = invert(flatten(followsRoot ? root.space.paintMatrix : untransformed));
  if (!toLocal) return;
  recorder = followsRoot ? recorder.at(root.space, undefined) : recorder.transformed(untransformed);

  const viewport = rect(-untransformed[12], -untransformed[13], scene.viewport.width, scene.viewport.height);
  const covered: Rect = enclosingRect(intersection(FARTHEST, inflateRect(mapRect(toLocal, context.area), 1)));
  const areas: BackgroundAreas = {
    positioningArea: (origin, attachment) => (attachment === 'fixed' ? viewport : edgeOf(root, origin).rect),
    clipTo: (_layer, inner, paint) => paint(rectShape(root.transform ? covered : inflateRect(covered, -1)), inner),
  };
  paintBackgroundLayers(style, areas, recorder, context);
}
