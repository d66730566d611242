import type { Element } from '../dom/nodes.ts';
import { boxesIn, type Scene, type SceneBox } from '../paint/scene.ts';

const indexes = new WeakMap<Scene, Map<Element, SceneBox[]>>();

/** The fragments of an element's principal box: one for a block, and one on each line for an inline. */
export function boxesOf(element: Element, scene: Scene): readonly SceneBox[] {
  let index = indexes.get(scene);
  if (!index) indexes.set(scene, (index = indexBoxes(scene)));
  return index.get(element) ?? [];
}

function indexBoxes(scene: Scene): Map<Element, SceneBox[]> {
  const index = new Map<Element, SceneBox[]>();
  for (const node of boxesIn(scene.root)) {
    const { element, pseudo } = node.fragment.box;
    // A table box sits inside the wrapper box of the same element.
    if (!element || pseudo || node.parent?.element === element) continue;
    const boxes = index.get(element);
    if (boxes) boxes.push(node);
    else index.set(element, [node]);
  }
  return index;
}
