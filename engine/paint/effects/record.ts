import type { Brush } from '../../display/brush.ts';
import type { DisplayList } from '../../display/display-list.ts';
import type { Effects, Mask } from '../../display/effects.ts';
import type { Filter, Operation } from '../../display/filter-graph.ts';
import { Recorder } from '../../display/recorder.ts';
import { translation } from '../../geometry/matrix.ts';
import { rectShape } from '../../geometry/shape.ts';
import type { Artwork, MaskLayer, ResolvedEffects } from '../../resolve/resolved.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { itemAt } from '../../style/values/combinators.ts';
import { paintableImage } from '../box/image.ts';
import { paintImageLayer } from '../box/tiling.ts';
import type { SvgPainting } from '../context.ts';

/** Resolved effects as those of a group, over the masks that its clip path needs. Nothing where it needs no group. */
export function recordEffects(
  resolved: ResolvedEffects,
  style: ComputedStyle,
  clipMasks: readonly Mask[],
  recorder: Recorder,
  painting: SvgPainting,
): Effects | undefined {
  const { opacity = 1, blendMode = 'normal' } = resolved;
  const layers = (resolved.masks ?? []).map(({ source, mode, operator }) => {
    return { mode, operator, items: recorder.capture((inside) => paintMask(source, style, inside, painting)) };
  });
  const masks = [...layers, ...clipMasks];
  const filter = resolved.filter && recordFilter(resolved.filter, painting);
  const backdrop = resolved.backdrop && {
    ...resolved.backdrop,
    filter: recordFilter(resolved.backdrop.filter, painting),
  };
  const isPlain = !backdrop && !filter && masks.length === 0 && opacity === 1 && blendMode === 'normal';
  return isPlain ? undefined : { backdrop, filter, masks, opacity, blendMode };
}

function paintMask(source: MaskLayer['source'], style: ComputedStyle, recorder: Recorder, painting: SvgPainting): void {
  if (source?.kind === 'element') {
    const { origin, region, matrix, children } = source;
    const inside = recorder.transformed(translation(origin.x, origin.y)).clipped(rectShape(region)).transformed(matrix);
    return painting.paintNodes(children, inside, painting);
  }
  const image = source && paintableImage(source.image, style, source.host);
  if (!image) return;
  const of = <T>(values: readonly T[]): T => itemAt(values, source.index);
  const position = { x: of(style.webkitMaskPositionX), y: of(style.webkitMaskPositionY) };
  const layer = { image, position, size: of(style.maskSize), repeat: of(style.maskRepeat) };
  paintImageLayer(layer, source.positioningArea, source.paintingArea, recorder);
}

function recordFilter({ origin, primitives }: Filter<Artwork>, painting: SvgPainting): Filter {
  const record = (operation: Operation<Artwork>): Operation =>
    operation.kind === 'image' ? { kind: 'image', items: recordArtwork(operation.items, painting) } : operation;
  return { origin, primitives: primitives.map((each) => ({ ...each, operation: record(each.operation) })) };
}

export function recordBrush(brush: Brush<Artwork>, painting: SvgPainting): Brush {
  return brush.kind === 'pattern' ? { ...brush, content: recordArtwork(brush.content, painting) } : brush;
}

/** A list of its own. Shapes that share a tile share its list, and so its pixels. */
function recordArtwork(artwork: Artwork, painting: SvgPainting): DisplayList {
  const { matrix, content } = artwork;
  const paint = (recorder: Recorder): void => {
    if ('kind' in content) recorder.transformed(matrix).draw(content);
    else painting.paintNodes(content, recorder.transformed(matrix), { ...painting, hostSpace: recorder.space });
  };
  return painting.context.scene.memo.remember(recordArtwork, artwork, () => Recorder.record(paint));
}
