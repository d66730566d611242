import { Memo } from '../../host/cache.ts';
import { enforceLimit, type Limits } from '../../host/limits.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { ElementContext } from '../cascade/element-context.ts';
import { revertedTo, revertedWith, type Ranking } from '../cascade/priority.ts';
import type { Declaration, ParsedValue } from '../declarations.ts';
import type { CustomProperties, CustomValue } from './custom-properties.ts';
import { callFunction } from './functions.ts';
import { isCustomPropertyName, type Substitutes } from './substitution.ts';
import { computeTyped } from './syntax.ts';

export type AttributeReader = (name: string) => string | undefined;

/** The winning declaration of each custom property. */
export function declaredVariables(ranking: Ranking): Map<string, Declaration> | undefined {
  const { declarations, layers } = ranking;
  let reverted: Declaration[] | undefined;
  let winners: Map<string, Declaration> | undefined;
  let ceilings: Map<string, number> | undefined;
  // The weakest come first in the map, since a variable mostly refers to those declared before it.
  const strongestFirst: Declaration[] = [];
  for (let index = 0; index < declarations.length; index++) {
    const declaration = declarations[index]!;
    const { longhand, value } = declaration;
    if (!longhand.isCustom || layers[index]! >= (ceilings?.get(longhand.name) ?? Infinity)) continue;
    if (reverted?.includes(declaration)) continue;
    if (value === 'revert-rule') reverted = [...(reverted ?? []), ...revertedWith(declaration, ranking)];
    else if (value !== 'revert' && value !== 'revert-layer') strongestFirst.push(declaration);
    else (ceilings ??= new Map()).set(longhand.name, revertedTo(value, layers[index]!));
  }
  for (const declaration of strongestFirst.reverse()) {
    (winners ??= new Map()).set(declaration.longhand.name, declaration);
  }
  return winners;
}

/** Computes one element's custom properties, each when it is first needed (CSS Variables §2.3). */
export class VariableResolver implements Substitutes {
  readonly limits: Limits;
  readonly memo: Memo;
  private readonly resolved = new Map<string, CustomValue>();
  private readonly inProgress: string[] = [];
  private readonly cyclic = new Set<string>();

  constructor(
    private readonly declared: ReadonlyMap<string, Declaration>,
    private readonly parent: CustomProperties,
    private readonly context: ElementContext,
    private readonly readAttribute: AttributeReader,
  ) {
    this.limits = context.environment.host.settings.limits;
    this.memo = context.environment.memo;
  }

  resolveAll(): CustomProperties {
    for (const name of this.declared.keys()) this.lookUp(name);
    return this.parent.extend(this.resolved);
  }

  lookUp(name: string): CustomValue | string {
    if (!isCustomPropertyName(name)) return this.readAttribute(name);
    const declaration = this.declared.get(name);
    if (!declaration) return this.defaulted(name, 'unset');
    if (this.resolved.has(name)) return this.resolved.get(name);
    const start = this.inProgress.indexOf(name);
    if (start >= 0) {
      for (const member of this.inProgress.slice(start)) this.cyclic.add(member);
      return undefined;
    }
    enforceLimit(this.limits, 'cssDepth', this.inProgress.push(name));
    const value = this.compute(name, declaration);
    this.inProgress.pop();
    this.resolved.set(name, value);
    return value;
  }

  call(token: Token): CustomValue {
    return callFunction(token, this, this.context);
  }

  private compute(name: string, { value: declared }: Declaration): CustomValue {
    const value = typeof declared === 'object' ? declared.template.resolve(this).result?.[0]!.value : declared;
    const registration = this.parent.registry.get(name);
    if (!value || this.cyclic.has(name)) return registration?.types ? this.defaulted(name, 'unset') : undefined;
    if (typeof value === 'string') return this.defaulted(name, value);
    const tokens = value(this.context) as NonNullable<CustomValue>;
    if (!registration) return tokens;
    return computeTyped(tokens, registration.types, this.context) ?? this.defaulted(name, 'unset');
  }

  private defaulted(name: string, keyword: Extract<ParsedValue['value'], string>): CustomValue {
    const registration = this.parent.registry.get(name);
    const isInitial = keyword === 'initial' || (keyword !== 'inherit' && registration?.inherits === false);
    return isInitial ? registration?.initial : this.parent.get(name);
  }
}
