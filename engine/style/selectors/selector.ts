import type { Element } from '../../dom/nodes.ts';
import { asciiLowerCase } from '../../syntax/tokens.ts';
import type { MatchContext } from './context.ts';

export type Combinator = ' ' | '>' | '+' | '~';

/** An attribute selector or a pseudo-class. */
export type Test = (element: Element, context: MatchContext) => boolean;

/** What a test looks at: `[name]`, `:name`, or selectors that it tries on the element or on others. */
export type Input =
  | string
  | {
      readonly on: 'self' | 'siblings' | 'relatives' | 'host' | 'host-context';
      readonly selectors: readonly Selector[];
    };

/** A compound selector, with the combinator before it. */
export interface Compound {
  readonly combinator: Combinator;
  /** Nothing stands for any namespace, and the empty string for none. */
  namespace: string | undefined;
  readonly name: string | undefined;
  readonly lowerName: string | undefined;
  readonly ids: string[];
  readonly classes: string[];
  /** In lower case: an attribute that the element must have. */
  attribute: string | undefined;
  readonly tests: Test[];
  readonly inputs: Input[];
}

/** A complex selector. */
export interface Selector {
  /** From left to right. */
  readonly compounds: readonly Compound[];
  /** Ids, classes and types as one number. */
  readonly specificity: number;
  /** The name of its pseudo-element. */
  readonly pseudo: string | undefined;
  /** For `::slotted()` and `::part()`, which stand for a real element: what that must be. */
  readonly crossing?: Crossing;
}

export interface Crossing {
  readonly parts: readonly string[];
  readonly selector: Selector;
}

export const SPECIFICITY = { id: 2 ** 20, class: 2 ** 10, type: 1 };

/** A pseudo-class or `&`, with what it adds to the specificity. */
export interface WeightedTest {
  readonly test: Test;
  readonly specificity: number;
  readonly input: Input;
}

export function createCompound(combinator: Combinator, namespace?: string, name?: string): Compound {
  const lowerName = name && asciiLowerCase(name);
  return { combinator, namespace, name, lowerName, ids: [], classes: [], attribute: undefined, tests: [], inputs: [] };
}
