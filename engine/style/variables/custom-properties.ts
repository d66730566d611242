import type { Token } from '../../syntax/tokens.ts';
import type { Registry } from './registration.ts';

/** Nothing stands for the guaranteed-invalid value. */
export type CustomValue = readonly Token[] | undefined;
type CustomValues = ReadonlyMap<string, CustomValue>;

/** The inherited values that an element changes. Lookups go outwards, so that no element copies its parent's values. */
interface Scope {
  readonly values: CustomValues;
  readonly outer: Scope | undefined;
}

/** An element's computed custom properties. */
export class CustomProperties {
  constructor(
    readonly registry: Registry,
    private readonly scope?: Scope,
    /** The values of registered properties that do not inherit. */
    private readonly local?: CustomValues,
  ) {}

  get(name: string): CustomValue {
    const registration = this.registry.get(name);
    if (registration && !registration.inherits) return this.local?.get(name) ?? registration.initial;
    for (let scope = this.scope; scope; scope = scope.outer) {
      if (scope.values.has(name)) return scope.values.get(name) ?? registration?.initial;
    }
    return registration?.initial;
  }

  /** What a child has that declares none. */
  get inheritable(): CustomProperties {
    return this.local ? new CustomProperties(this.registry, this.scope) : this;
  }

  /** What a child has that declares these. */
  extend(declared: CustomValues): CustomProperties {
    let values: Map<string, CustomValue> | undefined;
    let local: Map<string, CustomValue> | undefined;
    for (const [name, value] of declared) {
      if (this.registry.get(name)?.inherits === false) (local ??= new Map()).set(name, value);
      else if (this.get(name) !== value) (values ??= new Map()).set(name, value);
    }
    if (!values && !local) return this.inheritable;
    return new CustomProperties(this.registry, values ? { values, outer: this.scope } : this.scope, local);
  }
}
