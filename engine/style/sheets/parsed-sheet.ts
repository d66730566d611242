import { Memo } from '../../host/cache.ts';
import type { RawDeclaration } from '../../syntax/rules.ts';
import type { Token } from '../../syntax/tokens.ts';
import { parseDeclaration, type ParsedDeclaration, type Problem } from '../declarations.ts';
import type { Selector } from '../selectors/selector.ts';
import type { ContainerQueryList } from './container.ts';
import type { MediaQueryList } from './media.ts';
import type { Scope } from './scope.ts';

/** `a.b` as `['a', 'b']`. Rules outside any layer have an empty one. An anonymous layer has its offset for a name. */
export type LayerName = readonly (string | number)[];

/** What the group rules around a rule add up to. `@supports` leaves no trace, since it is settled when parsing. */
export interface RuleGroup {
  readonly media: readonly MediaQueryList[];
  readonly containers: readonly ContainerQueryList[];
  readonly layer: LayerName;
  readonly scope?: Scope;
}

export interface ParsedBlock {
  readonly declarations: readonly ParsedDeclaration[];
  readonly problems: readonly Problem[];
}

/** Selectors and a run of declarations. Nested rules are flattened into rules of their own. */
export class StyleRule {
  readonly raw: RawDeclaration[] = [];
  private parsed: ParsedBlock | undefined;

  constructor(
    readonly selectors: readonly Selector[],
    readonly prelude: readonly Token[],
    readonly group: RuleGroup,
    private readonly isQuirks: boolean,
  ) {}

  /** Values are parsed when the rule first matches: most rules of a framework never do. */
  get block(): ParsedBlock {
    if (this.parsed) return this.parsed;
    const problems: Problem[] = [];
    const declarations = this.raw.flatMap((raw) => parseDeclaration(raw, this.isQuirks, problems));
    return (this.parsed = { declarations, problems });
  }
}

interface ImportRule {
  readonly url: string;
  readonly layer: LayerName;
  readonly media: MediaQueryList;
  /** How many of the sheet's `layers` are named before it. */
  readonly layerCount: number;
  readonly offset: number;
}

export const COLLECTED_RULES = [
  'font-face',
  'font-feature-values',
  'keyframes',
  'property',
  'counter-style',
  'function',
  'position-try',
] as const;

export interface CollectedRule {
  readonly name: (typeof COLLECTED_RULES)[number];
  readonly prelude: readonly Token[];
  readonly block: readonly Token[];
  readonly group: RuleGroup;
  readonly offset: number;
}

/** All that follows from a sheet's text alone, so that pages with the same sheet share it. */
export interface ParsedSheet {
  readonly imports: ImportRule[];
  readonly rules: StyleRule[];
  readonly collected: CollectedRule[];
  /** A group for each layer that the sheet names, in order. */
  readonly layers: RuleGroup[];
  readonly problems: Problem[];
  hasStartingStyle: boolean;
  /** What pages have read from its collected rules. */
  readonly memo: Memo;
}
