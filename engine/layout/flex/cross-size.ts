import { baselinePreference, sharedBaseline, type SharedBaseline } from '../alignment/baselines.ts';
import type { BoxFragment } from '../fragment.ts';
import type { FlexItem } from './flex-item.ts';

export interface LineItem {
  readonly flexItem: FlexItem;
  readonly baseline: SharedBaseline | undefined;
  fragment: BoxFragment;
}

/** How far a baseline-sharing group reaches from its baseline: towards its own edge of the line, and away from it. */
interface BaselineGroup {
  near: number;
  far: number;
}

export interface FlexLine {
  readonly items: readonly LineItem[];
  readonly groups: Record<SharedBaseline['edge'], BaselineGroup | undefined>;
  crossSize: number;
}

/** CSS Flexbox §9.4, steps 7 and 8: lays out the items at their main sizes, and finds the cross size of their line. */
export function measureLine(flexItems: readonly FlexItem[]): FlexLine {
  const groups: FlexLine['groups'] = { start: undefined, end: undefined };
  let crossSize = 0;
  const items = flexItems.map((flexItem): LineItem => {
    const { item, cross, alignSelf } = flexItem;
    const fragment = item.layout();
    const outerSize = item.sizeOf(fragment, cross) + cross.margins;
    const preference = baselinePreference(alignSelf, cross);
    const baseline = preference && sharedBaseline(item, cross, fragment, preference);
    if (baseline) {
      const group = (groups[baseline.edge] ??= { near: -Infinity, far: -Infinity });
      group.near = Math.max(group.near, baseline.distance);
      group.far = Math.max(group.far, outerSize - baseline.distance);
      crossSize = Math.max(crossSize, group.near + group.far);
    } else crossSize = Math.max(crossSize, outerSize);
    return { flexItem, baseline, fragment };
  });
  return { items, groups, crossSize };
}

/** Step 11: the used cross size of each item. */
export function stretchItems({ items, crossSize }: FlexLine): void {
  for (const lineItem of items) {
    const { item, cross, stretches } = lineItem.flexItem;
    if (!stretches || cross.fixed !== undefined) continue;
    item.stretch(cross, crossSize);
    lineItem.fragment = item.layout();
  }
}
