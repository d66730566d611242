// jsdom has no public way to pause its parser, to take over its scripts, or to load for it. These are the private ones.
import type { Parser, TreeAdapter, TreeAdapterTypeMap } from 'parse5';
import { HTML_NAMESPACE } from '../../../engine/dom/nodes.ts';
import { inside as insideAs, override, wrapperOf, type DomWindow } from '../internals.ts';

interface Implementation {
  readonly _ownerDocument: Implementation;
  _parseOptions: object;
  _currentScript: object | null;
  _parserInserted?: boolean;
  _alreadyStarted?: boolean;
  _isMovingDueToDocumentWrite?: boolean;
  _URL: object;
  _clearBaseURLCache(): void;
  readyState: DocumentReadyState;
  close(): void;
  encodingParseAURL(url: string): object;
  /** Ours: a document's way to prepare a script, and a request's way to the loader. */
  prepareScript?: (element: Element) => void;
  readonly _dispatcher?: Partial<Dispatcher>;
  readonly _synchronous?: boolean;
  readonly _bytes: Uint8Array;
}

/** As much of undici's interface as jsdom calls. */
export interface Dispatcher {
  request(options: { method: string; opaque: { url: string } }): Promise<object>;
  /** For a WebSocket. */
  dispatch(options: { origin: string }): never;
  /** jsdom would hand a synchronous request to a thread that fetches by itself. */
  refuseSynchronous(): never;
}

const inside = insideAs<Implementation>;

/**
 * To be called before jsdom parses an empty text. It is kept from ending the document then, and the result gives the
 * adapter through which it built the tree: the parser shows itself when it complains that there is no doctype.
 */
export function borrowTreeAdapter(document: Document): () => { treeAdapter: TreeAdapter; document: object } {
  const own = inside(document);
  const options = own._parseOptions;
  let treeAdapter: TreeAdapter;
  own.close = () => {};
  own._parseOptions = {
    ...options,
    onParseError(this: Parser<TreeAdapterTypeMap>) {
      treeAdapter = this.treeAdapter;
    },
  };
  return () => {
    own._parseOptions = options;
    document.replaceChildren();
    return { treeAdapter, document: own };
  };
}

/** Has `prepare` called for each script element that a script connects or fills, in place of jsdom's own steps. */
export function takeOverScripts(document: Document, prepare: (element: Element) => void): void {
  inside(document).prepareScript = prepare;
  const replacementFor = (script: Implementation): (() => void) | undefined => {
    const { prepareScript } = script._ownerDocument;
    if (!prepareScript) return undefined;
    return script._parserInserted && !script._isMovingDueToDocumentWrite
      ? () => {}
      : () => prepareScript(wrapperOf(script));
  };
  override(document.createElementNS(HTML_NAMESPACE, 'script'), {
    _eval: replacementFor,
    _fetchExternalScript: replacementFor,
    _childTextContentChangeSteps: replacementFor,
  });
}

/** Sets a script's flags of HTML §4.12.1.1, which a clone takes over, and gives what they were. */
export function flagsOf(script: Element): Pick<Implementation, '_alreadyStarted' | '_parserInserted'> {
  return inside(script);
}

export function setCurrentScript(document: Document, script: Element | null): void {
  inside(document)._currentScript = script && inside(script);
}

/** Also fires `readystatechange`. */
export function setReadyState(document: Document, state: DocumentReadyState): void {
  inside(document).readyState = state;
}

/** All of jsdom's requests go to its window's dispatcher, which frames inherit. */
export function replaceDispatcher(window: DomWindow, dispatcher: Dispatcher): void {
  Reflect.set(window, '_dispatcher', dispatcher);
  override<Implementation>(new window.XMLHttpRequest(), {
    send: (request) => (request._synchronous ? request._dispatcher?.refuseSynchronous : undefined),
  });
}

/** A URL in the form that jsdom wants from a dispatcher. */
export function urlRecordOf(document: Document, url: string): object {
  return inside(document).encodingParseAURL(url);
}

/** Gives the document and its entry of the history another URL. */
export function rewriteUrl(window: DomWindow, url: string): void {
  const own = inside(window.document);
  own._URL = Reflect.get(window, '_sessionHistory').currentEntry.url = own.encodingParseAURL(url);
  own._clearBaseURLCache();
}

export function bytesOf(blob: Blob): Uint8Array {
  return inside(blob)._bytes;
}

/** jsdom refuses storage to a page from a file. Browsers do not. */
export function storageOf(window: DomWindow): Pick<DomWindow, 'localStorage' | 'sessionStorage'> {
  return { localStorage: Reflect.get(window, '_localStorage'), sessionStorage: Reflect.get(window, '_sessionStorage') };
}
