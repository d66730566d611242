import { serializeTokens, splitTokens, tokenize, type Token } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { indexByItem, interfaces } from '../webidl.ts';

export type MediaListClass = new (text: { get(): string; set(text: string): void }) => object;

/** The items of a list with commas, as text. */
export function serializeItems(tokens: readonly Token[]): string[] {
  return tokens.length === 0 ? [] : splitTokens(tokens).map(serializeTokens);
}

/** CSSOM §4.4, over the text of a sheet's or a rule's media queries. */
export function installMediaList({ window, patches }: Attachment): MediaListClass {
  class MediaList {
    readonly #text: { get(): string; set(text: string): void };

    constructor(text: { get(): string; set(text: string): void }) {
      this.#text = text;
    }

    get #items(): string[] {
      return serializeItems(tokenize(this.#text.get()));
    }

    get mediaText(): string {
      return this.#items.join(', ');
    }

    set mediaText(text: string | null) {
      this.#text.set(serializeTokens(tokenize(text ?? '')));
    }

    get length(): number {
      return this.#items.length;
    }

    item(index: number): string | null {
      return this.#items[index] ?? null;
    }

    appendMedium(medium: string): void {
      this.mediaText = [...new Set([...this.#items, medium])].join(', ');
    }

    deleteMedium(medium: string): void {
      if (!this.#items.includes(medium)) throw new window.DOMException(`${medium} is not listed.`, 'NotFoundError');
      this.mediaText = this.#items.filter((each) => each !== medium).join(', ');
    }

    toString(): string {
      return this.mediaText;
    }
  }
  indexByItem(MediaList.prototype);
  patches.expose(interfaces({ MediaList }));
  return MediaList;
}
