import { parseAngle, parsePercentage, parseResolution, parseTime } from '../../syntax/numeric.ts';
import { parseDeclarations } from '../../syntax/rules.ts';
import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import { serializeTokens, tokenize, type Token } from '../../syntax/tokens.ts';
import type { ComputeContext, ValueType } from '../property.ts';
import type { DescriptorRule, StyleSheet } from '../sheets/sheet.ts';
import { LONGHAND } from '../table.ts';
import { color, integer, length, lengthPercentage, number, scalar } from '../values/basic.ts';
import { combineMatching } from '../values/combinators.ts';
import { hasSubstitution, isCustomPropertyName } from './substitution.ts';

/** What `@property` says about a custom property (CSS Properties and Values §3). */
export interface Registration {
  readonly inherits: boolean;
  readonly initial: readonly Token[] | undefined;
  /** The alternatives of its syntax. Nothing for `*`. */
  readonly types: readonly ValueType<unknown>[] | undefined;
}

export type Registry = ReadonlyMap<string, Registration>;

function parsePercent(stream: TokenStream): ReturnType<ValueType<number>['parse']> {
  const fraction = parsePercentage(stream);
  return fraction && ((context) => fraction(context) * 100);
}

/** One token that computes to itself. */
function verbatim(accepts: (token: Token) => boolean): ValueType<Token> {
  return {
    parse(stream) {
      const token = stream.next();
      return token && accepts(token) ? () => token : undefined;
    },
    serialize: (token) => serializeTokens([token]),
  };
}

const isFunctionOrUrl = ({ type }: Token): boolean => type === 'url' || type === 'function';

const DATA_TYPES = new Map<string, ValueType<unknown>>(
  Object.entries({
    length: length(),
    number: number(),
    integer: integer(),
    percentage: scalar(parsePercent, '%'),
    'length-percentage': lengthPercentage(),
    angle: scalar(parseAngle, 'deg'),
    time: scalar(parseTime, 'ms'),
    resolution: scalar(parseResolution, 'dppx'),
    color,
    'custom-ident': verbatim(({ type }) => type === 'ident'),
    string: verbatim(({ type }) => type === 'string'),
    url: verbatim(isFunctionOrUrl),
    image: verbatim(isFunctionOrUrl),
    'transform-function': LONGHAND.transform.type,
    'transform-list': LONGHAND.transform.type,
  }),
);

function listOf(type: ValueType<unknown>, hasCommas: boolean): ValueType<readonly unknown[]> {
  return {
    parse(stream) {
      const items = hasCommas ? stream.commaList(type.parse) : stream.repeat(type.parse);
      return items?.length ? (context) => items.map((item) => item(context)) : undefined;
    },
    serialize: (items) => items.map(type.serialize).join(hasCommas ? ', ' : ' '),
    interpolate: (from, to, progress, context) =>
      combineMatching(from, to, (a, b) => type.interpolate?.(a, b, progress, context)),
  };
}

function parseSyntaxComponent(text: string): ValueType<unknown> | undefined {
  const [, dataType, keyword, multiplier] = /^\s*(?:<([a-z-]+)>|([\w-]+))([+#]?)\s*$/.exec(text) ?? [];
  const type = keyword
    ? verbatim((token) => token.type === 'ident' && token.value === keyword)
    : DATA_TYPES.get(dataType!);
  return type && multiplier ? listOf(type, multiplier === '#') : type;
}

export function parseSyntax(text: string): ValueType<unknown>[] | undefined {
  const types = text.split('|').map(parseSyntaxComponent);
  return types.every((type) => type !== undefined) ? types : undefined;
}

/** The first alternative of a registered syntax that the tokens match, and their computed value under it. */
export function typedValue(
  tokens: readonly Token[],
  types: readonly ValueType<unknown>[],
  context: ComputeContext,
): { type: ValueType<unknown>; value: unknown } | undefined {
  for (const type of types) {
    const specified = parseAll(tokens, type.parse);
    if (specified) return { type, value: specified(context) };
  }
  return undefined;
}

/** The computed value as tokens again, or nothing where the tokens do not match the syntax. */
export function computeRegistered(
  tokens: readonly Token[],
  { types }: Pick<Registration, 'types'>,
  context: ComputeContext,
): readonly Token[] | undefined {
  if (!types) return tokens;
  const typed = typedValue(tokens, types, context);
  if (!typed) return undefined;
  // A colour keeps its text, and with it its colour space.
  return typed.type === color ? tokens : tokenize(typed.type.serialize(typed.value));
}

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

/** The last valid rule for a name wins. */
export function createRegistry(sheets: readonly StyleSheet[], onInvalid: (rule: DescriptorRule) => void): Registry {
  const registry = new Map<string, Registration>();
  for (const { properties, parsed } of sheets) {
    for (const rule of properties) {
      const registration = parsed.memo.remember(parseRegistration, rule.block, () => parseRegistration(rule));
      const name = rule.prelude.length === 1 ? rule.prelude[0]!.value : '';
      if (registration && isCustomPropertyName(name)) registry.set(name, registration);
      else onInvalid(rule);
    }
  }
  return registry;
}
