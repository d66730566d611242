import type { Element } from '../dom/nodes.ts';
import type { Compat } from '../host/host.ts';
import type { Color } from '../syntax/color.ts';
import type { TokenStream } from '../syntax/stream.ts';
import type { Token } from '../syntax/tokens.ts';
import type { Specified, UnitContext } from '../syntax/units.ts';

/** What computing a value may read. */
export interface ComputeContext extends UnitContext {
  /** The inherited values that `em`, `bolder` and `currentcolor` refer to in `font-*` and `color` themselves. */
  readonly inherited: {
    readonly fontSize: number;
    readonly fontWeight: number;
    readonly mathDepth: number;
    readonly mathStyle: string;
    readonly color: Color;
    readonly textAlign: string;
    readonly direction: string;
  };
  readonly isRoot?: boolean;
  /** Resolves against the sheet that holds the declaration. A bare `#fragment` stays as it is. */
  resolveUrl(reference: string): string;
  /** Resolves, and asks for the image to be loaded before layout. */
  requestImage(reference: string): string;
}

export type SpecifiedValue<T> = Specified<T, ComputeContext>;

export interface BlendContext {
  readonly compat: Compat;
  /** What `currentcolor` stands for. */
  readonly color: Color;
  /** Whether `interpolate-size` lets a size such as `auto` blend with a length. */
  readonly allowsKeywords: boolean;
}

/** A rendered element, as far as a shortfall needs to know it. */
export interface Subject {
  readonly element: Element;
  childDisplays(this: void): readonly string[];
}

/** Where a value is accepted, but lacks the effect that it has in a browser. Such an element gets a warning. */
export interface Shortfall<T> {
  /** Follows the property's name, in the warning and in the manual. */
  readonly text: string;
  /** Asked only about values other than the initial one. */
  applies(value: T, subject: Subject): boolean;
}

/** All that we know about one type of value: its grammar, its computed form `T`, its text and its arithmetic. */
export interface ValueType<T> {
  parse(this: void, stream: TokenStream): SpecifiedValue<T> | undefined;
  serialize(this: void, value: T): string;
  /** The canonical text of a valid specified value, where that is not the text as written. */
  serializeSpecified?(this: void, tokens: readonly Token[]): string;
  /** Where this is absent or gives nothing, an animation flips halfway. */
  interpolate?(this: void, from: T, to: T, progress: number, context: BlendContext): T | undefined;
  /** For `animation-composition: add`. Where this is absent or gives nothing, the value replaces. */
  add?(this: void, underlying: T, value: T, context: BlendContext): T | undefined;
  /** For `accumulate`, where that differs from `add`. */
  accumulate?(this: void, underlying: T, value: T, context: BlendContext): T | undefined;
  readonly shortfall?: Shortfall<T>;
}

export function lacking<T>(type: ValueType<T>, text: string, applies: Shortfall<T>['applies']): ValueType<T> {
  return { ...type, shortfall: { text, applies } };
}

/** What the rest of the engine has to know about a property. */
export type Trait =
  /** Its value is a list of transform functions. */
  | 'transform-list'
  /** It says how the element's own transformation matrix is made (§3). */
  | 'transform-input'
  // What a value other than the initial one can make of a box. `will-change` makes it so in advance.
  | 'transformed'
  | 'stacking-context'
  | 'containing-block'
  | 'backdrop-root'
  /** While it is animated, it counts as named in `will-change`. */
  | 'implies-will-change'
  | 'not-animatable'
  /** `::first-line` can change it. */
  | 'first-line'
  /** On an inline box, it also acts on the blocks that the box is split around. */
  | 'reaches-blocks'
  /** A control for which the page sets it is drawn as a plain box. */
  | 'ends-native-look'
  // Others are computed from it, as `em`, `lh`, `currentcolor` and the logical names are, so it comes before them.
  | 'computed-first'
  | 'computed-second';

/** One entry of the property table. */
export interface Property<T> {
  readonly type: ValueType<T>;
  /** The initial computed value. */
  readonly initial: T;
  readonly isInherited: boolean;
  readonly traits: readonly Trait[];
}

export function property<T>(type: ValueType<T>, initial: NoInfer<T>, ...traits: Trait[]): Property<T> {
  return { type, initial, isInherited: false, traits };
}

export function inherited<T>(type: ValueType<T>, initial: NoInfer<T>, ...traits: Trait[]): Property<T> {
  return { type, initial, isInherited: true, traits };
}

/** The traits of a property that has a box painted apart and composited as one. */
export const GROUPS = ['stacking-context', 'backdrop-root', 'reaches-blocks'] as const;

/** The tokens for each longhand, in the order of `longhands`. One that gets none is reset to its initial value. */
export type Expansion = readonly (readonly Token[] | undefined)[];

export interface Shorthand {
  /** By CSS name. */
  readonly longhands: readonly string[];
  expand(this: void, stream: TokenStream): Expansion | undefined;
}

/** The properties of one CSS module. Longhands are keyed in camel case, the others by their CSS names. */
export interface PropertyModule {
  readonly longhands: Record<string, Property<unknown>>;
  /** Traits that all of them have. */
  readonly traits?: readonly Trait[];
  readonly shorthands?: Record<string, Shorthand>;
  /** Other names for a longhand or shorthand. */
  readonly aliases?: Record<string, string>;
}

/** The same names with WebKit's prefix, as aliases. */
export function prefixed(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [`-webkit-${name}`, name]));
}
