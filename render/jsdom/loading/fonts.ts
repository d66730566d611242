// CSS Font Loading. The page's font catalog loads a face when text needs it; these objects watch that, and can ask for it.
import type { DescriptorRule } from '../../../engine/style/sheets/sheet.ts';
import { parseDeclarations } from '../../../engine/syntax/rules.ts';
import { serializeTokens, tokenize } from '../../../engine/syntax/tokens.ts';
import { parseFontFaceRule, type FontFaceRule } from '../../fonts/font-face-rule.ts';
import { FontFile } from '../../fonts/font-file.ts';
import type { PageHost } from '../../host.ts';
import type { Attachment } from '../attachment.ts';
import { defineEventHandlers, interfaces } from '../webidl.ts';
import { parseFont } from './font-shorthand.ts';

/** The attribute for each descriptor, with the descriptor's name and its initial value. */
const DESCRIPTORS = {
  style: ['font-style', 'normal'],
  weight: ['font-weight', 'normal'],
  stretch: ['font-stretch', 'normal'],
  unicodeRange: ['unicode-range', 'U+0-10FFFF'],
  featureSettings: ['font-feature-settings', 'normal'],
  variationSettings: ['font-variation-settings', 'normal'],
  display: ['font-display', 'auto'],
  ascentOverride: ['ascent-override', 'normal'],
  descentOverride: ['descent-override', 'normal'],
  lineGapOverride: ['line-gap-override', 'normal'],
} as const;

