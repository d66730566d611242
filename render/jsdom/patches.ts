/** Changes to a window and its prototypes that can all be taken back. */
export class Patches {
  private readonly globals: readonly object[];
  private readonly undoing: (() => void)[] = [];

  /** `globals` are the window, and whatever object stands for it in a test runner. */
  constructor(globals: readonly object[]) {
    this.globals = [...new Set(globals)];
  }

  /** Copies methods and accessors onto a prototype or an object. In them, `this` is one of its instances. */
  define<T extends object>(target: T, members: object & ThisType<T>): void {
    for (const name of Reflect.ownKeys(members)) {
      const descriptor = Object.getOwnPropertyDescriptor(members, name)!;
      const before = Object.getOwnPropertyDescriptor(target, name);
      Object.defineProperty(target, name, descriptor);
      this.onUndo(() => (before ? Object.defineProperty(target, name, before) : Reflect.deleteProperty(target, name)));
    }
  }

  /** Adds to the window. A script may assign to any of these, as it may to Web IDL's `[Replaceable]` attributes. */
  expose(members: object): void {
    for (const global of this.globals) {
      const descriptors = Object.getOwnPropertyDescriptors<object>(members);
      for (const [name, descriptor] of Object.entries(descriptors)) {
        if (!descriptor.get) continue;
        descriptor.set ??= (value: unknown) =>
          Object.defineProperty(global, name, { value, writable: true, enumerable: true, configurable: true });
      }
      this.define(global, Object.defineProperties({}, descriptors));
    }
  }

  onUndo(action: () => void): void {
    this.undoing.push(action);
  }

  undo(): void {
    for (const action of this.undoing.splice(0).reverse()) action();
  }
}
