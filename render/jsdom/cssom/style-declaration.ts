import { HTML_NAMESPACE } from '../../../engine/dom/nodes.ts';
import { isIgnoredProperty } from '../../../engine/style/ignored.ts';
import { ALIASES, LOGICAL_LONGHANDS, LONGHANDS, SHORTHANDS } from '../../../engine/style/table.ts';
import { parseDeclarations } from '../../../engine/syntax/rules.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { rereadStyleAttribute, writeStyleAttribute } from '../internals.ts';
import { indexByItem, interfaces } from '../webidl.ts';
import { DeclarationBlock, type BlockGrammar } from './declaration-block.ts';

/** What a `CSSStyleDeclaration` shows: an attribute, a rule, or resolved values. */
export interface DeclarationSource {
  readonly parentRule?: object;
  read(): Pick<DeclarationBlock, 'names' | 'text' | 'value' | 'isImportant'>;
  /** Absent where it is read-only. `change` gives the block to keep, or nothing if it changed nothing. */
  write?(change: (block: DeclarationBlock) => DeclarationBlock | undefined): void;
  readonly hasDescriptors?: boolean;
}

export interface StyleDeclarations {
  create(source: DeclarationSource): object;
  grammar(hasDescriptors?: boolean): BlockGrammar;
}

const camelCase = (name: string): string => name.replace(/-[a-z]/g, (pair) => pair[1]!.toUpperCase());

/** CSSOM §6.6.1 on our own parser, and `element.style`. jsdom's parser drops or rewrites values that it does not know. */
export function installStyleDeclaration({ window, patches }: Attachment): StyleDeclarations {
  // The properties that jsdom knows and we do not draw can still be set and read.
  const others = Object.getOwnPropertyNames(
    Object.getPrototypeOf(window.document.createElementNS(HTML_NAMESPACE, 'p').style),
  );
  const ours = [...LONGHANDS, ...LOGICAL_LONGHANDS].map(({ name }) => name);
  const names = new Set([...ours, ...SHORTHANDS.keys(), ...ALIASES.keys(), ...others.filter(isPropertyName)]);
  const grammar = (hasDescriptors?: boolean): BlockGrammar => ({
    isQuirks: window.document.compatMode === 'BackCompat',
    keeps: (name) => names.has(name) || isIgnoredProperty(name),
    hasDescriptors,
  });

  class CSSStyleDeclaration {
    readonly #source: DeclarationSource;

    constructor(source: DeclarationSource) {
      if (!source) throw new window.TypeError('Illegal constructor');
      this.#source = source;
    }

    get cssText(): string {
      return this.#source.read().text;
    }

    set cssText(text: string | null) {
      const declarations = parseDeclarations(tokenize(String(text ?? '')));
      this.#write(() => new DeclarationBlock(declarations, grammar(this.#source.hasDescriptors)));
    }

    get length(): number {
      return this.#source.read().names.length;
    }

    get parentRule(): object | null {
      return this.#source.parentRule ?? null;
    }

    item(index: number): string {
      return this.#source.read().names[index >>> 0] ?? '';
    }

    getPropertyValue(name: string): string {
      return this.#source.read().value(String(name));
    }

    getPropertyPriority(name: string): string {
      return this.#source.read().isImportant(String(name)) ? 'important' : '';
    }

    setProperty(name: string, value: string | null, priority: string | null = ''): void {
      const text = value === null ? '' : String(value);
      if (text === '') return void this.removeProperty(name);
      const isValid = /^(?:important)?$/i.test(priority ?? '');
      this.#write((block) => (isValid && block.set(String(name), text, Boolean(priority)) ? block : undefined));
    }

    removeProperty(name: string): string {
      const value = this.getPropertyValue(name);
      this.#write((block) => (block.remove(String(name)) ? block : undefined));
      return value;
    }

    #write(change: (block: DeclarationBlock) => DeclarationBlock | undefined): void {
      if (this.#source.write) return this.#source.write(change);
      throw new window.DOMException('Computed styles are read-only.', 'NoModificationAllowedError');
    }
  }
  class CSSStyleProperties extends CSSStyleDeclaration {}

  indexByItem(CSSStyleDeclaration.prototype);
  const { getPropertyValue, setProperty } = CSSStyleDeclaration.prototype;
  for (const name of names) {
    const descriptor = {
      configurable: true,
      get(this: CSSStyleDeclaration) {
        return getPropertyValue.call(this, name);
      },
      set(this: CSSStyleDeclaration, value: string | null) {
        setProperty.call(this, name, value);
      },
    };
    const keys = [name, camelCase(name), camelCase(name.replace(/^-(?=webkit)/, ''))];
    if (name === 'float') keys.push('cssFloat');
    for (const key of keys) Object.defineProperty(CSSStyleProperties.prototype, key, descriptor);
  }
  patches.expose(interfaces({ CSSStyleDeclaration, CSSStyleProperties }));

  const styles = new WeakMap<Element, CSSStyleDeclaration>();
  for (const { prototype } of [window.HTMLElement, window.SVGElement]) {
    patches.define<Element>(prototype, {
      get style(): CSSStyleDeclaration {
        if (!styles.has(this)) styles.set(this, new CSSStyleProperties(styleAttributeOf(this, grammar)));
        return styles.get(this)!;
      },
      set style(text: string) {
        (this as HTMLElement).style.cssText = text;
      },
    });
  }
  patches.onUndo(() => {
    for (const element of window.document?.querySelectorAll('[style]') ?? []) {
      if (styles.has(element)) rereadStyleAttribute(element);
    }
  });
  return { create: (source) => new CSSStyleProperties(source), grammar };
}

function isPropertyName(key: string): boolean {
  return /^[a-z-]+$/.test(key) && key !== 'constructor';
}

function styleAttributeOf(element: Element, grammar: () => BlockGrammar): DeclarationSource {
  let known: { readonly text: string; readonly block: DeclarationBlock } | undefined;
  const read = (): DeclarationBlock => {
    const text = element.getAttributeNS(null, 'style') ?? '';
    if (text !== known?.text) {
      known = { text, block: new DeclarationBlock(parseDeclarations(tokenize(text)), grammar()) };
    }
    return known.block;
  };
  return {
    read,
    write(change) {
      const block = change(read());
      if (!block) return;
      known = { text: block.text, block };
      if (known.text !== element.getAttributeNS(null, 'style')) writeStyleAttribute(element, known.text);
    },
  };
}
