import { Memo } from '../../host/cache.ts';
import type { LayerPath } from '../sheets/sheet.ts';
import { LAYER } from './priority.ts';

/** A cascade layer. Its sublayers are in the order of their first mention, and come before its own rules. */
export class CascadeLayer {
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
