import { toAffine } from '../../engine/geometry/matrix.ts';
import { EMPTY_RECT } from '../../engine/geometry/rect.ts';
import { listToMatrix } from '../../engine/transform/functions.ts';
import type { SvgMatrix } from './svg-matrix.ts';
import { SVGTransform, type SvgFunction, type TransformOwner } from './svg-transform.ts';

/** What a list reflects. */
export interface ListSource {
  /** Changes whenever the functions may have. */
  version(): unknown;
  read(): readonly SvgFunction[];
  /** Absent where the list is read-only. */
  write?(text: string): void;
  /** What gives the `matrix` of each transform its methods, in a window that has `DOMMatrix`. */
  readonly matrixPrototype?: object | undefined;
}

/** §7.5. */
export interface SVGAnimatedTransformList {
  /** The attribute. Changes go both ways, at once. */
  readonly baseVal: SVGTransformList;
  /** The computed `transform` property, with transitions and animations. It is read-only. */
  readonly animVal: SVGTransformList;
}

/** The DOM's `SVGTransformList` (SVG 2 §4.5.6 and §8.14.2). */
export class SVGTransformList implements Iterable<SVGTransform> {
  [index: number]: SVGTransform;
  private readonly source: ListSource;
  private items: SVGTransform[] = [];
  private version: unknown = Symbol('not read');
  private readonly owner: TransformOwner;

  private constructor(source: ListSource) {
    const { matrixPrototype } = source;
    this.source = source;
    this.owner = { refresh: () => this.refresh(), edit: (change) => this.edit(change), matrixPrototype };
  }

  /** @internal */
  static reflecting(source: ListSource): SVGTransformList {
    const isIndex = (key: string | symbol): boolean => typeof key === 'string' && /^\d+$/.test(key);
    return new Proxy(new SVGTransformList(source), {
      get: (list, key) => (isIndex(key) ? list.current[Number(key)] : Reflect.get(list, key)),
      set: (list, key, value) =>
        isIndex(key) ? Boolean(list.replaceItem(value, Number(key))) : Reflect.set(list, key, value),
    });
  }

  get numberOfItems(): number {
    return this.current.length;
  }

  get length(): number {
    return this.numberOfItems;
  }

  [Symbol.iterator](): Iterator<SVGTransform> {
    return this.current.values();
  }

  getItem(index: number): SVGTransform {
    const item = this.current[index];
    if (item) return item;
    throw new DOMException(`There is no transform at index ${index}: the list has ${this.length}.`, 'IndexSizeError');
  }

  clear(): void {
    this.edit(() => this.splice(0, this.items.length));
  }

  initialize(item: SVGTransform): SVGTransform {
    return this.edit(() => {
      checkItem(item);
      this.splice(0, this.items.length);
      return this.insert(item, 0, 0);
    });
  }

  insertItemBefore(item: SVGTransform, index: number): SVGTransform {
    return this.edit(() => this.insert(item, index >>> 0, 0));
  }

  appendItem(item: SVGTransform): SVGTransform {
    return this.edit(() => this.insert(item, this.items.length, 0));
  }

  replaceItem(item: SVGTransform, index: number): SVGTransform {
    return this.edit(() => this.getItem(index) && this.insert(item, index, 1));
  }

  removeItem(index: number): SVGTransform {
    return this.edit(() => this.getItem(index) && this.splice(index, 1)[0]!);
  }

  /** The result is in no list. */
  createSVGTransformFromMatrix(matrix: Partial<SvgMatrix> = {}): SVGTransform {
    return SVGTransform.fromMatrix(matrix);
  }

  /** Replaces the functions by their product, and gives that. An empty list stays empty. */
  consolidate(): SVGTransform | null {
    this.checkWritable();
    if (this.length === 0) return null;
    const matrix = listToMatrix(
      this.items.map(({ value }) => value),
      EMPTY_RECT,
    );
    return this.initialize(SVGTransform.of({ name: 'matrix', args: toAffine(matrix) }));
  }

  private get current(): readonly SVGTransform[] {
    this.refresh();
    return this.items;
  }

  /** The objects that were handed out go on standing for their place in the list, as long as it has that place. */
  private refresh(): void {
    const version = this.source.version();
    if (version === this.version) return;
    this.version = version;
    const values = this.source.read();
    this.splice(values.length, Infinity);
    this.items = values.map((value, index) =>
      Object.assign(this.items[index] ?? SVGTransform.of(value, this.owner), { value }),
    );
  }

  private checkWritable(): void {
    if (this.source.write) return;
    throw new DOMException('animVal is read-only. Change baseVal instead.', 'NoModificationAllowedError');
  }

  private edit<T>(change: () => T): T {
    this.checkWritable();
    this.refresh();
    const result = change();
    this.source.write!(this.items.map(({ value }) => `${value.name}(${value.args.join(' ')})`).join(' '));
    this.version = this.source.version();
    return result;
  }

  /** A transform that is in a list already is copied. */
  private insert(item: SVGTransform, index: number, replaced: number): SVGTransform {
    checkItem(item);
    item.owner?.refresh();
    const inserted = item.owner ? SVGTransform.of(item.value) : item;
    inserted.owner = this.owner;
    this.splice(index, replaced, inserted);
    return inserted;
  }

  private splice(start: number, count: number, ...inserted: SVGTransform[]): SVGTransform[] {
    const removed = this.items.splice(start, count, ...inserted);
    for (const item of removed) item.owner = undefined;
    return removed;
  }
}

function checkItem(item: SVGTransform): void {
  if (!(item instanceof SVGTransform)) {
    throw new TypeError('The item must be an SVGTransform: see createSVGTransform().');
  }
}
