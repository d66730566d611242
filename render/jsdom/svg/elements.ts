import type { Attachment } from '../attachment.ts';
import { interfaces } from '../webidl.ts';

// jsdom makes most SVG elements a plain `SVGElement`. These classes know their instances by name instead.

type Members = object & ThisType<SVGElement>;

const SHAPES = ['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'];
const TEXTS = ['text', 'tspan', 'textPath'];
const GRAPHICS = [...SHAPES, ...TEXTS, 'svg', 'g', 'defs', 'symbol', 'switch', 'use', 'image', 'foreignObject', 'a'];
const GRADIENTS = ['linearGradient', 'radialGradient'];
const OTHERS = ['pattern', 'clipPath', 'mask', 'marker', 'filter', 'stop', 'style', 'script'];

/** The elements that are instances of each interface. */
const INSTANCES: Record<string, readonly string[]> = {
  Graphics: GRAPHICS,
  Geometry: SHAPES,
  TextContent: TEXTS,
  TextPositioning: ['text', 'tspan'],
  Gradient: GRADIENTS,
  ...Object.fromEntries(
    [...GRAPHICS, ...GRADIENTS, ...OTHERS].map((name) => [
      name.replace(/^(?:svg|ts|.)/, (start) => start.toUpperCase()),
      [name],
    ]),
  ),
};

/** Gives members to the elements of these names. */
export type AddSvgMembers = (names: readonly string[], members: Members) => void;
export const SVG_NAMES = { SHAPES, TEXTS, GRAPHICS, GRADIENTS };

export function installSvgElements({ window, patches }: Attachment): AddSvgMembers {
  const prototypes = new Map<readonly string[], object>();
  for (const [kind, names] of Object.entries(INSTANCES)) {
    const name = `SVG${kind}Element`;
    if (!(name in window)) patches.expose(interfaces({ [name]: class extends window.SVGElement {} }));
    const constructor = Reflect.get(window, name) as typeof SVGElement;
    const isInstance = (value: unknown): boolean =>
      value instanceof window.SVGElement && names.includes(value.localName);
    Object.defineProperty(constructor, Symbol.hasInstance, { value: isInstance, configurable: true });
    patches.onUndo(() => Reflect.deleteProperty(constructor, Symbol.hasInstance));
    prototypes.set(names, constructor.prototype);
  }

  // All elements share one prototype, on which each member looks up the one that its element has.
  const holders = new Map<string, Map<string, object>>();
  const share = (key: string, byName: ReadonlyMap<string, object>): void =>
    patches.define(window.SVGElement.prototype, {
      get [key]() {
        const holder = this instanceof window.SVGElement && byName.get(this.localName);
        return holder ? Reflect.get(holder, key, this) : undefined;
      },
      set [key](value: unknown) {
        Object.defineProperty(this, key, { value, writable: true, configurable: true });
      },
    });
  return (names, members) => {
    const holder = prototypes.get(names) ?? {};
    patches.define(holder, members);
    for (const key of Object.keys(members)) {
      if (!holders.has(key)) share(key, holders.set(key, new Map()).get(key)!);
      for (const name of names) holders.get(key)!.set(name, holder);
    }
  };
}
