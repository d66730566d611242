import { parseDeclarations } from '../../syntax/rules.ts';
import { parseAll } from '../../syntax/stream.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { Definition } from '../cascade/definitions.ts';
import type { DescriptorRule, Named } from '../sheets/sheet.ts';
import { hasSubstitution, isCustomPropertyName } from './substitution.ts';
import { parseSyntax, type Syntax } from './syntax.ts';

/** What `@property` says about a custom property (CSS Properties and Values §3). */
export interface Registration {
  readonly inherits: boolean;
  readonly initial: readonly Token[] | undefined;
  readonly types: Syntax;
}

export type Registry = ReadonlyMap<string, Registration>;

function parseRegistration({ block }: DescriptorRule): Registration | undefined {
  const descriptors = new Map(parseDeclarations(block).map(({ name, value }) => [name, value]));
  const [syntax] = descriptors.get('syntax') ?? [];
  const inherits = parseAll(descriptors.get('inherits') ?? [], (stream) => stream.keyword('true', 'false'));
  const initial = descriptors.get('initial-value');
  if (syntax?.type !== 'string' || !inherits || (initial && hasSubstitution(initial))) return undefined;
  if (syntax.value.trim() === '*') return { inherits: inherits === 'true', initial, types: undefined };
  const types = parseSyntax(syntax.value);
  if (!initial || !types) return undefined;
  return types.some((type) => parseAll(initial, type.parse))
    ? { inherits: inherits === 'true', initial, types }
    : undefined;
}

/** Frameworks register dozens, so pages with the same sheet share the work. */
export function parsePropertyRule(rule: Definition): Named<Registration> {
  const registration = rule.sheet.parsed.memo.remember(parseRegistration, rule.block, () => parseRegistration(rule));
  const name = rule.prelude.length === 1 ? rule.prelude[0]!.value : '';
  return registration && isCustomPropertyName(name) ? [name, registration] : undefined;
}
