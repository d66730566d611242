const INNERMOST_GROUP = /\(([^()]*)\)/g;

/**
 * The condition of `skip-if()` and its like. Mozilla runs it as JavaScript that asks about the platform, and Skewbox
 * is none of those platforms: so `true`, `!`, `&&`, `||` and brackets have their meaning, and all else is false,
 * unless it asks whether the platform is other than something.
 */
export function holds(condition: string): boolean {
  const simpler = condition.replace(INNERMOST_GROUP, (_, inner: string) => String(holdsWithoutGroups(inner)));
  return simpler === condition ? holdsWithoutGroups(condition) : holds(simpler);
}

function holdsWithoutGroups(condition: string): boolean {
  return condition.split('||').some((alternative) => alternative.split('&&').every(isTrue));
}

function isTrue(term: string): boolean {
  const operand = term.replace(/^!+/, '');
  const isNegated = (term.length - operand.length) % 2 === 1;
  return (operand === 'true' || operand === '1' || operand.includes('!=')) !== isNegated;
}
