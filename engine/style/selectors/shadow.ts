import type { Element } from '../../dom/nodes.ts';
import type { MatchContext } from './context.ts';
import type { Compound, Input } from './selector.ts';

// In its own shadow tree a host is featureless (CSS Scoping §3.1). The shadow root stands in for it there: it is the
// parent of the topmost elements, and has no name, class or attribute.

/** Whether a compound is one of the few that a featureless host can match: `:host`, or `:is()` and `&` around it. */
export function mayMatchHost({ name, inputs }: Compound, root: Element, context: MatchContext): boolean {
  const isAboutHost = (input: Input): boolean => {
    if (typeof input === 'string') return input === ':host';
    if (input.on !== 'self') return input.on === 'host' || input.on === 'host-context';
    return input.selectors.some(({ compounds }) => mayMatchHost(compounds.at(-1)!, root, context));
  };
  const isHas = (input: Input): boolean => typeof input === 'object' && input.on === 'relatives';
  const answer = (): boolean => inputs.some(isAboutHost) && inputs.every((input) => isAboutHost(input) || isHas(input));
  return name === undefined && inputs.length > 0 && context.remember(inputs, root, answer);
}
