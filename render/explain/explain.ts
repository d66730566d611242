import type { Element } from '../../engine/dom/nodes.ts';
import { rect } from '../../engine/geometry/rect.ts';
import { selectAll, selectOne } from '../page/select.ts';
import type { Pipeline } from '../pipeline.ts';
import { explainAnimation, timelineReasons } from './blends.ts';
import { cascadeReasons, explainCascade } from './cascade.ts';
import { Entries, type Entry } from './entries.ts';
import type { ExplainedBox, ExplainOptions, Explanation } from './format.ts';
import { geometryOf } from './geometry.ts';
import { ownTextOf } from './labels.ts';
import { explainItems } from './paint-items.ts';
import { frameReason, identityReason, overflowReason, whyNoEffect, whyNotPainted } from './reasons/appearance.ts';
import { explainContainingBlock } from './reasons/containing-block.ts';
import { anchorReasons, motionPathReason } from './reasons/placement.ts';
import { linked } from './reasons/sections.ts';
import { Stacking } from './reasons/stacking.ts';

/** Reads the explanation off the scene, the stacking tree and the display list of the current moment. */
export function explain(pipeline: Pipeline, { selector }: ExplainOptions = {}): Explanation {
  const { scene, host, playback } = pipeline;
  const wanted = selector === undefined ? undefined : matching(selector, pipeline);
  const entries = new Entries(scene, wanted ?? new Set());
  const stacking = new Stacking(entries);
  const boxes: ExplainedBox[] = [];
  for (const entry of entries.all) boxes.push(explainBox(entry, { entries, stacking, boxes }, pipeline));
  const area = rect(0, 0, scene.viewport.width, scene.viewport.height);
  const hits = explainItems(pipeline.displayList(area, 'hit'), entries).filter(({ drawing }) => drawing === 'hit');
  return {
    version: 1,
    viewport: scene.viewport,
    compat: host.settings.compat,
    time: playback.time,
    duration: playback.duration(),
    boxes,
    selected: wanted && entries.all.filter(({ element }) => element && wanted.has(element)).map(({ id }) => id),
    stacking: stacking.root,
    paint: explainItems(pipeline.displayList(area), entries),
    hitOrder: [...new Set(hits.map(({ box }) => box).reverse())].reverse(),
    warnings: [...host.warnings],
  };
}

function matching(selector: string, pipeline: Pipeline): Set<Element> {
  return new Set([selectOne('selector', selector, pipeline), ...selectAll(selector, pipeline)]);
}

/** What is known by the time a box is explained. `boxes` holds those that come before it. */
interface Known {
  readonly entries: Entries;
  readonly stacking: Stacking;
  readonly boxes: readonly ExplainedBox[];
}

function explainBox(entry: Entry, { entries, stacking, boxes }: Known, pipeline: Pipeline): ExplainedBox {
  const { id, label, element, pseudo, style, box } = entry;
  const { scene, styles, host, document } = pipeline;
  const { compat } = host.settings;
  host.checkDeadline();
  const geometry = geometryOf(entry, scene);
  const containing = box && explainContainingBlock(box, entries, boxes);
  const notPainted = whyNotPainted(entry, geometry, styles);
  const cascade = explainCascade(entry, styles);
  const blends = element ? pipeline.blendsOf({ element, pseudo }) : [];
  const reasons = [
    notPainted,
    ...whyNoEffect(entry, geometry, cascade),
    identityReason(entry),
    containing?.reason,
    ...anchorReasons(entry, entries),
    motionPathReason(entry, geometry),
    frameReason(entry),
    ...stacking.reasonsOf(entry),
    overflowReason(geometry, compat),
    ...cascadeReasons(cascade, blends),
    ...timelineReasons(style, blends),
  ];
  return {
    id,
    parent: entry.parent?.id,
    label,
    kind: kindOf(entry),
    display: style.display,
    text: element && !pseudo ? ownTextOf(element) : undefined,
    source: element && document.locate(element),
    ...geometry,
    layer: stacking.layerOf(entry).id,
    isStackingContext: stacking.isContext(entry),
    isPainted: !notPainted,
    containingBlock: containing?.block,
    reasons: reasons.filter((reason) => reason !== undefined).map(linked),
    cascade,
    blends: blends.map((blend) => explainAnimation(blend, geometry.transform?.referenceBox ?? geometry.rect, compat)),
  };
}

function kindOf({ id, box, svg, element }: Entry): ExplainedBox['kind'] {
  if (id === 0) return 'viewport';
  if (box) return element ? 'css' : 'anonymous';
  return svg ? 'svg' : 'none';
}
