import { solid } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { insetShape } from '../../geometry/radii.ts';
import { moveRect, outsetRect, rectOfSize, scaleEdges, type Rect } from '../../geometry/rect.ts';
import { rectShape, type RectShape } from '../../geometry/shape.ts';
import { isScrollContainer } from '../../layout/box.ts';
import { borderEdge, edgeOf, paddingEdge, type BoxName } from '../../scene/edges.ts';
import { scrollableOverflow } from '../../scene/overflow.ts';
import type { SceneBox, SceneNode } from '../../scene/scene.ts';
import { VIEWPORT_SPACE } from '../../scene/spaces.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { itemAt } from '../../style/values/combinators.ts';
import { usedColor, WHITE } from '../../syntax/color.ts';
import type { PaintContext } from '../context.ts';
import { paintText } from '../text/text.ts';
import { hasOpaqueBorder, paintBorderMask } from './border.ts';
import { paintableImage } from './image.ts';
import { paintImageLayer } from './tiling.ts';

type Attachment = ComputedStyle['backgroundAttachment'][number];

/** An image, or the colour, with what decides its painting area. */
interface ClippedLayer {
  readonly clip: ComputedStyle['backgroundClip'][number];
  readonly attachment: Attachment;
  readonly isImage: boolean;
}

/** Where a background goes. These are not always the boxes of its own element: see the canvas, and table rows. */
export interface BackgroundAreas {
  positioningArea(origin: BoxName, attachment: Attachment): Rect;
  /** Calls `paint` with the painting area, and with a recorder that cuts off what that shape cannot. */
  clipTo(layer: ClippedLayer, recorder: Recorder, paint: (area: RectShape, recorder: Recorder) => void): void;
}

export function hasBackgroundImage({ backgroundImage }: ComputedStyle): boolean {
  return backgroundImage.length > 1 || backgroundImage[0] !== 'none';
}

export function hasBackground(style: ComputedStyle): boolean {
  return usedColor(style.backgroundColor, style).a > 0 || hasBackgroundImage(style);
}

/**
 * Paints the background of `node` behind `painted`, which is the box itself unless it lends its background to
 * others, as a table row does to its cells.
 */
export function paintBackground(
  node: SceneBox,
  recorder: Recorder,
  context: PaintContext,
  painted: SceneBox = node,
): void {
  const { style } = node;
  if (!hasBackgroundImage(style) && style.backgroundClip[0] === 'border-box') {
    recorder.fill(outerPaintingArea(painted), solid(usedColor(style.backgroundColor, style)));
    return;
  }
  const areas: BackgroundAreas = {
    positioningArea: (origin, attachment) => positioningAreaOf(node, origin, attachment, context),
    clipTo({ clip, attachment, isImage }, outer, paint) {
      if (clip === 'text' || clip === 'border-area') {
        const items = outer.capture((mask) =>
          clip === 'text' ? paintTextMask(painted, mask, context) : paintBorderMask(painted, mask),
        );
        outer.group({ masks: [{ mode: 'alpha', items }] }, (inner) => paint(borderEdge(painted), inner));
      } else if (clip !== 'border-box') paint(edgeOf(painted, clip), outer);
      else if (scrollsWithContent(node, attachment)) paint(paddingEdge(node), outer);
      else if (isImage && hasOpaqueBorder(painted)) {
        // With the tiles under the border left out, a gradient is usually one tile and needs no pattern.
        const area = outerPaintingArea(painted);
        paint(rectShape(paddingEdge(painted).rect), area.radii ? outer.clipped(area) : outer);
      } else paint(outerPaintingArea(painted), outer);
    },
  };
  paintBackgroundLayers(style, areas, recorder, context);
}

/** CSS Backgrounds §2.1: the colour, then the images from last to first. */
export function paintBackgroundLayers(
  style: ComputedStyle,
  areas: BackgroundAreas,
  outer: Recorder,
  { scene }: PaintContext,
): void {
  const images = style.backgroundImage;
  const paintLayer = (index: number, recorder: Recorder): void => {
    const value = images[index]!;
    const image = value !== 'none' && paintableImage(value, style, scene.host);
    if (!image) return;
    const of = <T>(values: readonly T[]): T => itemAt(values, index);
    const position = { x: of(style.backgroundPositionX), y: of(style.backgroundPositionY) };
    const layer = { image, position, size: of(style.backgroundSize), repeat: of(style.backgroundRepeat) };
    const attachment = of(style.backgroundAttachment);
    const area = areas.positioningArea(of(style.backgroundOrigin), attachment);
    areas.clipTo({ clip: of(style.backgroundClip), attachment, isImage: true }, recorder, (shape, inner) =>
      paintImageLayer(layer, area, shape, inner),
    );
  };
  const paintAll = (recorder: Recorder): void => {
    const color = usedColor(style.backgroundColor, style);
    const clip = itemAt(style.backgroundClip, images.length - 1);
    const attachment = itemAt(style.backgroundAttachment, images.length - 1);
    if (color.a > 0) {
      areas.clipTo({ clip, attachment, isImage: false }, recorder, (shape, inner) => inner.fill(shape, solid(color)));
    }
    for (let index = images.length - 1; index >= 0; index--) {
      scene.host.checkDeadline();
      const blendMode = itemAt(style.backgroundBlendMode, index);
      if (blendMode === 'normal') paintLayer(index, recorder);
      else recorder.group({ blendMode }, (inner) => paintLayer(index, inner));
    }
  };
  // Compositing §3.4.3: layers blend with each other, and never with what is behind the element.
  if (style.backgroundBlendMode.some((mode) => mode !== 'normal')) outer.group({}, paintAll);
  else paintAll(outer);
}

function scrollsWithContent(node: SceneBox, attachment: Attachment): boolean {
  return attachment === 'local' && isScrollContainer(node.fragment.box);
}

/** Under an opaque border, a round background stops half way, or it would fringe the antialiased curve. */
function outerPaintingArea(node: SceneBox): RectShape {
  const edge = borderEdge(node);
  if (!edge.radii || !hasOpaqueBorder(node)) return edge;
  return insetShape(edge, scaleEdges(node.fragment.border, 1 / 2));
}

function positioningAreaOf(node: SceneBox, origin: BoxName, attachment: Attachment, { scene }: PaintContext): Rect {
  // §3: on a box that is affected by a transform, `fixed` acts as `scroll`.
  if (attachment === 'fixed' && node.space === VIEWPORT_SPACE) {
    return rectOfSize(scene.viewport);
  }
  if (scrollsWithContent(node, attachment)) {
    const content = moveRect(scrollableOverflow(node, scene.host.settings.compat), -node.scroll.x, -node.scroll.y);
    return edgeOf({ ...node, rect: outsetRect(content, node.fragment.border) }, origin).rect;
  }
  return edgeOf(node, origin).rect;
}

/** The glyphs and their decorations, whatever their colour, but not those that are out of flow or transformed. */
function paintTextMask(node: SceneNode, recorder: Recorder, context: PaintContext): void {
  if (node.kind !== 'text') {
    for (const child of node.children) {
      const isApart = child.kind === 'box' && (child.space !== node.space || child.containingBlock !== child.parent);
      if (!isApart) paintTextMask(child, recorder, context);
    }
    return;
  }
  const items = recorder.capture((inner) => paintText(node, inner.as('text'), context));
  for (const { drawing, space, clip, step } of items) {
    if ('brush' in drawing && step !== 'shadow') recorder.at(space, clip).draw({ ...drawing, brush: solid(WHITE) });
  }
}
