import { SkewboxError } from '../../../engine/host/errors.ts';
import type { DomWindow } from '../internals.ts';
import type { Place } from './errors.ts';
import type { EventLoop } from './event-loop.ts';
import { ImportMap } from './import-map.ts';
import { parseModule, renameDynamicImports, type Request } from './module-syntax.ts';
import { Module } from './module.ts';
import type { Network } from './network.ts';

/** Most classic scripts import nothing, and this spares parsing them twice. */
const MAY_IMPORT = /(?<![.\w$'"`])import\s*\(/;

/** The source of a module that is data, by the `type` that it is imported with. */
const DATA_MODULES: Partial<Record<string, (literal: string) => string>> = {
  json: (literal) => `export default JSON.parse(${literal})`,
  css: (literal) => `const sheet = new CSSStyleSheet(); sheet.replaceSync(${literal}); export default sheet`,
};

/** Why a module cannot run. Without a place it was not loaded, and the loader has said so. */
class Unusable {
  readonly error: Error;
  readonly place: Place | undefined;

  constructor(error: Error, place?: Place) {
    this.error = error;
    this.place = place;
  }
}

interface Fetched {
  readonly module: Module;
  /** What its specifiers resolve against. */
  readonly base: string;
  readonly place: Place;
}

/** HTML §8.1.4.2: fetches a page's modules, each once, with all that they import. */
export class ModuleMap {
  readonly imports = new ImportMap();
  private readonly window: DomWindow;
  private readonly loop: EventLoop;
  private readonly network: Network;
  private readonly fetched = new Map<string, Promise<Fetched>>();
  private importers = 0;

  constructor(window: DomWindow, loop: EventLoop, network: Network) {
    this.window = window;
    this.loop = loop;
    this.network = network;
  }

  /** Gives the way to run a `<script type=module>`, or nothing if a part of it cannot be loaded. */
  async prepare(url: string): Promise<(() => void) | undefined> {
    return this.toExecution(await this.fetchGraph(() => this.fetch(url, undefined)));
  }

  async prepareInline(text: string, place: Required<Place>, base: string): Promise<() => void> {
    return this.toExecution(await this.fetchGraph(() => this.compile(text, place, base))) ?? (() => {});
  }

  /** The text of a classic script, in which `import()` comes here. */
  withDynamicImports(text: string, base: string): string {
    if (!MAY_IMPORT.test(text)) return text;
    const name = `$i${++this.importers}`;
    Object.defineProperty(this.window, name, { value: this.keywordFor(base) });
    try {
      return renameDynamicImports(text, name);
    } catch {
      // V8 will say what is wrong with it.
      return text;
    }
  }

  private toExecution(graph: Module | Unusable): (() => void) | undefined {
    const { errors } = this.loop;
    if (graph instanceof Unusable) return graph.place && (() => errors.report(graph.error, graph.place));
    return () =>
      errors.catching(() => {
        graph.link();
        graph.evaluate()?.catch((error: unknown) => errors.report(error));
      });
  }

  /** What `import()` and `import.meta` are in a script. */
  private keywordFor(base: string): unknown {
    const { window, loop } = this;
    const keyword = (specifier: unknown, options?: ImportCallOptions): Promise<object> =>
      new window.Promise((resolve, reject) => {
        const url = this.resolve(String(specifier), base);
        const evaluate = async (graph: Module | Unusable): Promise<object> => {
          if (graph instanceof Unusable) throw graph.error;
          graph.link();
          await graph.evaluate();
          return graph.namespace;
        };
        loop.after(
          this.fetchGraph(() => this.fetch(url, options?.with?.['type'])),
          (graph) => evaluate(graph).then(resolve, reject),
        );
      });
    return Object.assign(keyword, { meta: { url: base, resolve: (name: string) => this.resolve(name, base) } });
  }

  private resolve(specifier: string, base: string): string {
    const url = this.imports.resolve(specifier, base);
    if (url !== undefined) return url;
    throw new this.window.TypeError(
      `The module "${specifier}" cannot be resolved. Start its name with "./" or "/", or list it in an import map`,
    );
  }

  private async fetchGraph(start: () => Fetched | Promise<Fetched>): Promise<Module | Unusable> {
    const seen = new Set<Module>();
    const visit = async ({ module, base, place }: Fetched): Promise<Module> => {
      if (seen.has(module)) return module;
      seen.add(module);
      const follow = async ({ specifier, type }: Request): Promise<Module> =>
        visit(
          await this.fetch(
            this.attempt(place, () => this.resolve(specifier, base)),
            type,
          ),
        );
      const { requests } = module.syntax;
      const others = await Promise.all(requests.map(follow));
      requests.forEach((request, index) => module.dependencies.set(request, others[index]!));
      return module;
    };
    try {
      return await visit(await start());
    } catch (error) {
      if (error instanceof Unusable) return error;
      throw error;
    }
  }

  private fetch(url: string, type: string | undefined): Promise<Fetched> {
    const key = `${type} ${url}`;
    const load = async (): Promise<Fetched> => {
      const loaded = await this.network.loadText(url);
      if (!loaded) throw new Unusable(new this.window.TypeError(`The module ${url} was not loaded`));
      const text = DATA_MODULES[type ?? '']?.(JSON.stringify(loaded.text)) ?? loaded.text;
      return this.compile(text, { file: loaded.url, line: 1, column: 1 }, loaded.url);
    };
    if (!this.fetched.has(key)) this.fetched.set(key, load());
    return this.fetched.get(key)!;
  }

  private compile(text: string, place: Required<Place>, base: string): Fetched {
    const module = this.attempt(place, () => new Module(this.window, parseModule(text), place, this.keywordFor(base)));
    return { module, base, place };
  }

  /** A fault in the work makes the script at `place` unusable. Acorn says how far into its text. */
  private attempt<T>(place: Place, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof SkewboxError) throw error;
      const { loc, message } = error as Error & { loc?: { line: number; column: number } };
      if (!loc) throw new Unusable(error as Error, place);
      const fault = new this.window.SyntaxError(message.replace(/ \(\d+:\d+\)$/, ''));
      const column = loc.column + (loc.line === 1 ? place.column! : 1);
      throw new Unusable(fault, { file: place.file, line: place.line! + loc.line - 1, column });
    }
  }
}
