// What browsers give a script, jsdom does not, and needs no layout.
import { ROOT_URL } from '../../resources/loader.ts';
import type { Attachment } from '../attachment.ts';
import type { EventLoop } from './event-loop.ts';
import { bytesOf, rewriteUrl, storageOf } from './hooks.ts';

/** Node's own will do. They load on first use, and work by promise jobs alone. */
const BORROWED = [
  ...['ReadableStream', 'WritableStream', 'TransformStream', 'TextDecoderStream', 'TextEncoderStream'],
  ...['ByteLengthQueuingStrategy', 'CountQueuingStrategy'],
];

export function installGlobals(attachment: Attachment, loop: EventLoop): void {
  const { window, patches } = attachment;
  for (const name of BORROWED) {
    patches.expose(Object.defineProperty({}, name, { get: () => Reflect.get(globalThis, name), configurable: true }));
  }
  patches.expose({
    ...storageOf(window),
    isSecureContext: true,
    reportError: (error: unknown) => loop.errors.report(error),
    focus() {},
    blur() {},
    // Only a window that a script has opened can be closed by one.
    close() {},
  });
  // Libraries that find jsdom's name take it that there is no layout. No machine shows through either.
  const appVersion = '5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Skewbox';
  patches.define(window.navigator, {
    appVersion,
    userAgent: `Mozilla/${appVersion}`,
    platform: 'Linux x86_64',
    vendor: '',
    hardwareConcurrency: 1,
    maxTouchPoints: 0,
  });
  // A URL that holds the data itself works wherever a `blob:` one would, in styles and images too.
  patches.define(window.URL, {
    createObjectURL: (blob: Blob) => `data:${blob.type};base64,${Buffer.from(bytesOf(blob)).toString('base64')}`,
    revokeObjectURL() {},
  });
  allowHistoryInRoot(attachment);
  installUserTiming(attachment);
  awaitBackgroundWork(attachment, loop);
}

/** The root stands for a site, in which a router may name any path. jsdom lets a file take no other URL at all. */
function allowHistoryInRoot({ window, patches }: Attachment): void {
  const { document, History } = window;
  for (const name of ['pushState', 'replaceState'] as const) {
    const change = History.prototype[name];
    patches.define(History.prototype, {
      [name](state: unknown, unused: string, url?: string | URL | null) {
        const target = url ? URL.parse(String(url), document.baseURI)?.href : undefined;
        const isInRoot = target?.startsWith(ROOT_URL) && document.URL.startsWith(ROOT_URL);
        change.call(this, state, unused, isInRoot ? null : url);
        if (isInRoot) rewriteUrl(window, target!);
      },
    });
  }
}

/** User Timing. Nothing else is on the performance timeline. */
function installUserTiming({ window, patches }: Attachment): void {
  const { performance } = window;
  let entries: { entryType: string; name: string; startTime: number; duration: number; detail: unknown }[] = [];
  const add = (entryType: string, name: string, startTime: number, end: number, detail: unknown = null): object =>
    entries[entries.push({ entryType, name, startTime, duration: end - startTime, detail }) - 1]!;
  const timeOf = (mark: string | number | undefined): number | undefined =>
    typeof mark === 'string' ? entries.findLast(({ name }) => name === mark)?.startTime : mark;
  const matching = (type?: string, name?: string) =>
    entries.filter((entry) => (type ?? entry.entryType) === entry.entryType && (name ?? entry.name) === entry.name);
  const clear = (type: string, name?: string): void => {
    const gone = new Set(matching(type, name));
    entries = entries.filter((entry) => !gone.has(entry));
  };
  patches.define(performance, {
    mark: (name: string, { startTime = performance.now(), detail }: PerformanceMarkOptions = {}) =>
      add('mark', name, startTime, startTime, detail),
    measure(name: string, from?: string | PerformanceMeasureOptions, to?: string) {
      const { start, end, detail }: PerformanceMeasureOptions =
        typeof from === 'object' ? from : { start: from, end: to };
      return add('measure', name, timeOf(start) ?? 0, timeOf(end) ?? performance.now(), detail);
    },
    getEntries: () => matching(),
    getEntriesByType: (type: string) => matching(type),
    getEntriesByName: (name: string, type?: string) => matching(type, name),
    clearMarks: (name?: string) => clear('mark', name),
    clearMeasures: (name?: string) => clear('measure', name),
  });
}

/** Work that Node does by itself becomes tasks of the page, or the page would seem to be at rest before it ends. */
function awaitBackgroundWork({ window, patches }: Attachment, loop: EventLoop): void {
  type Work = (...args: unknown[]) => Promise<unknown>;
  const asTask =
    (work: Work): Work =>
    (...args) =>
      new window.Promise((resolve, reject) => {
        loop.after(Promise.allSettled([work(...args)]), ([result]) =>
          result.status === 'fulfilled' ? resolve(result.value) : reject(result.reason),
        );
      });
  const [compile, instantiate] = [window.WebAssembly.compile, window.WebAssembly.instantiate].map((work) =>
    asTask(work as Work),
  );
  const bytesIn = async (response: Response | Promise<Response>) => (await response).arrayBuffer();
  patches.define(window.WebAssembly, {
    compile,
    instantiate,
    compileStreaming: (response: Response) => bytesIn(response).then(compile),
    instantiateStreaming: async (response: Response, imports: object) => instantiate!(await bytesIn(response), imports),
  });
  const subtle = new Proxy({} as SubtleCrypto, {
    get(_, name) {
      const method: unknown = Reflect.get(crypto.subtle, name);
      return typeof method === 'function' ? asTask(method.bind(crypto.subtle)) : method;
    },
  });
  patches.define(window.crypto, { subtle });
}
