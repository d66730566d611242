import { Memo } from '../../host/cache.ts';
import { asciiLowerCase } from '../../syntax/tokens.ts';
import type { Combinator, Compound, Selector } from './selector.ts';

/** Besides an element that changes, which others a selector may stop or start matching. These combine. */
export const REACH = { descendants: 1, siblings: 2, ancestors: 4 };

/** No edit changes these. */
const CONSTANT = /^:(?:root|scope|host|hover)$/;
const POSITIONAL = /^:(?:first|last|only)-/;
/** The states that also depend on an element's children, with whose state a change to one element can alter. */
const READS_CONTENT: Readonly<Record<string, number>> = {
  ':empty': 0,
  ':placeholder-shown': 0,
  ':checked': REACH.siblings,
  ':valid': REACH.ancestors,
  ':invalid': REACH.ancestors,
  ':dir': REACH.ancestors | REACH.descendants,
};

function reachOf(combinator: Combinator): number {
  return combinator === '+' || combinator === '~' ? REACH.siblings : REACH.descendants;
}

/**
 * What the selectors of a page look at, and how far a change to it reaches. A feature is `.class`, `#id` or
 * `[attribute]`; or it is `position`, `state` or `content`, with the name or class of those that it matters for.
 */
export class Dependencies {
  private readonly reaches = new Map<string, number>();
  /** Nested rules share their parents' selectors, along as many as 2^n paths. */
  private readonly added = new Memo();

  /** Nothing where no selector looks at the feature. */
  of(feature: string): number | undefined {
    return this.reaches.get(asciiLowerCase(feature));
  }

  /** `outer` is the reach of a change to the selectors' subjects, and `subject` what is known of those. */
  add(selectors: readonly Selector[], outer: number = 0, subject: string = '*'): void {
    for (const { compounds, crossing } of selectors) {
      // What is slotted or a part lies below the selector's subject in the flat tree.
      if (crossing) this.add([crossing.selector]);
      let reach = crossing ? outer | REACH.descendants : outer;
      for (const compound of compounds.toReversed()) {
        this.addCompound(compound, reach, compound === compounds.at(-1) ? subject : '*');
        reach |= reachOf(compound.combinator);
      }
    }
  }

  private addCompound({ combinator, lowerName, ids, classes, inputs }: Compound, reach: number, known: string): void {
    const subject = classes[0] === undefined ? (lowerName ?? known) : `.${classes[0]}`;
    // A change that reaches ancestors may start anywhere below them.
    const note = (kind: string, further: number = 0): void =>
      this.note(`${kind} ${further || reach & REACH.ancestors ? '*' : subject}`, reach | further);
    for (const id of ids) this.note(`#${id}`, reach);
    for (const name of classes) this.note(`.${name}`, reach);
    if (reachOf(combinator) === REACH.siblings) note('position');
    for (const input of inputs) {
      if (typeof input === 'object') {
        if (input.on === 'siblings') note('position');
        if (input.on === 'relatives') this.addRelatives(input.selectors, reach);
        else if (input.on.startsWith('host')) this.addOnce(input.selectors, reach | REACH.descendants, '*');
        else {
          this.addOnce(
            input.selectors,
            input.on === 'self' ? reach : reach | REACH.siblings,
            input.on === 'self' ? subject : '*',
          );
        }
      } else if (input.startsWith('[')) this.note(input, reach);
      else if (POSITIONAL.test(input)) note('position');
      else if (!CONSTANT.test(input)) {
        note('state', READS_CONTENT[input]);
        if (input in READS_CONTENT) note('content', READS_CONTENT[input]);
      }
    }
  }

  /** `:has()` looks down and forward, so a change reaches up and back. Any element that comes or goes is one. */
  private addRelatives(selectors: readonly Selector[], outer: number): void {
    const compounds = selectors.flatMap((selector) => selector.compounds);
    const reach = compounds.reduce(
      (all, { combinator }) => all | (reachOf(combinator) & REACH.siblings),
      outer | REACH.ancestors,
    );
    this.note('content *', reach);
    for (const compound of compounds) this.addCompound(compound, reach, '*');
  }

  private addOnce(selectors: readonly Selector[], reach: number, subject: string): void {
    this.added.remember(selectors, `${reach} ${subject}`, () => this.add(selectors, reach, subject));
  }

  private note(feature: string, reach: number): void {
    this.reaches.set(asciiLowerCase(feature), (this.of(feature) ?? 0) | reach);
  }
}
