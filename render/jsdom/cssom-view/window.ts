import { scrollportOf } from '../../../engine/scene/scene.ts';
import { mediumOf, parseMediaQueryList, type Medium } from '../../../engine/style/sheets/media.ts';
import { asciiLowerCase, serializeTokens, splitTokens, tokenize, type Token } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { defineEventHandlers, eventClass, interfaces, requireArguments } from '../webidl.ts';

// CSSOM View §4 and §12: the sizes of the window and its screen, and media queries.

/** One query as text, or `not all` if it is invalid: then neither it nor its opposite matches. */
function serializeQuery(tokens: readonly Token[], medium: Medium): string {
  const text = asciiLowerCase(serializeTokens(tokens)).replace(/\s*:\s*/g, ': ');
  const plain = text.replace(/^(?:not|only) /, '');
  const isValid = text && parseMediaQueryList(tokenize(`${plain}, not ${plain}, not (${plain})`))(medium);
  return isValid ? text.replace(/^all and /, '') : 'not all';
}

function installMediaQueries(attachment: Attachment): void {
  const { window, patches, host } = attachment;
  const medium = (): Medium => mediumOf(attachment.viewport, host.settings);
  /** The lists that have had a listener, by age, with the answer that each gave in the last frame. */
  const watched = new Map<MediaQueryList, { readonly age: number; matches: boolean }>();
  let count = 0;

  const MediaQueryListEvent = eventClass(window, { media: '', matches: false });

  class MediaQueryList extends window.EventTarget {
    readonly #tokens: readonly Token[];
    readonly #age = count++;

    constructor(tokens: readonly Token[]) {
      super();
      this.#tokens = tokens;
    }

    get media(): string {
      const queries = this.#tokens.length > 0 ? splitTokens(this.#tokens) : [];
      return queries.map((query) => serializeQuery(query, medium())).join(', ');
    }

    get matches(): boolean {
      return parseMediaQueryList(this.#tokens)(medium());
    }

    override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
      if (!watched.has(this)) watched.set(this, { age: this.#age, matches: this.matches });
      super.addEventListener(...args);
    }

    addListener(listener: EventListener | null): void {
      this.addEventListener('change', listener);
    }

    removeListener(listener: EventListener | null): void {
      this.removeEventListener('change', listener);
    }
  }
  defineEventHandlers(MediaQueryList.prototype, 'change');

  attachment.onFrame('media', () => {
    for (const [list, last] of [...watched].sort(([, a], [, b]) => a.age - b.age)) {
      const { matches } = list;
      if (matches === last.matches) continue;
      last.matches = matches;
      list.dispatchEvent(new window.MediaQueryListEvent('change', { media: list.media, matches }));
    }
  });
  patches.expose({
    ...interfaces({ MediaQueryList, MediaQueryListEvent }),
    matchMedia(...args: [string]) {
      requireArguments(window, args, 1);
      return new MediaQueryList(tokenize(String(args[0])));
    },
  });
}

export function installWindowView(attachment: Attachment): void {
  const { window, patches, host } = attachment;
  const getters = (values: Record<string, () => unknown>): object =>
    Object.defineProperties(
      {},
      Object.fromEntries(
        Object.entries(values).map(([name, get]) => [name, { get, enumerable: true, configurable: true }]),
      ),
    );
  const width = (): number => Math.round(attachment.viewport.width);
  const height = (): number => Math.round(attachment.viewport.height);
  const visualViewport = new window.EventTarget();
  patches.define(
    visualViewport,
    getters({
      width: () => scrollportOf(attachment.scene.root).width,
      height: () => scrollportOf(attachment.scene.root).height,
      pageLeft: () => window.scrollX,
      pageTop: () => window.scrollY,
      offsetLeft: () => 0,
      offsetTop: () => 0,
      scale: () => 1,
    }),
  );
  patches.expose(
    getters({
      innerWidth: width,
      innerHeight: height,
      outerWidth: width,
      outerHeight: height,
      devicePixelRatio: () => host.settings.pixelRatio,
      visualViewport: () => visualViewport,
    }),
  );
  // As for the media feature `device-width`, the window fills its screen.
  patches.define(window.Screen.prototype, getters({ width, height, availWidth: width, availHeight: height }));

  let last = attachment.viewport;
  attachment.onFrame('resize', () => {
    const { viewport } = attachment;
    if (viewport.width === last.width && viewport.height === last.height) return;
    last = viewport;
    for (const target of [window, visualViewport]) target.dispatchEvent(new window.Event('resize'));
  });
  installMediaQueries(attachment);
}
