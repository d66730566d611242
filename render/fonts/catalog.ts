import type { Font, FontDescription, FontFamily } from '../../engine/host/fonts.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { describeFont } from '../../engine/style/font.ts';
import type { DescriptorRule } from '../../engine/style/sheets/sheet.ts';
import type { Styles } from '../../engine/style/styles.ts';
import type { PageHost } from '../host.ts';
import { EMOJI, GENERIC_FAMILIES, NAMED_FAMILIES, SANS_SERIF, SERIF } from './bundled.ts';
import type { Face } from './face.ts';
import { FallbackFont, type FaceSource } from './fallback.ts';
import { FeatureValues } from './feature-values.ts';
import { parseFontFaceRule, type FaceLocation, type FontFaceRule } from './font-face-rule.ts';
import { FontFile } from './font-file.ts';
import { givenFaces, type GivenFace } from './given.ts';
import { installedFaces } from './installed.ts';
import { inLanguageOrder } from './languages.ts';
import { isNotoFamily, mayNeedNoto, missingGlyphMessage, notoFamiliesFor, notoFamilyNamed } from './noto.ts';
import { textByStyle, usesAny } from './used-text.ts';

/** An animated font size asks for a new font in each frame. */
const MOST_FONTS = 4096;
const MOST_MISSING_GLYPH_WARNINGS = 20;

function groupByFamily<F extends Pick<GivenFace, 'families'>>(faces: readonly F[]): F[][] {
  const groups = new Map<string | undefined, F[]>();
  for (const face of faces) groups.set(face.families[0], [...(groups.get(face.families[0]) ?? []), face]);
  return [...groups.values()];
}

/** A face of an `@font-face` rule, or of a script's `FontFace`. */
export type DeclaredFace = Face & FontFaceRule & { readonly source: DescriptorRule };

/** The fonts that one page may use: its own, then the given, the bundled, the Noto packages and the machine's. */
export class FontCatalog implements FaceSource {
  readonly featureValues = new FeatureValues();
  private readonly declared = new Map<string, DeclaredFace[]>();
  private readonly wanted = new Set<Face>();
  private readonly files = new Map<string, Promise<readonly FontFile[]>>();
  private readonly usable = new Map<FontFile, boolean>();
  private readonly missing = new Set<number>();
  private readonly byKey = new Map<string, Font>();
  private byDescription = new WeakMap<FontDescription, Font>();
  private given: readonly GivenFace[] = [];
  /** While we only find out which faces to load, a character that no font has may never be shown. */
  private isSurveying = false;
  private readonly warn = (warning: Warning): void => this.host.warn(warning);

  constructor(private readonly host: PageHost) {}

  /** Takes in the `fonts` option and the page's `@font-face` and `@font-feature-values` rules. */
  async declare(rules: readonly DescriptorRule[]): Promise<void> {
    this.given = givenFaces(this.host.options.fonts, this.warn);
    for (const rule of rules) {
      const face = rule.prelude.length === 0 && this.createFace(rule);
      if (face) this.add(face);
      else if (rule.prelude.length > 0) this.featureValues.add(rule, this.warn);
    }
    this.forgetFonts();
  }

  /** Nothing, after a warning, for a rule that is not complete. The page can use the face once it is added. */
  createFace(source: DescriptorRule): DeclaredFace | undefined {
    const rule = parseFontFaceRule(source, this.warn);
    if (!rule) return undefined;
    let [file, loading]: [FontFile?, Promise<void>?] = [];
    const load = async (): Promise<void> => {
      for (const location of rule.sources) file ??= await this.load(location);
      face.load = undefined;
      this.forgetFonts();
    };
    const face: DeclaredFace = { ...rule, source, open: () => file, load: () => (loading ??= load()) };
    return face;
  }

  add(face: DeclaredFace): void {
    if (!this.declared.get(face.family)?.push(face)) this.declared.set(face.family, [face]);
    this.forgetFonts();
  }

  remove(face: DeclaredFace): void {
    const others = this.declared.get(face.family)?.filter((other) => other !== face) ?? [];
    if (others.length > 0) this.declared.set(face.family, others);
    else this.declared.delete(face.family);
    this.forgetFonts();
  }

  get declaredFaces(): DeclaredFace[] {
    return [...this.declared.values()].flat();
  }

  /** Loads the declared and the Noto faces that the page's text needs, and says whether any was new. */
  async loadUsedBy(styles: Styles): Promise<boolean> {
    const isWaiting = this.wanted.size > 0 || this.declaredFaces.some((face) => face.load);
    if (!isWaiting && !usesAny(styles, mayNeedNoto, isNotoFamily)) return false;
    return this.loadFor([...textByStyle(styles)].map(([style, text]) => [describeFont(style), text]));
  }

  async loadFor(texts: readonly (readonly [FontDescription, string])[]): Promise<boolean> {
    // A face may turn out to lack a character, which then asks for the next face.
    for (let round = 0; ; round++) {
      this.forgetFonts();
      this.isSurveying = true;
      for (const [description, text] of texts) this.font(description).itemize(text);
      this.isSurveying = false;
      this.forgetFonts();
      if (this.wanted.size === 0) return round > 0;
      const loads = [...this.wanted].map((face) => face.load?.());
      this.wanted.clear();
      await Promise.all(loads);
    }
  }

