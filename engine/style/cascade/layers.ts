import type { LayerName } from '../sheets/parsed-sheet.ts';
import { LAYER } from './priority.ts';

/** A cascade layer. Its sublayers are in the order of their first mention, and come before its own rules. */
export class Layer {
  /** Valid once `number` has been called on the outermost layer. */
  position = LAYER.firstAuthor;
  private readonly sublayers = new Map<string, Layer>();

  declare(name: LayerName): Layer {
    return name.reduce((outer: Layer, part) => {
      if (!outer.sublayers.has(part)) outer.sublayers.set(part, new Layer());
      return outer.sublayers.get(part)!;
    }, this);
  }

  /** CSS Cascade §6.4.3. */
  number(): void {
    const strongestFirst: Layer[] = [];
    const pending: Layer[] = [this];
    for (let layer = pending.pop(); layer; layer = pending.pop()) {
      strongestFirst.push(layer);
      for (const sublayer of layer.sublayers.values()) pending.push(sublayer);
    }
    strongestFirst.reverse().forEach((layer, index) => (layer.position = LAYER.firstAuthor + index));
  }
}
