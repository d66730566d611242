import { Script, type Context } from 'node:vm';
import { SVG_NAMESPACE, XLINK_NAMESPACE } from '../../../engine/dom/nodes.ts';
import { contentStartOf, type DomWindow } from '../internals.ts';
import type { Place } from './errors.ts';
import type { EventLoop } from './event-loop.ts';
import { flagsOf, setCurrentScript, takeOverScripts } from './hooks.ts';
import { ModuleMap } from './modules.ts';
import type { Network } from './network.ts';
import type { DocumentParser } from './parser.ts';

const CLASSIC_TYPE =
  /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script|text\/(?:javascript1\.[0-5]|jscript|livescript))$/;

/** A script that has loaded, or failed to. Calling it is HTML's "execute the script element". */
type Execution = () => void;

function typeOf(script: Element): string {
  const language = script.getAttribute('language');
  const type = (script.getAttribute('type') ?? (language ? `text/${language}` : '')).trim().toLowerCase();
  return type === '' || CLASSIC_TYPE.test(type) ? 'classic' : type;
}

function sourceOf(script: Element): string | null {
  if (script.namespaceURI !== SVG_NAMESPACE) return script.getAttribute('src');
  return script.getAttribute('href') ?? script.getAttributeNS(XLINK_NAMESPACE, 'href');
}

/** The processing model of HTML §4.12.1.1: which scripts run, and when. */
export class ScriptElements {
  private readonly window: DomWindow;
  private readonly Event: typeof Event;
  private readonly loop: EventLoop;
  private readonly network: Network;
  private readonly modules: ModuleMap;
  private readonly deferred: Promise<Execution>[] = [];
  /** The script that the parser waits for. */
  private blocking: Promise<Execution> | undefined;

  constructor(window: DomWindow, loop: EventLoop, network: Network) {
    this.window = window;
    this.Event = window.Event;
    this.loop = loop;
    this.network = network;
    this.modules = new ModuleMap(window, loop, network);
    takeOverScripts(window.document, (script) => this.prepare(script, false));
  }

  /**
   * Parses the document and runs its scripts on the way. What follows a script or a link waits for `loadResources`.
   * So a script measures with all that came before it, and a sheet that arrives starts no transitions.
   */
  async parse(parser: DocumentParser, loadResources: () => Promise<unknown>): Promise<void> {
    const { loop } = this;
    const stopWriting = this.takeOverWriting(parser);
    for (;;) {
      let stop: Element | undefined;
      await loop.run(() => (stop = parser.parseToNextStop()));
      await loadResources();
      if (!stop) return stopWriting();
      if (stop.localName === 'script') await loop.run(() => this.prepare(stop!, true));
      for (let blocking; (blocking = this.blocking);) {
        this.blocking = undefined;
        parser.unblock?.();
        await loop.run(await blocking);
      }
    }
  }

  async runDeferred(): Promise<void> {
    for (const execution of this.deferred) await this.loop.run(await execution);
  }

  /** Only a script that the parser waits for has a place to write to. What others write is ignored. */
  private takeOverWriting(parser: DocumentParser): () => void {
    const { document, Document } = this.window;
    const { write: replaceDocument } = Document.prototype;
    let isParsing = true;
    const run = (script: Element): boolean => (this.prepare(script, true), !this.blocking);
    const write = (...texts: string[]): void => {
      if (isParsing && parser.write) parser.write(texts.join(''), run);
      else if (document.readyState === 'complete' && !document.currentScript) replaceDocument.apply(document, texts);
    };
    Object.assign(document, { write, writeln: (...texts: string[]) => write(...texts, '\n') });
    return () => void (isParsing = false);
  }

  /** "Prepare the script element". */
  private prepare(script: Element, isParserInserted: boolean): void {
    const [flags, source, type] = [flagsOf(script), sourceOf(script), typeOf(script)];
    flags._parserInserted = false;
    if (flags._alreadyStarted || !script.isConnected || (source === null && !script.textContent)) return;
    if (!['classic', 'module', 'importmap'].includes(type)) return;
    flags._alreadyStarted = true;
    if (type === 'classic' && script.hasAttribute('nomodule')) return;

    const { URL: file, baseURI } = this.window.document;
    const [text, place] = [script.textContent ?? '', { file, line: 1, column: 1, ...contentStartOf(script) }];
    if (type === 'importmap') return this.loop.errors.catching(() => this.modules.imports.add(text, baseURI), place);
    if (type === 'classic' && source === null) return this.runClassic(script, text, place);

    const execution =
      source === null ? this.modules.prepareInline(text, place, baseURI) : this.fetch(script, type, source);
    // Whoever waits for it hears of a failure, which may come before anyone does.
    execution.catch(() => {});
    if (!isParserInserted || script.hasAttribute('async')) this.loop.after(execution, (execute) => execute());
    else if (type === 'module' || script.hasAttribute('defer')) this.deferred.push(execution);
    else this.blocking = execution;
  }

  private async fetch(script: Element, type: string, source: string): Promise<Execution> {
    const url = source.trim() === '' ? undefined : URL.parse(source, script.baseURI)?.href;
    let run: Execution | undefined;
    if (url && type === 'module') run = await this.modules.prepare(url);
    else if (url) {
      const loaded = await this.network.loadText(url);
      run = loaded && (() => this.runClassic(script, loaded.text, { file: loaded.url, line: 1, column: 1 }));
    }
    return () => {
      run?.();
      script.dispatchEvent(new this.Event(run ? 'load' : 'error'));
    };
  }

  private runClassic(script: Element, text: string, place: Required<Place>): void {
    const { window } = this;
    const { document } = window;
    const outer = document.currentScript;
    const base = sourceOf(script) === null ? document.baseURI : place.file;
    setCurrentScript(document, script.getRootNode() === document ? script : null);
    this.loop.errors.catching(() => {
      const options = { filename: place.file, lineOffset: place.line - 1, columnOffset: place.column - 1 };
      new Script(this.modules.withDynamicImports(text, base), options).runInContext(window as Context, {
        displayErrors: false,
      });
    }, place);
    setCurrentScript(document, outer);
  }
}
