import { preserves3d } from '../../../engine/scene/box-transform.ts';
import { buildStackingTree, type Stacked } from '../../../engine/scene/stacking.ts';
import type { Entries, Entry } from '../entries.ts';
import type { Reason, StackingLayer } from '../format.ts';
import { causeOf } from './causes.ts';
import { SECTIONS } from './sections.ts';

interface Place {
  readonly layer: Stacked;
  readonly explained: StackingLayer & { readonly layers: StackingLayer[] };
  /** The stacking context that it is sorted in. */
  readonly context: Entry | undefined;
}

/** The engine's stacking trees: that of the page, with those of `<foreignObject>` elements hung into it. */
export class Stacking {
  readonly root: StackingLayer;
  private readonly entries: Entries;
  private readonly places = new Map<Entry, Place>();
  /** By id. */
  private readonly layers: Entry[] = [];

  constructor(entries: Entries) {
    this.entries = entries;
    for (const entry of entries.all) {
      const outer = entry.parent && this.layerOf(entry.parent);
      if (entry.box && !entry.box.parent) {
        const explained = this.add(buildStackingTree(entry.box).root, outer);
        if (outer) this.places.get(outer)!.explained.layers.push(explained);
      }
      this.layers.push(this.places.has(entry) ? entry : outer!);
    }
    this.root = this.places.get(entries.all[0]!)!.explained;
  }

  layerOf({ id }: Entry): Entry {
    return this.layers[id]!;
  }

  isContext(entry: Entry): boolean {
    return this.places.get(entry)?.layer.reason !== undefined;
  }

  reasonsOf(entry: Entry): Reason[] {
    const { box, svg, style } = entry;
    const place = this.places.get(entry);
    if (svg?.node.transform) {
      return [
        stacking('In SVG a transform changes no order: elements are painted in document order.', SECTIONS.svgOrder),
      ];
    }
    if (!box) return [];
    if (!place) {
      const { id, label } = this.layerOf(entry);
      return [
        stacking(`It is no stacking context, and is painted with the flow of ${label}.`, SECTIONS.paintOrder, id),
      ];
    }
    const reasons = [this.ownReason(entry, place.layer)];
    if (place.context && place.layer.reason !== 'root') reasons.push(orderReason(place.layer, place.context));
    if (box.space !== box.containingBlock?.space && preserves3d(style)) {
      const text = 'It keeps its children in 3D, so they are painted by their depth rather than by their z-index.';
      reasons.push(stacking(text, SECTIONS.renderingContexts));
    }
    return reasons;
  }

  private ownReason({ id, box, style, parent }: Entry, { reason }: Stacked): Reason {
    if (!reason) {
      const text = `It has position: ${style.position} but z-index: auto, so it is no stacking context. Its positioned descendants are sorted along with it.`;
      return stacking(text, SECTIONS.zIndex);
    }
    if (reason === 'z-index' && style.position === 'static') {
      const isGrid = box!.parent!.fragment.box.kind === 'grid';
      const text = `It is a stacking context because it is a ${isGrid ? 'grid' : 'flex'} item and has z-index: ${style.zIndex}.`;
      return stacking(text, isGrid ? SECTIONS.gridOrder : SECTIONS.flexOrder);
    }
    if (reason !== 'root') {
      const { phrase, section } = causeOf(reason, style, 'stacking-context');
      return stacking(`It is a stacking context because it ${phrase}.`, section);
    }
    if (id === 0) return stacking('All of the page is painted into it.', SECTIONS.paintOrder);
    if (parent?.id === 0) return stacking('It is a stacking context because it is the root element.', SECTIONS.zIndex);
    return stacking(
      'It is a stacking context because it starts the content of a <foreignObject>.',
      SECTIONS.svgStacking,
    );
  }

  private add(layer: Stacked, context: Entry | undefined): StackingLayer {
    const entry = this.entries.ofBox(layer.node);
    const layers = layer.stack.map((inner) => this.add(inner, entry));
    const explained = { box: entry.id, cause: layer.reason, zIndex: layer.zIndex, layers };
    this.places.set(entry, { layer, explained, context });
    return explained;
  }
}

function stacking(text: string, section: string, box?: number): Reason {
  return { topic: 'stacking', text, section, box };
}

function orderReason({ zIndex }: Stacked, { id, label, box }: Entry): Reason {
  const order = `In the stacking context of ${label} it is painted at z-index ${zIndex}, ${zIndex < 0 ? 'under' : 'over'} the flow.`;
  const limit = zIndex !== 0 && box?.parent?.parent ? ` No z-index can take it out of ${label}.` : '';
  return stacking(order + limit, SECTIONS.paintOrder, id);
}
