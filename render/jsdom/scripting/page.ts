import type * as Jsdom from 'jsdom';
import type { PageHost } from '../../host.ts';
import type { Pipeline } from '../../pipeline.ts';
import type { LoadedDocument } from '../../resources/source.ts';
import { Attachment } from '../attachment.ts';
import { createSheetText } from '../author-sheets.ts';
import { installInterfaces } from '../interfaces.ts';
import type { DomWindow } from '../internals.ts';
import { ScriptErrors } from './errors.ts';
import { EventLoop } from './event-loop.ts';
import { installFetch } from './fetch.ts';
import { installGlobals } from './globals.ts';
import { borrowTreeAdapter, setReadyState } from './hooks.ts';
import { installMessages } from './messages.ts';
import { Network } from './network.ts';
import { HtmlParser, TreeCopier, type DocumentParser } from './parser.ts';
import { ScriptElements } from './script-elements.ts';
import { installTimers } from './timers.ts';

/** A page whose scripts run: a jsdom window with our layout, our loader and an event loop that we turn. */
export class ScriptedPage {
  readonly window: DomWindow;
  readonly host: PageHost;
  readonly loop: EventLoop;
  /** The moment of the last frame. A timer that changes nothing brings none. */
  lastChange = 0;
  private readonly attachment: Attachment;
  private readonly parser: DocumentParser;
  private readonly scripts: ScriptElements;

  /** `parsed` is the markup as it is without scripts. Nothing runs before `load`. */
  constructor({ JSDOM, VirtualConsole }: typeof Jsdom, parsed: LoadedDocument, host: PageHost) {
    const { markup = { url: parsed.baseUrl, file: undefined } } = parsed;
    this.host = host;
    const virtualConsole = new VirtualConsole();
    const isHtml = parsed.syntax === 'html';
    const xmlType = parsed.root.name === 'svg' ? 'image/svg+xml' : 'application/xhtml+xml';
    let borrowed: ReturnType<typeof borrowTreeAdapter>;
    const dom = new JSDOM(isHtml ? '' : '<x/>', {
      url: markup.url,
      contentType: isHtml ? 'text/html' : xmlType,
      runScripts: 'dangerously',
      pretendToBeVisual: true,
      virtualConsole,
      beforeParse: ({ document }) => void (borrowed = borrowTreeAdapter(document)),
    });
    const window = (this.window = dom.window as unknown as DomWindow);
    const target = borrowed!();
    this.parser =
      isHtml && parsed.markup ? new HtmlParser(parsed.markup.text, target) : new TreeCopier(parsed, window.document);

    // jsdom's own calls would fill a stack of the usual length, before it says where the script was.
    window.Error.stackTraceLimit = 32;
    const errors = new ScriptErrors(window, host, markup);
    virtualConsole.on('jsdomError', (complaint) => errors.hearFromJsdom(complaint));
    const loop = (this.loop = new EventLoop(window, host, errors, {
      nextFrameAt: () => attachment.nextFrameAt,
      prepare: () => attachment.loadResources(),
      seek: (time) => host.time !== time && attachment.seek(time),
      update: () => {
        this.lastChange = loop.clock.now;
        attachment.updateRendering();
      },
    }));
    const attachment: Attachment = (this.attachment = new Attachment(window, host, loop));
    const network = new Network(window, host, loop);
    this.scripts = new ScriptElements(window, loop, network);
    attachment.sheets.extra.push(createSheetText('noscript { display: none !important }', ''));
    installInterfaces(attachment, (each) => installTimers(each, loop));
    installFetch(attachment, network);
    installMessages(attachment, loop);
    installGlobals(attachment, loop);
  }

  /** Parses the document and runs its scripts, as far as the `load` event: HTML §13.2.7. The clock stays at 0. */
  async load(): Promise<void> {
    const { window, loop, scripts, attachment } = this;
    // A script may take the name for something of its own.
    const { document, Event } = window;
    await scripts.parse(this.parser, () => attachment.loadResources());
    await loop.run(() => setReadyState(document, 'interactive'));
    await scripts.runDeferred();
    await loop.run(() => document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true })));
    await attachment.loadResources();
    while (await loop.step(loop.clock.now));
    await loop.run(() => {
      setReadyState(document, 'complete');
      // jsdom passes this on to the window.
      document.dispatchEvent(new Event('load'));
    });
  }

  /** The page as it is now. */
  get pipeline(): Pipeline {
    return this.attachment.pipeline;
  }

  /** The page as it is now, with all that it uses. */
  loadResources(): Promise<Pipeline> {
    return this.attachment.loadResources();
  }

  /** No script runs after this. A pipeline that was taken before stays as it is. */
  close(): void {
    this.loop.close();
    this.attachment.detach();
    // A frame that no script has reached has real timers, which a `javascript:` URL may have set.
    for (const frame of Array.from(this.window as ArrayLike<Window>)) frame.close();
  }
}