function ruleFor(family: string, source: string | BufferSource, given: object, baseUrl: string): DescriptorRule {
  let src = source;
  if (typeof source !== 'string') {
    const bytes = ArrayBuffer.isView(source)
      ? Buffer.from(source.buffer, source.byteOffset, source.byteLength)
      : Buffer.from(source);
    src = `url("data:font/ttf;base64,${bytes.toString('base64')}")`;
  }
  const descriptors = Object.entries(DESCRIPTORS).flatMap(([key, [name]]) => {
    const value: unknown = Reflect.get(given, key);
    return value === undefined ? [] : `${name}: ${value}`;
  });
  const name = JSON.stringify(String(family).replace(/^(["'])(.*)\1$/, '$2'));
  const block = tokenize([`font-family: ${name}`, `src: ${src}`, ...descriptors].join(';'));
  return { prelude: [], block, offset: 0, source: { baseUrl, locate: () => ({}) } };
}

async function hasUsableSource({ sources }: FontFaceRule, { loader, fonts }: PageHost): Promise<boolean> {
  for (const source of sources) {
    if ('localName' in source) {
      if (fonts.family({ name: source.localName, isGeneric: false }).length > 0) return true;
      continue;
    }
    const resource = await loader.load(source.url);
    try {
      if (resource && FontFile.fromBytes(resource.bytes).length > 0) return true;
    } catch {
      // The catalog warns of it once text asks for the face.
    }
  }
  return false;
}

export function installFonts(attachment: Attachment): void {
  const { window, patches, host } = attachment;
  const RULE = Symbol('rule');
  /** Resolves, in a task, once the page has all the faces that it has asked for. */
  const whenLoaded = <T>(result: () => T | Promise<T>): Promise<T> =>
    new window.Promise((resolve) =>
      attachment.after(undefined, () => attachment.after(attachment.loadResources(), () => resolve(result()))),
    );

  class FontFace {
    family = '';
    readonly [RULE]: DescriptorRule;
    readonly #parsed: FontFaceRule | undefined;
    #status: FontFaceLoadStatus = 'unloaded';
    #settle!: (isUsable: boolean) => void;
    readonly #loaded = new window.Promise<FontFace>((resolve, reject) => {
      this.#settle = (isUsable) => {
        this.#status = isUsable ? 'loaded' : 'error';
        const name = this.#parsed ? 'NetworkError' : 'SyntaxError';
        return isUsable ? resolve(this) : reject(new window.DOMException(`${this.family} cannot be loaded.`, name));
      };
    });

    constructor(family: string, source: string | BufferSource, descriptors: object = {}, rule?: DescriptorRule) {
      this[RULE] = rule ?? ruleFor(family, source, descriptors, attachment.pipeline.document.baseUrl);
      this.#parsed = parseFontFaceRule(this[RULE], () => {});
      this.#loaded.catch(() => {});
      const declarations = parseDeclarations(this[RULE].block);
      for (const [key, [name, initial]] of Object.entries({ ...DESCRIPTORS, family: ['font-family', ''] })) {
        const value = declarations.findLast((each) => each.name === name)?.value;
        Reflect.set(this, key, value ? serializeTokens(value).replace(/^(["'])(.*)\1$/, '$2') : initial);
      }
      if (!this.#parsed) this.#settle(false);
      else if (typeof source !== 'string') void this.load();
    }

    get status(): FontFaceLoadStatus {
      return this.#status;
    }

    get loaded(): Promise<FontFace> {
      return this.#loaded;
    }

    load(): Promise<FontFace> {
      if (this.#status !== 'unloaded') return this.#loaded;
      this.#status = 'loading';
      attachment.after(hasUsableSource(this.#parsed!, host), this.#settle);
      return this.#loaded;
    }

    /** Text has made the catalog ask for its file. */
    static isAskedFor(face: FontFace): boolean {
      const { addresses } = host.loader;
      return !!face.#parsed?.sources.some((source) => 'url' in source && addresses.includes(source.url.split('#')[0]!));
    }
  }

  const added = new Set<FontFace>();
  const ofRules = new WeakMap<DescriptorRule, FontFace>();
  const faces = (): Set<FontFace> => {
    const rules = attachment.pipeline.sheets.flatMap((sheet) => sheet.fontFaces);
    for (const rule of rules) if (!ofRules.has(rule)) ofRules.set(rule, new FontFace('', '', {}, rule));
    return new Set([...rules.map((rule) => ofRules.get(rule)!), ...added]);
  };
  const loadAll = (wanted: Iterable<FontFace>): Promise<FontFace[]> =>
    window.Promise.all([...wanted].map((face) => face.load()));
  const describe = (font: string) => {
    const description = parseFont(String(font), host);
    if (!description) throw new window.DOMException(`${font} is not a font.`, 'SyntaxError');
    const names = description.families.map(({ name }) => name.toLowerCase());
    return { description, candidates: [...faces()].filter(({ family }) => names.includes(family.toLowerCase())) };
  };

  class FontFaceSet extends window.EventTarget {
    get ready(): Promise<FontFaceSet> {
      return whenLoaded(async () => {
        const fresh = [...faces()].filter((face) => face.status !== 'loaded' && FontFace.isAskedFor(face));
        await Promise.allSettled(fresh.map((face) => face.load()));
        return this;
      });
    }

    get status(): FontFaceSetLoadStatus {
      return [...faces()].some(({ status }) => status === 'loading') ? 'loading' : 'loaded';
    }

    get size(): number {
      return faces().size;
    }

    async load(font: string, text: string = ' '): Promise<FontFace[]> {
      const { description, candidates } = describe(font);
      host.font(description).itemize(text);
      return whenLoaded(() => loadAll(candidates.filter(FontFace.isAskedFor)));
    }

    check(font: string): boolean {
      const { candidates } = describe(font);
      return candidates.length === 0 || candidates.some((face) => face.status !== 'error' && FontFace.isAskedFor(face));
    }

    add(face: FontFace): this {
      if (!(face instanceof FontFace)) throw new window.TypeError('The argument must be a FontFace.');
      if (faces().has(face)) return this;
      added.add(face);
      attachment.after(host.fonts.declare([face[RULE]]), () => attachment.driver.requestFrame());
      return this;
    }

    delete(face: FontFace): boolean {
      return added.delete(face);
    }

    clear(): void {
      added.clear();
    }

    has(face: FontFace): boolean {
      return faces().has(face);
    }

    forEach(callback: (face: FontFace, key: FontFace, set: this) => void, self?: unknown): void {
      for (const face of faces()) callback.call(self, face, face, this);
    }
  }
  for (const name of ['keys', 'values', 'entries', Symbol.iterator] as const) {
    Object.defineProperty(FontFaceSet.prototype, name, { value: () => faces()[name](), configurable: true });
  }
  defineEventHandlers(FontFaceSet.prototype, 'loading', 'loadingdone', 'loadingerror');
  patches.expose(interfaces({ FontFace, FontFaceSet }));
  patches.define(window.document, { fonts: new FontFaceSet() });
}
