import type { Element, Text } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import { mapRect, unmapPoint } from '../geometry/projection.ts';
import type { Point, Rect } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import type { TextRun } from '../host/fonts.ts';
import type { Scene, SceneNode, SceneText } from '../scene/scene.ts';
import { boxesOf } from './boxes.ts';

/** How far from the left end of a run the caret stands, before the code unit at `index`. */
export function caretOffset(
  { text, face, width, direction, letterSpacing, wordSpacing }: TextRun,
  index: number,
): number {
  const before = text.slice(0, index);
  const spaces = before.split(' ').length - 1;
  const advance = index < text.length ? face.measure(before, letterSpacing) + spaces * wordSpacing : width;
  return direction === 'rtl' ? width - advance : advance;
}

/** A part of a text node on one line. */
interface TextPart {
  readonly item: SceneText;
  /** For each code unit of its run, and for the run's end, the offset in the node's data. */
  readonly offsets: readonly number[];
}

const SPACE = /[ \t\n\r\f]/;
/** What layout may add to text or leave out of it: soft hyphens and the controls of bidi and joining. */
const FORMAT = /[\u00ad\u202a-\u202e\u2066-\u2069\u200d]/;

/** Finds a run's text in the data from `start`, across collapsed white space. */
function align(text: string, data: string, start: number): number[] {
  let cursor = start;
  const offsets = text.split('').map((unit) => {
    // The hyphen at a break is drawn for a soft hyphen, or for nothing.
    const isHyphen = /[-\u2010]/.test(unit) && text.length === 1;
    if (isHyphen && data[cursor - 1] === '\u00ad') return cursor - 1;
    if (unit === data[cursor] || (isHyphen && data[cursor] === '\u00ad')) return cursor++;
    if (FORMAT.test(unit) || (isHyphen && !SPACE.test(data[cursor] ?? ''))) return cursor;
    if (SPACE.test(unit)) return SPACE.test(data[cursor] ?? '') ? cursor++ : cursor;
    while (SPACE.test(data[cursor] ?? '') || FORMAT.test(data[cursor] ?? '')) cursor++;
    return cursor++;
  });
  return [...offsets, cursor].map((offset) => Math.min(offset, data.length));
}

function textsIn(node: SceneNode, found: SceneText[] = []): SceneText[] {
  if (node.kind === 'text') found.push(node);
  else for (const child of node.children) textsIn(child, found);
  return found;
}

/** The text in an element, by the node that it comes from. An element without a box has its text in its parent's. */
function textsByNode(element: Element, scene: Scene): Map<Text | undefined, SceneText[]> {
  const boxes = boxesOf(element, scene);
  if (boxes.length === 0) return element.parent ? textsByNode(element.parent, scene) : new Map();
  return scene.memo.remember(textsByNode, element, () => {
    const texts = new Map<Text | undefined, SceneText[]>();
    for (const item of boxes.flatMap((box) => textsIn(box))) {
      const { source } = item.fragment.box;
      (texts.get(source) ?? texts.set(source, []).get(source)!).push(item);
    }
    return texts;
  });
}

/** In logical order. A line holds its runs in visual order, so of the next few the one is taken that fits the data. */
function partsOf(node: Text, scene: Scene): readonly TextPart[] {
  return scene.memo.remember(partsOf, node, () => {
    const waiting = [...((node.parent && textsByNode(node.parent, scene).get(node)) ?? [])];
    const parts: TextPart[] = [];
    while (waiting.length > 0) {
      const start = parts.at(-1)?.offsets.at(-1) ?? 0;
      const fits = ({ fragment: { run } }: SceneText): boolean =>
        align(run.text, node.data, start).every(
          (at, i) => !/[\p{L}\p{N}]/u.test(run.text[i] ?? '') || node.data[at] === run.text[i],
        );
      const [item] = waiting.splice(Math.max(0, waiting.slice(0, MOST_RUNS_A_LINE).findIndex(fits)), 1);
      parts.push({ item: item!, offsets: align(item!.fragment.run.text, node.data, start) });
    }
    return parts;
  });
}

const MOST_RUNS_A_LINE = 32;

/** The rectangle between two carets of a run, in its own space. */
function rectBetween({ rect: bounds, fragment }: SceneText, start: number, end: number): Rect {
  const [a, b] = [start, end].map((index) => Math.round(caretOffset(fragment.run, index) * 64) / 64) as [
    number,
    number,
  ];
  const [from, size] = [Math.min(a, b), Math.abs(b - a)];
  const { writingMode } = fragment.box.style;
  if (writingMode === 'horizontal-tb') return { ...bounds, x: bounds.x + from, width: size };
  return {
    ...bounds,
    y: bounds.y + (writingMode === 'sideways-lr' ? bounds.height - from - size : from),
    height: size,
  };
}

/** CSSOM View §9: the client rectangles of the text from `start` to `end`. Where those are equal, that of a caret. */
export function textRects(node: Text, start: number, end: number, scene: Scene): Rect[] {
  const rects = partsOf(node, scene).flatMap(({ item, offsets }) => {
    const [first, last] = [offsets[0]!, offsets.at(-1)!];
    if (start === end ? start < first || start > last : start >= last || end <= first) return [];
    const indexOf = (offset: number): number => offsets.findIndex((each) => each >= Math.min(offset, last));
    return mapRect(item.space.ctm, rectBetween(item, indexOf(start), indexOf(end)));
  });
  return start === end ? rects.slice(-1) : rects;
}

/** The place in the text of an element that is nearest to a point of the viewport. */
export function caretNear(point: Point, element: Element, scene: Scene): { node: Text; offset: number } | undefined {
  const distanceTo = (item: SceneText, area: Rect): number => {
    const { x, y } = unmapPoint(item.space.ctm, point) ?? { x: Infinity, y: Infinity };
    const [dx, dy] = [x - clamp(x, area.x, area.x + area.width), y - clamp(y, area.y, area.y + area.height)];
    // The nearest line counts before the nearest place on it.
    return flowMode(item.fragment.box.style).isHorizontal ? Math.hypot(dx, dy * 1e4) : Math.hypot(dx * 1e4, dy);
  };
  const nearest = <T>(all: readonly T[], distance: (each: T) => number): T | undefined =>
    all.length > 0 ? all.reduce((a, b) => (distance(b) < distance(a) ? b : a)) : undefined;
  const items = boxesOf(element, scene).flatMap((box) => textsIn(box));
  const item = nearest(
    items.filter(({ fragment }) => fragment.box.source),
    (each) => distanceTo(each, each.rect),
  );
  const node = item?.fragment.box.source;
  const offsets = node && partsOf(node, scene).find((part) => part.item === item)?.offsets;
  if (!item || !offsets) return undefined;
  const index = nearest([...offsets.keys()], (each) => distanceTo(item, rectBetween(item, each, each)))!;
  return { node, offset: offsets[index]! };
}
