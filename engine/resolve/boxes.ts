import { moveRect, snapRect } from '../geometry/rect.ts';
import { borderEdge } from '../scene/edges.ts';
import { ownOverflow } from '../scene/overflow.ts';
import type { Scene, SceneBox } from '../scene/scene.ts';
import { fragmentsOfInline, sliceOf } from '../scene/slices.ts';
import { clipPathOf } from './clip-paths.ts';
import { backdropOf, filterOf } from './filters/filter.ts';
import { maskLayersOf } from './masks.ts';
import { pageReferrer } from './nodes.ts';
import type { Nesting } from './referrer.ts';
import type { ResolvedEffects } from './resolved.ts';
import { boxSubject, type Subject } from './subject.ts';

/** The clip path, masks and filters of a CSS box. Those that are URLs lead into SVG. */
export function resolveBoxEffects(node: SceneBox, scene: Scene, nesting: Nesting): ResolvedEffects {
  const { style } = node;
  const element = node.element ?? scene.styles.document.root;
  const referrer = pageReferrer(scene, nesting);
  const slice = sliceOf(node, scene);
  // As in browsers, the reference box of an inline box that is split over lines is its first fragment.
  const subject = boxSubject(fragmentsOfInline(node, scene)?.[0] ?? node, element);
  // The root element has no backdrop.
  const hasBackdrop = style.visibility === 'visible' && element.parent !== undefined;
  return {
    clipPath: clipPathOf(subject, referrer),
    masks: maskLayersOf(boxSubject(slice?.whole ?? node, element), referrer),
    filter: filterOf('filter', filterSubject(subject, node, scene), referrer),
    backdrop: hasBackdrop ? backdropOf(subject, borderEdge(node), referrer) : undefined,
    opacity: style.opacity,
    blendMode: style.mixBlendMode,
  };
}

/** As in browsers, the bounding box that a `<filter>` sees includes what overflows the box. */
function filterSubject(subject: Subject, node: SceneBox, { host }: Scene): Subject {
  if (!node.style.filter.some(({ kind }) => kind === 'url')) return subject;
  const box = moveRect(snapRect(ownOverflow(node, host.settings.compat)), -subject.origin.x, -subject.origin.y);
  return { ...subject, target: { box, viewport: box } };
}
