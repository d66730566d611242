// CSS Font Loading. The page's font catalog loads a face when text needs it; these objects watch that, and can ask for it.
import type { DescriptorRule } from '../../../engine/style/sheets/sheet.ts';
import { parseDeclarations } from '../../../engine/syntax/rules.ts';
import { serializeTokens, tokenize } from '../../../engine/syntax/tokens.ts';
import type { DeclaredFace } from '../../fonts/catalog.ts';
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

const unquoted = (name: string): string => name.replace(/^(["'])(.*)\1$/, '$2');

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
  const name = JSON.stringify(unquoted(String(family)));
  const block = tokenize([`font-family: ${name}`, `src: ${src}`, ...descriptors].join(';'));
  return { prelude: [], block, offset: 0, source: { baseUrl, locate: () => ({}) } };
}

export function installFonts(attachment: Attachment): void {
  const { window, patches, host } = attachment;
  const FACE = Symbol('face');
  const wrappers = new Map<DeclaredFace, FontFace>();
  /** Those that scripts have added. The others come from sheets, and stay. */
  const added = new Set<FontFace>();
  const didChange = (): void => {
    attachment.pipeline.forgetStyles();
    attachment.driver.requestFrame();
  };
  /** Gives the result in a task, once the work is done. */
  const afterLoading = <T>(work: unknown, result: () => T): Promise<T> =>
    new window.Promise((resolve) => attachment.after(work, () => resolve(result())));

  class FontFace {
    family = '';
    readonly [FACE]: DeclaredFace | undefined;
    #isLoading = false;
    #loaded: Promise<FontFace> | undefined;
    #settle = (): void => {};

    constructor(family: string, source: string | BufferSource, descriptors: object = {}, own?: DeclaredFace) {
      const rule = own?.source ?? ruleFor(family, source, descriptors, attachment.pipeline.document.baseUrl);
      const face = (this[FACE] = own ?? host.fonts.createFace(rule));
      if (face) wrappers.set(face, this);
      const declarations = parseDeclarations(rule.block);
      for (const [key, [name, initial]] of Object.entries({ ...DESCRIPTORS, family: ['font-family', ''] })) {
        const value = declarations.findLast((each) => each.name === name)?.value;
        Reflect.set(this, key, value ? unquoted(serializeTokens(value)) : initial);
      }
      if (typeof source !== 'string') void this.load();
    }

    get status(): FontFaceLoadStatus {
      if (this.#isLoading) return 'loading';
      if (this[FACE]?.load) return 'unloaded';
      return this[FACE]?.open() ? 'loaded' : 'error';
    }

    get loaded(): Promise<FontFace> {
      this.#loaded ??= new window.Promise((resolve, reject) => {
        const failure = new window.DOMException(
          `${this.family} cannot be loaded.`,
          this[FACE] ? 'NetworkError' : 'SyntaxError',
        );
        this.#settle = () => (this.status === 'loaded' && resolve(this), this.status === 'error' && reject(failure));
      });
      this.#loaded.catch(() => {});
      this.#settle();
      return this.#loaded;
    }

    load(): Promise<FontFace> {
      if (this.status === 'unloaded') {
        this.#isLoading = true;
        attachment.after(this[FACE]!.load!(), () => {
          this.#isLoading = false;
          didChange();
          this.#settle();
        });
      }
      return this.loaded;
    }
  }

  const faces = (): Set<FontFace> => {
    // The faces of a new sheet are declared when the pipeline catches up.
    const { declaredFaces } = attachment.pipeline.host.fonts;
    return new Set(declaredFaces.map((face) => wrappers.get(face) ?? new FontFace('', '', {}, face)));
  };
  // Text loads faces too, and a script may be waiting for one of them.
  attachment.onFrame('loads', () => wrappers.forEach((face) => face.status !== 'unloaded' && face.loaded));
  const describe = (font: string) => {
    const description = parseFont(String(font), host);
    if (!description) throw new window.DOMException(`${font} is not a font.`, 'SyntaxError');
    const names = description.families.map(({ name }) => name.toLowerCase());
    return { description, candidates: [...faces()].filter(({ family }) => names.includes(family.toLowerCase())) };
  };
  const isLoaded = ({ status }: FontFace): boolean => status === 'loaded';

  class FontFaceSet extends window.EventTarget {
    /** The text is looked at in a task, since the script that asks may not have finished changing it. */
    get ready(): Promise<FontFaceSet> {
      return afterLoading(undefined, () => {}).then(() => afterLoading(attachment.loadResources(), () => this));
    }

    get status(): FontFaceSetLoadStatus {
      return [...faces()].some(({ status }) => status === 'loading') ? 'loading' : 'loaded';
    }

    get size(): number {
      return faces().size;
    }

    async load(font: string, text: string = ' '): Promise<FontFace[]> {
      const { description, candidates } = describe(font);
      await afterLoading(host.fonts.loadFor([[description, String(text)]]), didChange);
      return window.Promise.all(candidates.filter(({ status }) => status !== 'unloaded').map((face) => face.loaded));
    }

    check(font: string): boolean {
      const { candidates } = describe(font);
      return candidates.length === 0 || candidates.some(isLoaded);
    }

    add(face: FontFace): this {
      if (!(face instanceof FontFace)) throw new window.TypeError('The argument must be a FontFace.');
      if (!face[FACE] || faces().has(face)) return this;
      added.add(face);
      host.fonts.add(face[FACE]);
      didChange();
      return this;
    }

    delete(face: FontFace): boolean {
      if (!added.delete(face)) return false;
      host.fonts.remove(face[FACE]!);
      didChange();
      return true;
    }

    clear(): void {
      for (const face of added) this.delete(face);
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
