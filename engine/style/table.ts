import { flowMode, type FlowMode } from '../geometry/logical.ts';
import { serializeTokens, type Token } from '../syntax/tokens.ts';
import { LOGICAL_ALIASES, LOGICAL_MAPPINGS, logicalShorthands } from './logical.ts';
import { alignment } from './properties/alignment.ts';
import { anchors } from './properties/anchors.ts';
import { animation } from './properties/animation.ts';
import { background } from './properties/background.ts';
import { borderImage } from './properties/border-image.ts';
import { border } from './properties/border.ts';
import { box } from './properties/box.ts';
import { color } from './properties/color.ts';
import { columns } from './properties/columns.ts';
import { container } from './properties/container.ts';
import { controls } from './properties/controls.ts';
import { cornerShapes } from './properties/corners.ts';
import { effects } from './properties/effects.ts';
import { flex } from './properties/flex.ts';
import { font } from './properties/font.ts';
import { gaps } from './properties/gaps.ts';
import { generated } from './properties/generated.ts';
import { grid } from './properties/grid.ts';
import { image } from './properties/image.ts';
import { inline } from './properties/inline.ts';
import { mask } from './properties/mask.ts';
import { outline } from './properties/outline.ts';
import { scrollSnap } from './properties/scroll-snap.ts';
import { shapes } from './properties/shapes.ts';
import { svg } from './properties/svg.ts';
import { table } from './properties/table.ts';
import { textDecoration } from './properties/text-decoration.ts';
import { text } from './properties/text.ts';
import { timelines } from './properties/timelines.ts';
import { transform } from './properties/transform.ts';
import { viewport } from './properties/viewport.ts';
import type { Property, PropertyModule, Shorthand, Trait, ValueType } from './property.ts';

const MODULES = [
  alignment,
  anchors,
  animation,
  background,
  border,
  borderImage,
  box,
  color,
  columns,
  container,
  controls,
  cornerShapes,
  effects,
  flex,
  font,
  gaps,
  generated,
  grid,
  image,
  inline,
  mask,
  outline,
  scrollSnap,
  shapes,
  svg,
  table,
  text,
  textDecoration,
  timelines,
  transform,
  viewport,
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
  /** A custom property has no place in the array of values. */
  readonly isCustom: boolean;
  /** For a logical longhand, the one that it stands for. Its own key and index are right for horizontal, ltr text. */
  readonly physical: ((mode: FlowMode) => Longhand) | undefined;
}

const modules: readonly PropertyModule[] = MODULES;

function cssName(key: string): string {
  return key.replace(/^webkit|[A-Z]/g, (start) => `-${start.toLowerCase()}`);
}

function createLonghand(
  { type, initial, isInherited, traits }: Property<unknown>,
  key: string,
  name: string,
  index: number,
  physical?: Longhand['physical'],
): Longhand {
  return {
    type,
    initial,
    isInherited,
    traits,
    key: key as keyof ComputedValues,
    name,
    index,
    isCustom: index < 0,
    physical,
  };
}

/** The property table. */
export const LONGHANDS: readonly Longhand[] = modules
  .flatMap(({ longhands, traits = [] }) =>
    Object.entries(longhands).map(([key, entry]) => ({
      key,
      entry: { ...entry, traits: [...traits, ...entry.traits] },
    })),
  )
  .map(({ key, entry }, index) => createLonghand(entry, key, cssName(key), index));

export function longhandsWith(trait: Trait): Longhand[] {
  return LONGHANDS.filter(({ traits }) => traits.includes(trait));
}

export const LONGHAND = Object.fromEntries(LONGHANDS.map((longhand) => [longhand.key, longhand])) as Record<
  keyof ComputedValues,
  Longhand
>;

const BY_NAME = new Map(LONGHANDS.map((longhand) => [longhand.name, longhand]));

export const LOGICAL_LONGHANDS: readonly Longhand[] = [...LOGICAL_MAPPINGS].map(([name, mapping]) => {
  const known = new Map<FlowMode, Longhand>();
  const physical = (mode: FlowMode): Longhand => {
    if (!known.has(mode)) known.set(mode, BY_NAME.get(mapping(mode))!);
    return known.get(mode)!;
  };
  const usual = physical(flowMode({ writingMode: 'horizontal-tb', direction: 'ltr' }));
  return createLonghand(usual, usual.key, name, usual.index, physical);
});
for (const longhand of LOGICAL_LONGHANDS) BY_NAME.set(longhand.name, longhand);

/** CSS Cascade §3.2. It takes only the CSS-wide keywords. */
const all: Shorthand = {
  longhands: LONGHANDS.map(({ name }) => name).filter((name) => name !== 'direction' && name !== 'unicode-bidi'),
  expand: () => undefined,
};

export const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map([
  ...Object.entries({ all, ...logicalShorthands((name) => BY_NAME.get(name)!.type) }),
  ...modules.flatMap((module) => Object.entries(module.shorthands ?? {})),
]);
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ...Object.entries(LOGICAL_ALIASES),
  ...modules.flatMap((module) => Object.entries(module.aliases ?? {})),
]);

const anyTokens: ValueType<readonly Token[]> = {
  parse(stream) {
    const tokens = stream.rest();
    return () => tokens;
  },
  serialize: serializeTokens,
};

export function customLonghand(name: string): Longhand {
  return createLonghand({ type: anyTokens, initial: undefined, isInherited: true, traits: [] }, name, name, -1);
}

export function findLonghand(name: string): Longhand | undefined {
  return BY_NAME.get(ALIASES.get(name) ?? name);
}

export function findShorthand(name: string): Shorthand | undefined {
  return SHORTHANDS.get(ALIASES.get(name) ?? name);
}

/** Whether a longhand of this name, or one of a shorthand's, has the trait. */
export function hasTrait(name: string, trait: Trait): boolean {
  return (findShorthand(name)?.longhands ?? [name]).some((each) => findLonghand(each)?.traits.includes(trait));
}
