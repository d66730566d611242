import { parseRules } from '../../../engine/syntax/rules.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { createSheetText, type SheetText } from '../author-sheets.ts';
import { interfaces, listClass } from '../webidl.ts';
import { installMediaList } from './media-list.ts';
import { installRules, type RuleContainer } from './rules.ts';
import type { StyleDeclarations } from './style-declaration.ts';

/** CSSOM §6.1 and §6.2. A sheet's rules become objects only when a script asks for them. */
export function installStyleSheets(attachment: Attachment, declarations: StyleDeclarations): void {
  const { window, patches, sheets } = attachment;
  const MediaList = installMediaList(attachment);
  const Rules = installRules(attachment, declarations, MediaList);
  const StyleSheetList = listClass<CSSStyleSheet>();
  const SOURCE = Symbol('source');

  class StyleSheet {
    [SOURCE]: SheetText = createSheetText('', '');

    get type(): string {
      return 'text/css';
    }

    get href(): string | null {
      return this[SOURCE].href ?? null;
    }

    get ownerNode(): Element | null {
      return this[SOURCE].owner ?? null;
    }

    get parentStyleSheet(): null {
      return null;
    }

    get title(): string | null {
      return this.ownerNode?.getAttribute('title') ?? null;
    }

    get media(): object {
      const source = this[SOURCE];
      return new MediaList({ get: () => source.media, set: (media) => sheets.change(source, { media }) });
    }

    get disabled(): boolean {
      return this[SOURCE].isDisabled;
    }

    set disabled(value: boolean) {
      sheets.change(this[SOURCE], { isDisabled: Boolean(value) });
    }
  }

  class CSSStyleSheet extends StyleSheet {
    #parsed: RuleContainer | undefined;

    constructor({ media = '', disabled = false }: CSSStyleSheetInit = {}) {
      super();
      Object.assign(this[SOURCE], { media: String(media), isDisabled: disabled });
    }

    get ownerRule(): null {
      return null;
    }

    get cssRules(): object {
      return this.#rules.list;
    }

    get rules(): object {
      return this.cssRules;
    }

    insertRule(text: string, index: number = 0): number {
      return this.#rules.insert(text, index >>> 0);
    }

    deleteRule(index: number): void {
      this.#rules.delete(index >>> 0);
    }

    addRule(selector: string, block: string, index: number = this.#rules.items.length): number {
      this.insertRule(`${selector} { ${block} }`, index);
      return -1;
    }

    removeRule(index: number = 0): void {
      this.deleteRule(index);
    }

    replaceSync(text: string): void {
      if (this.ownerNode) throw new window.DOMException('Only a constructed sheet can be replaced.', 'NotAllowedError');
      this.#parsed = undefined;
      sheets.change(this[SOURCE], { read: () => String(text) });
    }

    async replace(text: string): Promise<this> {
      this.replaceSync(text);
      return this;
    }

    get #rules(): RuleContainer {
      const source = this[SOURCE];
      const read = (): string => this.#parsed!.items.map((rule) => rule.cssText).join('\n');
      return (this.#parsed ??= new Rules(parseRules(tokenize(source.read()), true), {
        sheet: this,
        didChange: () => this.#parsed && sheets.change(source, { read }),
      }));
    }
  }
  patches.expose(interfaces({ StyleSheet, CSSStyleSheet, StyleSheetList }));

  const objects = new WeakMap<SheetText, CSSStyleSheet>();
  const sheetOf = (owner: Element): CSSStyleSheet | null => {
    const source = sheets.textOf(owner);
    if (source && !objects.has(source)) objects.set(source, Object.assign(new CSSStyleSheet(), { [SOURCE]: source }));
    return source ? objects.get(source)! : null;
  };
  for (const { prototype } of [window.HTMLStyleElement, window.HTMLLinkElement]) {
    patches.define<Element>(prototype, {
      get sheet() {
        return sheetOf(this);
      },
    });
  }
  patches.define(window.HTMLStyleElement.prototype, {
    get disabled() {
      return this.sheet?.disabled ?? false;
    },
    set disabled(value: boolean) {
      if (this.sheet) this.sheet.disabled = value;
    },
  });

  const adopted = new WeakMap<Node, CSSStyleSheet[]>();
  const adoptedBy = (root: Node): CSSStyleSheet[] => {
    const list: CSSStyleSheet[] = [];
    const set = (target: CSSStyleSheet[], key: string | symbol, value: unknown): boolean => {
      if (key !== 'length' && !(value instanceof CSSStyleSheet && !value.ownerNode)) {
        throw new window.DOMException('Only a sheet made by new CSSStyleSheet() can be adopted.', 'NotAllowedError');
      }
      sheets.adopt(root, () => list.map((sheet) => sheet[SOURCE]));
      return Reflect.set(target, key, value);
    };
    if (!adopted.has(root)) adopted.set(root, new Proxy(list, { set }));
    return adopted.get(root)!;
  };
  for (const { prototype } of [window.Document, window.ShadowRoot]) {
    patches.define<ParentNode>(prototype, {
      get styleSheets() {
        return new StyleSheetList(() =>
          [...this.querySelectorAll('style, link')].flatMap((each) => sheetOf(each) ?? []),
        );
      },
      get adoptedStyleSheets() {
        return adoptedBy(this);
      },
      set adoptedStyleSheets(list: CSSStyleSheet[]) {
        adoptedBy(this).splice(0, Infinity, ...list);
      },
    });
  }
}
