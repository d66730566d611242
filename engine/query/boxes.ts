import { isSvg, type Element } from '../dom/nodes.ts';
import { boxesIn, type Scene, type SceneBox } from '../paint/scene.ts';
import { foreignBoxOf } from './svg.ts';

const indexes = new WeakMap<SceneBox, Map<Element, SceneBox[]>>();

/** The fragments of an element's principal box: one for a block, and one on each line for an inline. */
export function boxesOf(element: Element, scene: Scene): readonly SceneBox[] {
  let ancestor = element.parent;
  while (ancestor && !isSvg(ancestor, 'foreignObject')) ancestor = ancestor.parent;
  const root = ancestor ? foreignBoxOf(ancestor, scene) : scene.root;
  if (!root) return [];
  let index = indexes.get(root);
  if (!index) indexes.set(root, (index = indexBoxes(root)));
  return index.get(element) ?? [];
}

function indexBoxes(root: SceneBox): Map<Element, SceneBox[]> {
  const index = new Map<Element, SceneBox[]>();
  for (const node of boxesIn(root)) {
    const { element, pseudo } = node.fragment.box;
    // Where an element has boxes inside one another, the outermost is its principal box.
    if (!element || pseudo || node.parent?.element === element) continue;
    const boxes = index.get(element);
    if (boxes) boxes.push(node);
    else index.set(element, [node]);
  }
  return index;
}
