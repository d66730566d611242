import { parseFragment } from 'parse5';
import { enforceLimit, type Limits } from '../host/limits.ts';

/** Stands on both sides of the name of an entity that holds markup. No XML document may hold this character itself. */
export const MARKUP_ENTITY = '\uffff';

const DECLARATION = /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%<>"']+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&([^\s&;]+);/g;
const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const NODES_FOR_A_PARSER = 10;

interface Listener {
  fail(message: string): never;
  onExternal(name: string): void;
}

/** The general entities of a document (XML §4). External ones are never read, and expand to nothing. */
export class Entities {
  /** By name, the replacement text. An external entity has none. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly expansions = new Map(PREDEFINED);
  private readonly open = new Set<string>();
  private hasHtmlEntities = false;
  private expandedLength = 0;
  private includedNodes = 0;

  constructor(
    private readonly limits: Limits,
    private readonly listener: Listener,
  ) {}

  /** The first declaration of a name is binding. The XHTML doctypes stand for HTML's named characters (HTML §14.2). */
  declare(doctype: string): void {
    this.hasHtmlEntities = /^[^[]*(XHTML|MathML)/.test(doctype);
    for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
      const literal = (double ?? single)?.replace(/&(#\w+);/g, (_, reference: string) => this.character(reference));
      if (name && !this.declared.has(name)) this.declared.set(name, literal);
    }
  }

  /** The text that a reference stands for. Every use counts towards the size of the document. */
  expand(name: string): string | undefined {
    const text = name.startsWith('#') ? this.character(name) : (this.expansions.get(name) ?? this.expandAnew(name));
    if (text === undefined) return undefined;
    if (this.declared.has(name)) this.account(text);
    return text;
  }

  /** Hands the replacement text of an entity that holds markup to `parse`. */
  include(name: string, parse: (markup: string) => void): void {
    const markup = this.declared.get(name)!;
    this.account(markup);
    // Each needs a parser of its own, which costs far more than its few bytes.
    enforceLimit(this.limits, 'nodes', (this.includedNodes += NODES_FOR_A_PARSER));
    this.within(name, () => parse(markup));
  }

  private expandAnew(name: string): string | undefined {
    const replacement = this.declared.get(name);
    let text: string | undefined = '';
    if (!this.declared.has(name)) text = this.hasHtmlEntities ? htmlCharacter(name) : undefined;
    else if (replacement === undefined) this.listener.onExternal(name);
    else if (replacement.includes('<')) text = MARKUP_ENTITY + name + MARKUP_ENTITY;
    else {
      const expandInner = (_: string, inner: string): string =>
        this.expand(inner) ?? this.listener.fail(`undefined entity &${inner};.`);
      text = this.within(name, () => replacement.replace(REFERENCE, expandInner));
    }
    if (text !== undefined) this.expansions.set(name, text);
    return text;
  }

  private within<T>(name: string, expand: () => T): T {
    if (this.open.has(name)) this.listener.fail(`the entity &${name}; refers to itself.`);
    enforceLimit(this.limits, 'importDepth', this.open.add(name).size);
    const result = expand();
    this.open.delete(name);
    return result;
  }

  private account(text: string): void {
    enforceLimit(this.limits, 'documentBytes', (this.expandedLength += text.length));
  }

  private character(reference: string): string {
    const code = Number(reference.replace('#x', '0x').replace('#', ''));
    if (code > 0 && code <= 0x10ffff && code !== 0xffff && Number.isInteger(code)) return String.fromCodePoint(code);
    return this.listener.fail(`&${reference}; is not a character.`);
  }
}

function htmlCharacter(name: string): string | undefined {
  const [node] = /^[a-z\d]+$/i.test(name) ? parseFragment(`&${name};`).childNodes : [];
  return node && 'value' in node && node.value.length <= 2 ? node.value : undefined;
}
