import * as engine from '../../engine/dom/nodes.ts';
import type { StyleSheet } from '../../engine/style/sheets/sheet.ts';
import type { Pipeline } from '../pipeline.ts';
import { SheetLoader, sheetOwners } from '../resources/sheets.ts';

/** The page's sheets in cascade order. */
export class AuthorSheets {
  private known = new Map<object, { readonly key: string; sheets: readonly StyleSheet[] }>();
  private readonly track: (load: Promise<unknown>) => void;

  constructor(track: (load: Promise<unknown>) => void) {
    this.track = track;
  }

  collect({ document, viewport, host }: Pipeline): StyleSheet[] {
    const loader = new SheetLoader(document, viewport, host);
    const known: typeof this.known = new Map();
    const add = (owner: object, key: string, now: () => StyleSheet | undefined, load: () => Promise<StyleSheet[]>) => {
      const before = this.known.get(owner);
      if (before?.key === key) return known.set(owner, before);
      const sheet = now();
      const entry = { key, sheets: sheet ? [sheet] : [] };
      if (!sheet || sheet.parsed.imports.length > 0) this.track(load().then((all) => (entry.sheets = all)));
      return known.set(owner, entry);
    };
    for (const owner of sheetOwners(document)) {
      const [text, media = ''] = [engine.textContent(owner), owner.attributes.get('media')];
      const now = () => (owner.name === 'style' ? loader.withoutImports(text, media) : undefined);
      add(owner, JSON.stringify([text, ...owner.attributes]), now, () => loader.fromElement(owner));
    }
    const { css } = host.options;
    if (css) {
      add(
        this,
        css,
        () => loader.withoutImports(css, ''),
        () => loader.fromOption(css),
      );
    }
    this.known = known;
    return [...known.values()].flatMap(({ sheets }) => sheets);
  }
}
