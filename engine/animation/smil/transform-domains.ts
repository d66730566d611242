import type { Compat } from '../../host/host.ts';
import { parseAll } from '../../syntax/stream.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../syntax/units.ts';
import { parseTransformAttribute } from '../../transform/attribute.ts';
import type { PlainFunction, TransformFunction, TransformList } from '../../transform/functions.ts';
import { addLists, interpolateLists, planBlend } from '../../transform/interpolate.ts';
import { parseTransformList } from '../../transform/parse.ts';
import { ACCUMULATION, combineFunctions, identityFor, toPrimitive2d } from '../../transform/primitives.ts';
import type { Domain } from './function.ts';

/** §8.2: the neutral element has all its arguments 0, even for `scale()`. */
function neutralFor(fn: TransformFunction): PlainFunction {
  const identity = identityFor(fn);
  return /^(scale|rotate$)/.test(fn.name) ? { name: identity.name, args: identity.args.map(() => 0) } : identity;
}

/** Arguments are summed where the lists match. Otherwise one list follows the other. */
function sumLists(a: TransformList, b: TransformList): TransformList {
  const steps = planBlend(a, b);
  if (a.length !== b.length || !steps.every((step) => step.kind === 'pairwise')) return addLists(a, b);
  return steps.map(({ converted }) =>
    combineFunctions(...converted, { ...ACCUMULATION, factors: ACCUMULATION.numbers }),
  );
}

/** §8.1: `<animate>` and `<set>` on a transform list, in the attribute's syntax or the property's (Example 10). */
export function transformListDomain(compat: Compat): Domain<TransformList> {
  return {
    parse: (text) =>
      parseTransformAttribute(text) ?? parseAll(tokenize(text), parseTransformList)?.(DEFAULT_UNIT_CONTEXT),
    interpolate: (from, to, progress) => interpolateLists(from, to, progress, compat),
    sum: sumLists,
    add: addLists,
    zero: (like) => like.map(neutralFor),
  };
}

/** `<animateTransform>`: each value is the arguments of one function of the given type. */
export function animateTransformDomain(type: string, compat: Compat): Domain<TransformList> {
  const complete = (list: TransformList): TransformList => list.map((fn) => toPrimitive2d(fn as PlainFunction));
  // Only the angle of a rotation counts towards its pace.
  const coordinates = ([fn]: TransformList): number[] => fn!.args.slice(0, type === 'rotate' ? 1 : 2) as number[];
  return {
    ...transformListDomain(compat),
    parse(text) {
      const list = type === 'matrix' ? undefined : parseTransformAttribute(`${type}(${text})`);
      return list?.length === 1 ? complete(list) : undefined;
    },
    // §8.1 leaves this undefined. Browsers start from the first function if it is of the same type.
    start: ([first], to) => (first?.name === type ? [first] : to.map(neutralFor)),
    distance: (from, to) => Math.hypot(...coordinates(from).map((value, index) => value - coordinates(to)[index]!)),
  };
}
