import { PLAIN_STROKE, solid } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { translation } from '../../geometry/matrix.ts';
import { transformPath, type Path } from '../../geometry/path.ts';
import { rect, snapRect, type Rect, type Size } from '../../geometry/rect.ts';
import { pathShape } from '../../geometry/shape.ts';
import type { NaturalSize } from '../../host/host.ts';
import type { ReplacedBox } from '../../layout/box.ts';
import { shownSizeOf, viewBoxOf } from '../../layout/replaced/view-box.ts';
import { contentEdge } from '../../scene/edges.ts';
import { contentBoxOf, type SceneBox } from '../../scene/scene.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { concreteSize, fitRatio } from '../../style/images.ts';
import { resolveLength } from '../../syntax/length.ts';
import type { PaintContext } from '../context.ts';
import { paintSvg } from '../svg/svg.ts';
import { paintableImage, paintableResource } from './image.ts';

export function paintReplaced(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { style } = node;
  const box = node.fragment.box as ReplacedBox;
  const { replaced } = box;
  if (replaced.kind === 'svg') return paintSvg(node, recorder, context);
  if (style.visibility !== 'visible' || context.isHitTest) return;
  if (replaced.kind === 'path') return paintPath(replaced.path, replaced.thickness, node, recorder);
  const image =
    replaced.kind === 'generated'
      ? paintableImage(replaced.value, style, context.scene.host)
      : replaced.image && paintableResource(replaced.image, style);
  image?.paint(
    snapRect(wholeRect(box, objectRect(shownSizeOf(box), contentBoxOf(node), style))),
    contentEdge(node),
    recorder,
  );
}

/** Where all of the content goes, given where its view box does. */
function wholeRect(box: ReplacedBox, shown: Rect): Rect {
  const viewBox = viewBoxOf(box);
  if (!viewBox) return shown;
  const { width, height } = box.replaced.naturalSize;
  const [across, down] = [shown.width / viewBox.width, shown.height / viewBox.height];
  return rect(shown.x - viewBox.x * across, shown.y - viewBox.y * down, width! * across, height! * down);
}

/** Its corner is snapped to a pixel, so that its straight lines are sharp. */
function paintPath(path: Path, width: number, node: SceneBox, recorder: Recorder): void {
  const { x, y } = snapRect(contentBoxOf(node));
  const shape = pathShape(transformPath(path, translation(x, y)));
  recorder.draw({
    kind: 'stroke',
    shape,
    brush: solid(node.style.color),
    stroke: { ...PLAIN_STROKE, width, miterLimit: 2 },
  });
}

/** CSS Images §4.5 and §4.6. */
function objectRect(natural: NaturalSize, box: Rect, { objectFit, objectPosition }: ComputedStyle): Rect {
  const { width, height } = objectSize(natural, box, objectFit);
  const x = box.x + resolveLength(objectPosition.x, box.width - width);
  const y = box.y + resolveLength(objectPosition.y, box.height - height);
  return rect(x, y, width, height);
}

function objectSize(natural: NaturalSize, box: Size, fit: ComputedStyle['objectFit']): Size {
  if (fit === 'fill') return box;
  if (fit === 'contain' || fit === 'cover') return fitRatio(natural.ratio, box, fit);
  const unscaled = concreteSize(natural, {}, box);
  const overflows = unscaled.width > box.width || unscaled.height > box.height;
  return fit === 'scale-down' && overflows ? fitRatio(natural.ratio, box, 'contain') : unscaled;
}
