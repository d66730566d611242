import { moveRect } from '../../../engine/geometry/rect.ts';
import { isPositionedOutOfFlow, isTransformable, splitOf } from '../../../engine/layout/box.ts';
import { containingBlockReason } from '../../../engine/layout/positioned/containing-block.ts';
import { contentBoxOf, scrollportOf, type SceneBox } from '../../../engine/scene/scene.ts';
import type { Entries } from '../entries.ts';
import type { ExplainedBox, Reason } from '../format.ts';
import { polygonOf } from '../geometry.ts';
import { describeOrigin } from '../wording.ts';
import { causeOf } from './causes.ts';
import { SECTIONS } from './sections.ts';

type Words = Pick<Reason, 'text' | 'section'>;

/** Which ancestor a box is sized and placed against, and why. Its ancestors are among the `explained`. */
export function explainContainingBlock(
  box: SceneBox,
  entries: Entries,
  explained: readonly ExplainedBox[],
): { block: ExplainedBox['containingBlock']; reason: Reason } | undefined {
  if (!box.parent) return undefined;
  const isOutOfFlow = isPositionedOutOfFlow(box.fragment.box);
  const block = isOutOfFlow ? positioningAncestor(box, entries) : blockAround(box.parent);
  const { id, label } = entries.ofBox(block);
  const area = box.fragment.anchoring?.area;
  if (area) {
    const text = `Its containing block is the area that position-area picks around its anchor, in ${block.parent ? label : 'the viewport'}.`;
    const polygon = polygonOf(moveRect(area, box.layoutCorner.x, box.layoutCorner.y), box.containingBlock!.space);
    return {
      block: { box: id, polygon },
      reason: { topic: 'containing-block', text, section: SECTIONS.positionArea, box: id },
    };
  }
  const words = isOutOfFlow ? outOfFlowWords(box, block, explained[id]!) : inFlowWords(block, label);
  const polygon = polygonOf(isOutOfFlow ? scrollportOf(block) : contentBoxOf(block), block.space);
  return { block: { box: id, polygon }, reason: { topic: 'containing-block', ...words, box: id } };
}

/** The scene hangs a box that is positioned against an inline box on the block around that one. */
function positioningAncestor({ parent, containingBlock, style }: SceneBox, entries: Entries): SceneBox {
  for (let above = parent; above && above !== containingBlock; above = above.parent) {
    const { box } = above.fragment;
    const inline = splitOf(box)?.whole ?? box;
    if (inline.kind !== 'inline' || !containingBlockReason(inline, style.position)) continue;
    // Where a block splits the inline box, its first piece stands for it.
    const first = box.element ? undefined : entries.ofElement(inline.element!)[0];
    return first?.box ?? above;
  }
  return containingBlock!;
}

function blockAround(node: SceneBox): SceneBox {
  const { box } = node.fragment;
  return node.parent && (!box.element || !isTransformable(box)) ? blockAround(node.parent) : node;
}

function inFlowWords(block: SceneBox, label: string): Words {
  const section = SECTIONS.containingBlock;
  if (!block.parent) return { text: `Its containing block is the initial one, that of the ${label}.`, section };
  if (block.fragment.box.kind === 'grid') {
    return { text: `Its containing block is its grid area in ${label}.`, section: SECTIONS.gridAreas };
  }
  return { text: `Its containing block is the content box of ${label}, the nearest block around it.`, section };
}

function outOfFlowWords({ style: { position } }: SceneBox, block: SceneBox, { label, cascade }: ExplainedBox): Words {
  const reason = containingBlockReason(block.fragment.box, position);
  const section = SECTIONS.containingBlock;
  if (!reason) {
    const text =
      position === 'fixed'
        ? `It is fixed and no ancestor captures it, so its containing block is the ${label}.`
        : `No ancestor is positioned or transformed, so its containing block is the initial one, that of the ${label}.`;
    return { text, section };
  }
  const cause = causeOf(reason, block.style, 'containing-block');
  if (reason === 'position') {
    const text = `Its containing block is the padding box of ${label}, the nearest ancestor that is positioned: that ${cause.phrase}.`;
    return { text, section };
  }
  const winner = cascade
    .find(({ property }) => cause.properties.includes(property))
    ?.declarations.find(({ outcome }) => outcome === 'won');
  const source = winner ? ` It is set by ${describeOrigin(winner)}.` : '';
  const contrast = position === 'fixed' ? ', not the viewport' : '';
  return {
    text: `Its containing block is the padding box of ${label}${contrast}. That ancestor ${cause.phrase}, which captures ${position} descendants.${source}`,
    section: cause.section,
  };
}