  font(description: FontDescription): Font {
    let font = this.byDescription.get(description);
    if (font) return font;
    const key = JSON.stringify(description);
    font = this.byKey.get(key) ?? new FallbackFont(description, this);
    if (this.byKey.size >= MOST_FONTS) this.byKey.clear();
    this.byKey.set(key, font);
    this.byDescription.set(description, font);
    return font;
  }

  family({ name, isGeneric }: FontFamily): readonly Face[] {
    const key = name.toLowerCase();
    const declared = isGeneric ? undefined : this.declared.get(key);
    if (declared) return declared;
    const given = this.given.filter((face) => face.families.includes(key));
    if (given.length > 0) return given;
    if (isGeneric) return GENERIC_FAMILIES.get(key) ?? [];
    return (
      NAMED_FAMILIES.get(key) ??
      notoFamilyNamed(key, this.isSurveying) ??
      this.installed.filter((face) => face.families.includes(key))
    );
  }

  *fallbacks(codePoint: number, isEmoji: boolean, language: string): Generator<readonly Face[]> {
    const given = inLanguageOrder(groupByFamily(this.given), codePoint, language, ([face]) => face!.language);
    if (isEmoji) yield* [...given.filter(([face]) => face!.open()!.isColor), EMOJI];
    yield* [...given, SERIF, SANS_SERIF];
    yield* notoFamiliesFor(codePoint, language);
    if (/\p{Emoji}/u.test(String.fromCodePoint(codePoint))) yield EMOJI;
    const tried = new Set<string | undefined>();
    for (const face of inLanguageOrder(this.installed, codePoint, language, (each) => each.language)) {
      const [name] = face.families;
      if (tried.has(name) || !face.has(codePoint)) continue;
      tried.add(name);
      yield this.installed.filter((other) => other.families[0] === name && other.has(codePoint));
    }
  }

  open(face: Face): FontFile | undefined {
    if (face.load) this.wanted.add(face);
    const file = face.open();
    return file && this.isUsable(file) ? file : undefined;
  }

  isLoading(face: Face): boolean {
    return this.isSurveying && this.wanted.has(face);
  }

  reportMissing(codePoint: number, language: string): void {
    if (this.isSurveying || this.missing.size >= MOST_MISSING_GLYPH_WARNINGS) return;
    this.missing.add(codePoint);
    const more = this.missing.size === MOST_MISSING_GLYPH_WARNINGS ? ' Further missing characters are not listed.' : '';
    this.warn({ code: 'MISSING_GLYPH', message: missingGlyphMessage(codePoint, language) + more });
  }

  private get installed(): ReturnType<typeof installedFaces> {
    return this.host.options.systemFonts === false ? [] : installedFaces();
  }

  private forgetFonts(): void {
    this.byKey.clear();
    this.byDescription = new WeakMap();
  }

  private isUsable(file: FontFile): boolean {
    if (!this.usable.has(file)) {
      this.usable.set(file, file.verifyRegistration());
      const message = `The font ${file.identity.names[0] ?? 'without a name'} is not used: its glyphs are damaged.`;
      if (!this.usable.get(file)) this.warn({ code: 'RESOURCE_FAILED', message });
    }
    return this.usable.get(file)!;
  }

  private async load(source: FaceLocation): Promise<FontFile | undefined> {
    if ('localName' in source) {
      const hasName = (face: Pick<GivenFace, 'names'>): boolean => face.names.includes(source.localName);
      return (
        this.given.find(hasName) ??
        NAMED_FAMILIES.get(source.localName)?.[0] ??
        this.installed.find(hasName)
      )?.open();
    }
    // CSS Fonts §4.3.1: the fragment of a collection's URL is the PostScript name of one of its fonts.
    const hash = source.url.lastIndexOf('#');
    const url = hash < 0 ? source.url : source.url.slice(0, hash);
    const name = hash < 0 ? '' : source.url.slice(hash + 1).toLowerCase();
    if (!this.files.has(url)) this.files.set(url, this.fetch(url));
    const fonts = await this.files.get(url)!;
    const file = name && fonts.length > 1 ? fonts.find(({ identity }) => identity.names.includes(name)) : fonts[0];
    if (!file && fonts.length > 0) {
      const names = fonts.map(({ identity }) => identity.names.at(-1)).join(', ');
      this.warn({ code: 'RESOURCE_FAILED', message: `The font collection has no font ${name}. It has ${names}.` });
    }
    return file && this.isUsable(file) ? file : undefined;
  }

  private async fetch(url: string): Promise<readonly FontFile[]> {
    const resource = await this.host.loader.load(url);
    try {
      return resource ? FontFile.fromBytes(resource.bytes) : [];
    } catch (error) {
      this.warn({
        code: 'RESOURCE_FAILED',
        message: `The font ${resource!.name} is not used: ${(error as Error).message}.`,
      });
      return [];
    }
  }
}
