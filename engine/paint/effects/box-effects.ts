import { moveRect, snapRect } from '../../geometry/rect.ts';
import type { Box } from '../../layout/box.ts';
import { hasGraphicalEffect } from '../../style/effects.ts';
import { borderEdge } from '../box/edges.ts';
import { sliceOf } from '../box/slices.ts';
import { filterOf } from '../filters/filter.ts';
import { ownOverflow } from '../overflow.ts';
import type { Recorder } from '../recorder.ts';
import type { PaintContext, SceneBox } from '../scene.ts';
import { svgPainting } from '../svg/painting.ts';
import { clipPathOf } from './clip-path.ts';
import { filtersBackdrop, type Effects } from './effects.ts';
import { maskLayersOf } from './mask-layers.ts';
import { withReflection } from './reflection.ts';
import { boxSubject, type Subject } from './subject.ts';

/** Filter Effects 2 §3: announcing one of these makes a backdrop root, as having it does. */
const BACKDROP_ROOT_FEATURES = new Set([
  'opacity',
  'filter',
  'backdrop-filter',
  'clip-path',
  'mask',
  'mask-image',
  'mix-blend-mode',
]);

const firstPieces = new WeakMap<PaintContext, Map<Box, SceneBox>>();

/**
 * Records a stacking context's content, in a group where the box's effects need one. So does `isolates`, which says
 * that something in it blends.
 */
export function paintWithEffects(
  node: SceneBox,
  isolates: boolean,
  recorder: Recorder,
  context: PaintContext,
  paintContent: (recorder: Recorder) => void,
): void {
  const paint = withReflection(node, context.scene.host, paintContent);
  const effects = effectsOf(node, recorder, context);
  if (effects || isolates) recorder.group(effects ?? {}, paint);
  else if (!node.style.willChange.some((feature) => BACKDROP_ROOT_FEATURES.has(feature))) paint(recorder);
  else {
    const items = recorder.capture(paint);
    if (items.some(filtersBackdrop)) recorder.group({}, (inside) => inside.append(items));
    else recorder.append(items);
  }
}

function effectsOf(node: SceneBox, recorder: Recorder, context: PaintContext): Effects | undefined {
  const { style } = node;
  const { opacity, mixBlendMode: blendMode } = style;
  if (!hasGraphicalEffect(style)) return opacity < 1 ? { opacity } : undefined;

  const element = node.element ?? context.scene.styles.document.root;
  const painting = svgPainting(recorder, context);
  const subject = boxSubject(firstPieceOf(node, context), element);
  const unclipped = recorder.at(recorder.space, undefined);
  const clipped = clipPathOf(subject, unclipped, painting);
  const clipPath = clipped?.recorder.clip;
  if (context.isHitTest) return clipPath && { clipPath };

  const slice = sliceOf(node);
  const maskRecorder = slice ? unclipped.clipped(slice.clip) : unclipped;
  const layers = maskLayersOf(boxSubject(slice?.whole ?? node, element), maskRecorder, painting);
  const masks = [...layers, ...(clipped?.masks ?? [])];
  const filter = filterOf('filter', filterSubject(subject, node, context), painting);
  // The root element has no backdrop.
  const hasBackdrop = style.visibility === 'visible' && element.parent !== undefined;
  const behind = hasBackdrop ? filterOf('backdropFilter', subject, painting) : undefined;
  const backdrop = behind && { filter: behind, shape: borderEdge(node) };
  const isPlain = !backdrop && !filter && !clipPath && masks.length === 0 && opacity === 1 && blendMode === 'normal';
  return isPlain ? undefined : { backdrop, filter, clipPath, masks, opacity, blendMode };
}

/** As in browsers, the reference box of an inline box that is split over lines is its first piece. */
function firstPieceOf(node: SceneBox, context: PaintContext): SceneBox {
  const { box } = node.fragment;
  if (box.kind !== 'inline') return node;
  let pieces = firstPieces.get(context);
  if (!pieces) firstPieces.set(context, (pieces = new Map()));
  if (!pieces.has(box)) pieces.set(box, node);
  return pieces.get(box)!;
}

/** As in browsers, the bounding box that a `<filter>` sees includes what overflows the box. */
function filterSubject(subject: Subject, node: SceneBox, { scene }: PaintContext): Subject {
  if (!node.style.filter.some(({ kind }) => kind === 'url')) return subject;
  const box = moveRect(snapRect(ownOverflow(node, scene.host.settings.compat)), -subject.origin.x, -subject.origin.y);
  return { ...subject, target: { box, viewport: box } };
}
