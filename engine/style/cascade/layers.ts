import { Memo } from '../../host/cache.ts';
import type { Medium } from '../sheets/media.ts';
import type { RuleGroup } from '../sheets/parsed-sheet.ts';
import { layerPath, matchesMedium, type LayerPath, type StyleSheet } from '../sheets/sheet.ts';
import { LAYER } from './priority.ts';

/** A cascade layer. Its sublayers are in the order of their first mention, and come before its own rules. */
class CascadeLayer {
  /** Valid once `number` has been called on the outermost layer. */
  position = LAYER.firstAuthor;
  private readonly sublayers: CascadeLayer[] = [];
  private readonly byName = new Memo();

  declare(path: LayerPath): CascadeLayer {
    return path.reduce(
      (outer: CascadeLayer, { owner, name }) => outer.byName.remember(owner, name, () => outer.add()),
      this,
    );
  }

  private add(): CascadeLayer {
    this.sublayers.push(new CascadeLayer());
    return this.sublayers.at(-1)!;
  }

  /** CSS Cascade §6.4.3. */
  number(): void {
    const strongestFirst: CascadeLayer[] = [];
    const pending: CascadeLayer[] = [this];
    for (let layer = pending.pop(); layer; layer = pending.pop()) {
      strongestFirst.push(layer);
      for (const sublayer of layer.sublayers) pending.push(sublayer);
    }
    strongestFirst.reverse().forEach((layer, index) => (layer.position = LAYER.firstAuthor + index));
  }
}

/** For the active sheets of one tree: gives the position of the layer that a group of rules is in. */
export function orderLayers(
  sheets: readonly StyleSheet[],
  medium: Medium,
): (sheet: StyleSheet, group: RuleGroup) => number {
  const outermost = new CascadeLayer();
  const layerOf = (sheet: StyleSheet, group: RuleGroup): CascadeLayer =>
    outermost.declare(sheet.layer).declare(layerPath(group.layer, sheet.source));
  for (const sheet of sheets) {
    for (const path of [...sheet.earlierLayers, sheet.layer]) outermost.declare(path);
    for (const group of sheet.parsed.layers) if (matchesMedium(group, medium)) layerOf(sheet, group);
  }
  outermost.number();
  return (sheet, group) => layerOf(sheet, group).position;
}
