import { alignment } from './properties/alignment.ts';
import { animation } from './properties/animation.ts';
import { background } from './properties/background.ts';
import { border } from './properties/border.ts';
import { borderImage } from './properties/border-image.ts';
import { box } from './properties/box.ts';
import { color } from './properties/color.ts';
import { columns } from './properties/columns.ts';
import { controls } from './properties/controls.ts';
import { effects } from './properties/effects.ts';
import { flex } from './properties/flex.ts';
import { font } from './properties/font.ts';
import { generated } from './properties/generated.ts';
import { grid } from './properties/grid.ts';
import { image } from './properties/image.ts';
import { outline } from './properties/outline.ts';
import { svg } from './properties/svg.ts';
import { table } from './properties/table.ts';
import { text } from './properties/text.ts';
import { transform } from './properties/transform.ts';
import type { Property, PropertyModule, Shorthand } from './property.ts';

const MODULES = [
  alignment,
  animation,
  background,
  border,
  borderImage,
  box,
  color,
  columns,
  controls,
  effects,
  flex,
  font,
  generated,
  grid,
  image,
  outline,
  svg,
  table,
  text,
  transform,
] as const;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type Table = Intersection<(typeof MODULES)[number]['longhands']>;

/** The computed value of each longhand, by its name in camel case. */
export type ComputedValues = { readonly [Key in keyof Table]: Table[Key] extends Property<infer T> ? T : never };

export interface Longhand extends Property<unknown> {
  readonly key: keyof ComputedValues;
  readonly name: string;
  /** Its place in a computed style. */
  readonly index: number;
}

const modules: readonly PropertyModule[] = MODULES;

function cssName(key: string): string {
  return key.replace(/^webkit|[A-Z]/g, (start) => `-${start.toLowerCase()}`);
}

/** The property table. */
export const LONGHANDS: readonly Longhand[] = modules
  .flatMap((module) => Object.entries(module.longhands))
  .map(([key, entry], index) => ({ ...entry, key: key as keyof ComputedValues, name: cssName(key), index }));

export const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map(
  modules.flatMap((module) => Object.entries(module.shorthands ?? {})),
);
export const ALIASES: ReadonlyMap<string, string> = new Map(
  modules.flatMap((module) => Object.entries(module.aliases ?? {})),
);

const BY_NAME = new Map(LONGHANDS.map((longhand) => [longhand.name, longhand]));
export const LONGHAND = Object.fromEntries(LONGHANDS.map((longhand) => [longhand.key, longhand])) as Record<
  keyof ComputedValues,
  Longhand
>;

export function findLonghand(name: string): Longhand | undefined {
  return BY_NAME.get(ALIASES.get(name) ?? name);
}

export function findShorthand(name: string): Shorthand | undefined {
  return SHORTHANDS.get(ALIASES.get(name) ?? name);
}
