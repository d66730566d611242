import { Memo } from '../../host/cache.ts';
import { enforceLimit, type Limits } from '../../host/limits.ts';
import { isDeclaration, parseBlockContents } from '../../syntax/rules.ts';
import { parseAll } from '../../syntax/stream.ts';
import { isDelim, splitTokens, type Token } from '../../syntax/tokens.ts';
import type { ElementContext } from '../cascade/element-context.ts';
import { parseCondition, type Condition } from '../sheets/condition.ts';
import { parseContainerQueryList } from '../sheets/container.ts';
import { parseMediaQueryList } from '../sheets/media.ts';
import { parseStyleQuery, type StyleSubject } from '../sheets/style-query.ts';
import { evaluateSupports } from '../sheets/supports.ts';
import { wideKeywordOf } from '../values/identifiers.ts';
import type { CustomFunction } from './function-rule.ts';
import { isCustomPropertyName, isSubstitutable, substitute, type Substitutes } from './substitution.ts';
import { computeTyped, type Syntax } from './syntax.ts';

// The substitution functions that compute their result: `if()`, and those that `@function` defines.

type Tokens = readonly Token[];

const NO_NAMESPACES = { isQuirks: false, namespaces: new Map<string, string>() };

/** Nothing where the result is the guaranteed-invalid value. */
export function callFunction(
  call: Token,
  from: Substitutes,
  context: ElementContext,
  callers: readonly CustomFunction[] = [],
): Tokens | undefined {
  context.environment.host.checkDeadline();
  if (call.keyword === 'if') return chooseBranch(call.children, from, context);
  const definition = context.environment.functions.get(call.value);
  if (!definition || callers.includes(definition)) return undefined;
  enforceLimit(from.limits, 'cssDepth', callers.length);
  // Braces let an argument hold commas.
  const values = (call.children.length === 0 ? [] : splitTokens(call.children)).map((tokens) =>
    substitute(tokens.length === 1 && tokens[0]!.type === '{' ? tokens[0]!.children : tokens, from),
  );
  const { parameters } = definition;
  if (values.length > parameters.length || parameters.slice(values.length).some(({ fallback }) => !fallback)) {
    return undefined;
  }
  return new Invocation(definition, from, context, [...callers, definition]).run(values);
}

/** CSS Values 5: the value of the first branch whose condition holds, or else an empty one. */
function chooseBranch(tokens: Tokens, from: Substitutes, context: ElementContext): Tokens | undefined {
  const subject: StyleSubject = {
    units: context,
    registry: context.inherited.customProperties.registry,
    // The whole condition has been substituted before it is parsed.
    substitute: (value) => value,
    valueOf: (name) => (isCustomPropertyName(name) ? (from.lookUp(name) as Tokens | undefined) : undefined),
  };
  const parseTest = (test: Token): Condition<StyleSubject> | undefined => {
    if (test.keyword === 'style') return parseStyleQuery(test);
    if (test.keyword !== 'media' && test.keyword !== 'supports') return undefined;
    return () => holds(test.keyword, [{ ...test, type: '(' }], context);
  };
  for (const branch of splitTokens(tokens, ';')) {
    const colon = branch.findIndex((token) => isDelim(token, ':'));
    const test = (colon > 0 && substitute(branch.slice(0, colon), from)) || [];
    const condition = parseAll(test, (stream) =>
      stream.keyword('else') ? () => true : parseCondition(stream, parseTest),
    );
    if (condition?.(subject)) return substitute(branch.slice(colon + 1), from);
  }
  return [];
}

/** Whether the prelude of a conditional rule holds for the element. */
function holds(rule: string | undefined, prelude: Tokens, { environment, nearestContainer }: ElementContext): boolean {
  if (rule === 'supports') return evaluateSupports(prelude, NO_NAMESPACES) ?? false;
  if (rule === 'media') return parseMediaQueryList(prelude)(environment.medium);
  const queries = rule === 'container' ? parseContainerQueryList(prelude) : undefined;
  return queries !== undefined && environment.containers.allHold([queries], nearestContainer);
}

/** One call of a custom function. A name is a local, else a parameter, else whatever it is for the caller. */
class Invocation implements Substitutes {
  readonly limits: Limits;
  readonly memo: Memo;
  private readonly parameters = new Map<string, Tokens | undefined>();
  private readonly declared = new Map<string, Tokens>();
  private readonly locals = new Map<string, Tokens | undefined>();
  private depth = 0;

  constructor(
    private readonly definition: CustomFunction,
    private readonly caller: Substitutes,
    private readonly context: ElementContext,
    private readonly callers: readonly CustomFunction[],
  ) {
    this.limits = caller.limits;
    this.memo = caller.memo;
  }

  run(values: readonly (Tokens | undefined)[]): Tokens | undefined {
    const { parameters, body, returns } = this.definition;
    parameters.forEach(({ name, syntax, fallback }, i) => {
      const value = this.typed(values[i], syntax) ?? this.typed(fallback && this.evaluate(name, fallback), syntax);
      this.parameters.set(name, value);
    });
    this.declare(body);
    const result = this.declared.get('result');
    return this.typed(result && substitute(result, this), returns);
  }

  lookUp(name: string): Tokens | string | undefined {
    const tokens = isCustomPropertyName(name) ? this.declared.get(name) : undefined;
    if (!tokens) return this.parameters.has(name) ? this.parameters.get(name) : this.caller.lookUp(name);
    if (!this.locals.has(name)) {
      // A local that comes back to itself finds no value.
      this.locals.set(name, undefined);
      enforceLimit(this.limits, 'cssDepth', ++this.depth * this.callers.length);
      this.locals.set(name, this.evaluate(name, tokens));
      this.depth--;
    }
    return this.locals.get(name);
  }

  call(token: Token): Tokens | undefined {
    return callFunction(token, this, this.context, this.callers);
  }

  private evaluate(name: string, tokens: Tokens): Tokens | undefined {
    const value = substitute(tokens, this);
    const keyword = value && wideKeywordOf(value);
    if (keyword === 'inherit') return this.caller.lookUp(name) as Tokens | undefined;
    if (keyword === 'initial') return this.parameters.get(name);
    return keyword ? undefined : value;
  }

  private typed(tokens: Tokens | undefined, types: Syntax): Tokens | undefined {
    return tokens && computeTyped(tokens, types, this.context);
  }

  /** The last declaration of a name wins, wherever it is used. */
  private declare(block: Tokens): void {
    for (const item of parseBlockContents(block)) {
      if (!isDeclaration(item)) {
        if (item.block && holds(item.name, item.prelude, this.context)) this.declare(item.block);
      } else if (!item.important && isSubstitutable(item.value)) this.declared.set(item.name, item.value);
    }
  }
}
