import type { Element } from '../../dom/nodes.ts';
import { flatChildren, flatParent } from '../../dom/shadow.ts';
import { Memo } from '../../host/cache.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import { itemAt } from '../../style/values/combinators.ts';
import type { AnonymousTimeline } from '../../style/values/timelines.ts';
import { styleOfTarget, type Target } from '../targets.ts';

/** A timeline, and the box that it belongs to: the scroll container or the subject. */
export interface OwnedTimeline {
  readonly owner: Target;
  readonly timeline: AnonymousTimeline;
}

/** The scroll timeline comes before the view timeline, and a later one before an earlier. */
function declaredBy(owner: Target, name: string, styles: Styles): OwnedTimeline | undefined {
  const style = styleOfTarget(styles, owner);
  if (!style) return undefined;
  const scroll = style.scrollTimelineName.lastIndexOf(name);
  if (scroll >= 0) {
    return { owner, timeline: { kind: 'scroll', scroller: 'self', axis: itemAt(style.scrollTimelineAxis, scroll) } };
  }
  const view = style.viewTimelineName.lastIndexOf(name);
  if (view < 0) return undefined;
  return {
    owner,
    timeline: {
      kind: 'view',
      axis: itemAt(style.viewTimelineAxis, view),
      inset: itemAt(style.viewTimelineInset, view),
    },
  };
}

function scopes({ timelineScope }: ComputedStyle, name: string): boolean {
  return timelineScope === 'all' || (timelineScope !== 'none' && timelineScope.includes(name));
}

/** Those below an element that no nearer `timeline-scope` takes, in tree order. */
function declaredIn(parent: Element, name: string, styles: Styles): OwnedTimeline[] {
  return flatChildren(parent).flatMap((element) => {
    if (element.kind !== 'element' || styles.of(element).display === 'none' || scopes(styles.of(element), name)) {
      return [];
    }
    return [declaredBy({ element }, name, styles) ?? [], declaredIn(element, name, styles)].flat();
  });
}

/**
 * A name is seen by the descendants of the element that declares it, or of one that has it in its `timeline-scope`.
 * Such a scope gives nothing unless it holds exactly one. A name that is not seen is `none`.
 */
export function namedTimeline(
  name: string,
  from: Target,
  styles: Styles,
  memo: Memo,
): OwnedTimeline | 'none' | undefined {
  const own = from.pseudo && declaredBy(from, name, styles);
  if (own) return own;
  for (let element: Element | undefined = from.element; element; element = flatParent(element)) {
    const declared = declaredBy({ element }, name, styles);
    if (declared) return declared;
    if (!scopes(styles.of(element), name)) continue;
    const scope = element;
    const found = memo.remember(scope, name, () => declaredIn(scope, name, styles));
    return found.length === 1 ? found[0] : undefined;
  }
  return 'none';
}
