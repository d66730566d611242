import { containsRect, inflateRect, rect, type Rect } from '../../engine/geometry/rect.ts';
import { shapeBounds } from '../../engine/geometry/shape.ts';
import type { DisplayItem, DisplayList, Drawing, Group, Plane } from '../../engine/display/display-list.ts';
import type { Entries, Entry } from './entries.ts';
import type { PaintItem } from './format.ts';
import { shorten } from './labels.ts';
import { formatNumber } from './numbers.ts';

/** An inline box may have thousands of fragments, each with items of its own. Past these, the first stands for all. */
const MOST_CANDIDATES = 64;

/** Whether a drawing counts as the items in it. A group with none, such as a flood, is a step of its own. */
export function holdsItems(drawing: Drawing): drawing is Group | Plane {
  return (drawing.kind === 'group' || drawing.kind === 'plane') && drawing.items.length > 0;
}

/** A display list with its groups opened, and each item named. */
export function explainItems(list: DisplayList, entries: Entries): PaintItem[] {
  const explained: PaintItem[] = [];
  const add = (items: DisplayList, groups: readonly string[]): void => {
    for (const item of items) {
      const { drawing, step } = item;
      if (holdsItems(drawing)) add(drawing.items, [...groups, describeGroup(drawing)]);
      else {
        const text = drawing.kind === 'text' ? shorten(drawing.run.text.trim(), 40) : undefined;
        explained.push({ box: ownerOf(item, entries).id, step, drawing: drawing.kind, text, groups });
      }
    }
  };
  add(list, []);
  return explained;
}

function describeGroup(drawing: Group | Plane): string {
  if (drawing.kind === 'plane') return '3D plane';
  const effects = Object.entries(drawing.effects).flatMap(([name, value]: [string, unknown]) => {
    if (name === 'opacity') return typeof value === 'number' && value < 1 ? `opacity ${formatNumber(value)}` : [];
    if (name === 'blendMode') return typeof value === 'string' && value !== 'normal' ? `${value} blending` : [];
    return value === undefined || (Array.isArray(value) && value.length === 0)
      ? []
      : name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  });
  return effects.join(', ') || 'isolated';
}

/** An item knows its element. Of that element's boxes, it belongs to the last one that it lies in. */
function ownerOf({ element, space, drawing }: DisplayItem, entries: Entries): Entry {
  const all = element ? entries.ofElement(element) : [];
  if (all.length < 2) return all[0] ?? entries.all[0]!;
  const candidates = all.slice(0, MOST_CANDIDATES).filter(({ box }) => box?.space === space);
  const bounds = boundsOf(drawing);
  const around = bounds && candidates.findLast(({ box }) => containsRect(inflateRect(box!.rect, 1), bounds));
  return around ?? candidates[0] ?? all[0]!;
}

function boundsOf(drawing: Drawing): Rect | undefined {
  if (drawing.kind === 'text') return rect(drawing.origin.x, drawing.origin.y, drawing.run.width, 0);
  return 'shape' in drawing ? shapeBounds(drawing.shape) : undefined;
}
