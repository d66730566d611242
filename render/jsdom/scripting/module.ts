import { Script, type Context } from 'node:vm';
import type { DomWindow } from '../internals.ts';
import type { Place } from './errors.ts';
import { IMPORT, type Imported, type ModuleSyntax, type Request } from './module-syntax.ts';

/** Reads a variable as it is now. */
type Binding = () => unknown;
type Body = Generator | AsyncGenerator;
type Factory = (scope: object) => (keyword: unknown, give: (locals: Record<string, Binding>) => void) => Body;

/** One module: linking and evaluation, after ECMA-262 §16.2.1. */
export class Module {
  readonly syntax: ModuleSyntax;
  readonly dependencies = new Map<Request, Module>();
  private readonly window: DomWindow;
  private readonly place: Required<Place>;
  /** Its imports, as getters. The body sees them through a `with` statement, so they are live. */
  private readonly scope: object = Object.create(null);
  private readonly body: Body;
  private locals: Record<string, Binding> = {};
  private ownNamespace: object | undefined;
  private isLinked = false;
  private outcome: { readonly wait?: Promise<unknown> } | { readonly error: unknown } | undefined;

  /** The body is a generator that first hands out its variables. So its functions exist before any module has run. */
  constructor(window: DomWindow, syntax: ModuleSyntax, place: Required<Place>, keyword: unknown) {
    this.window = window;
    this.syntax = syntax;
    this.place = place;
    const locals = [...syntax.exports.values()].filter((local) => typeof local === 'string');
    const getters = [...new Set(locals)].map((name) => `["${name}"]:()=>${name}`).join();
    const scope = syntax.imports.size > 0 ? 'with(arguments[0])' : '';
    const kind = syntax.hasTopLevelAwait ? 'async function*' : 'function*';
    const head = `(function(){${scope}return ${kind}(${IMPORT}){'use strict';arguments[1]({${getters}});yield;`;
    const code = `${head}\n${' '.repeat(place.column - 1)}${syntax.body}\n}})`;
    const script = new Script(code, { filename: place.file, lineOffset: place.line - 2 });
    const create = (script.runInContext(window as Context) as Factory)(this.scope);
    this.body = create(keyword, (given) => (this.locals = given));
    void this.body.next();
  }

  get namespace(): object {
    if (this.ownNamespace) return this.ownNamespace;
    const namespace: object = (this.ownNamespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } }));
    for (const name of [...this.exportedNames(new Set())].sort()) {
      const get = this.resolveExport(name, new Set());
      if (get) Object.defineProperty(namespace, name, { get, enumerable: true });
    }
    return Object.preventExtensions(namespace);
  }

  link(seen = new Set<Module>()): void {
    if (this.isLinked || seen.has(this)) return;
    seen.add(this);
    for (const dependency of this.dependencies.values()) dependency.link(seen);
    for (const [local, imported] of this.syntax.imports) {
      const get = this.resolveImport(imported, new Set());
      if (get) Object.defineProperty(this.scope, local, { get, configurable: true });
      else {
        const { request, name } = imported;
        const error = new this.window.SyntaxError(`The module "${request.specifier}" does not export ${name}`);
        throw Object.assign(error, { stack: `${error}\n    at ${this.place.file}:${this.place.line}` });
      }
    }
    this.isLinked = true;
  }

  /** Runs it once, after what it imports. Gives a promise only if one of them awaits. */
  evaluate(): Promise<unknown> | undefined {
    if (!this.outcome) {
      // A module that a cycle comes back to counts as done.
      this.outcome = {};
      try {
        const waits = [...this.dependencies.values()].flatMap((dependency) => dependency.evaluate() ?? []);
        const ran = waits.length > 0 ? Promise.all(waits).then(() => this.body.next()) : this.body.next();
        this.outcome = { wait: 'then' in ran ? ran : undefined };
      } catch (error) {
        this.outcome = { error };
      }
    }
    if ('error' in this.outcome) throw this.outcome.error;
    return this.outcome.wait;
  }

  private get starExporters(): Module[] {
    return this.syntax.starExports.map((request) => this.dependencies.get(request)!);
  }

  private exportedNames(seen: Set<Module>): Set<string> {
    if (seen.has(this)) return new Set();
    seen.add(this);
    const others = this.starExporters.flatMap((other) => [...other.exportedNames(seen)]);
    return new Set([...this.syntax.exports.keys(), ...others]);
  }

  private resolveImport({ request, name }: Imported, seen: Set<string>): Binding | undefined {
    const other = this.dependencies.get(request)!;
    return name === undefined ? () => other.namespace : other.resolveExport(name, seen);
  }

  /** Nothing for a name that is missing, that leads in a circle, or that two `export *` give different meanings. */
  private resolveExport(name: string, seen: Set<string>): Binding | undefined {
    const key = `${this.place.file} ${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const own = this.syntax.exports.get(name);
    if (own) return typeof own === 'string' ? this.locals[own] : this.resolveImport(own, seen);
    if (name === 'default') return undefined;
    const found = new Set(this.starExporters.flatMap((other) => other.resolveExport(name, seen) ?? []));
    return found.size === 1 ? [...found][0] : undefined;
  }
}
