import type { Direction } from '../../engine/geometry/logical.ts';
import { rect, type Rect } from '../../engine/geometry/rect.ts';
import { BoundedCache } from '../../engine/host/cache.ts';
import { clustersOf, countWordSeparators } from '../../engine/host/clusters.ts';
import type {
  FontDescription,
  FontMetrics,
  FontSetting,
  Interval,
  ShapeOptions,
  SizedFace,
  TextRun,
  UprightGlyph,
} from '../../engine/host/fonts.ts';
import { glyphCharacter, MISSING } from './derived.ts';
import { fullyQualified, isSequence } from './emoji.ts';
import type { Face, FaceAdjustments } from './face.ts';
import type { FontFile } from './font-file.ts';
import type { ShapedGlyph } from './harfbuzz.ts';
import { instanceOf, settingsOf, type Instance } from './instance.ts';
import { detached, Measurements } from './measurements.ts';
import { LARGE, scaleMetrics, verticalOrigin } from './metrics.ts';
import { NO_LIGATURES, placeGlyphs, shapeText, type PlacedGlyph, type Placement } from './placement.ts';
import { measureWith, scanBand, type FaceSettings } from './ruler.ts';
import { tablesOf } from './sfnt.ts';
import { readVerticalMetrics } from './tables.ts';

/** A face that stands in for characters that no font has shows boxes or gaps. */
type Shows = 'glyphs' | 'boxes' | 'gaps';

const LONGEST_REMEMBERED_WORD = 48;
/** Tables are full of these, and few come twice. */
const NUMBER = /^[\d.,]{3,}$/;
/** From Hebrew to the scripts of South-East Asia: their letters join, stack or change places. */
const COMPLEX = /[\u0591-\u05c7\u0600-\u109f\u1700-\u1cff\ua800-\uabff\p{M}]/u;
const VERTICAL_FORMS = [{ tag: 'vert', value: 1 }];

const MOST_FACES_OF_A_FILE = 96;
const ORDINARY_KEY_LENGTH = 512;
/** A file's faces go when it does, and never keep it alive. */
const facesByFile = new WeakMap<FontFile, BoundedCache<string, ScaledFace>>();

/** Alphabets, kana and punctuation. Scripts that join or stack are not a matter of pairs, and a soft hyphen is not there. */
function kernsInPairs(code: number): boolean {
  if (code < 0x3000) return code < 0x590 ? code !== 0xad : code >= 0x2010 && code <= 0x2027;
  return code <= 0x30ff || (code > 0xff00 && code <= 0xff60);
}

function inkOf(ink: ReturnType<typeof measureWith>, scale: number): Rect {
  const [left, top] = [-ink.actualBoundingBoxLeft * scale, -ink.actualBoundingBoxAscent * scale];
  return rect(left, top, ink.actualBoundingBoxRight * scale - left, ink.actualBoundingBoxDescent * scale - top);
}

/** A font file with a size and settings. Pages share it, and with it the widths of the words that it has measured. */
export class ScaledFace implements SizedFace {
  readonly size: number;
  readonly settings: FaceSettings;
  private readonly known = new Measurements();
  private indexedFace: ScaledFace | undefined;
  private plainFace: ScaledFace | undefined;
  private verticalFace: ScaledFace | undefined;

  private constructor(
    readonly key: string,
    readonly file: FontFile,
    private readonly instance: Instance,
    readonly metrics: FontMetrics,
    readonly shows: Shows,
    /** Of an indexed face: the one whose glyphs it has. */
    private readonly original?: ScaledFace,
  ) {
    this.size = instance.size;
    this.settings = settingsOf(file, instance);
  }

  static of(face: Face, file: FontFile, description: FontDescription, isLastResort: boolean = false): ScaledFace {
    const adjustments: FaceAdjustments = face.adjustments ?? {};
    const instance = instanceOf(face, file, description);
    const missing = face.hasBlankNotdef ? 'gaps' : 'boxes';
    const shows = isLastResort ? missing : 'glyphs';
    const { ascent, descent, lineGap } = adjustments;
    const key = [...Object.values(settingsOf(file, instance)), ascent, descent, lineGap, shows].join(';');
    const faces = facesByFile.get(file) ?? new BoundedCache<string, ScaledFace>(MOST_FACES_OF_A_FILE);
    facesByFile.set(file, faces);
    // A page can make the lists of features and variations as long as it likes.
    const cost = Math.ceil(key.length / ORDINARY_KEY_LENGTH);
    return (
      faces.get(key) ??
      faces.add(key, new ScaledFace(key, file, instance, scaleMetrics(file, instance, adjustments), shows), cost)
    );
  }

  /** The face that draws what `place` gives. */
  get indexed(): ScaledFace {
    const { key, file, instance, metrics, shows } = this;
    return (this.indexedFace ??= new ScaledFace(`${key};indexed`, file.indexed, instance, metrics, shows, this));
  }

  /** Whether the glyphs of a text can be had. Skia fakes small capitals and missing characters in ways of its own. */
  get canPlace(): boolean {
    return this.shows === 'glyphs' && this.instance.caps === 'normal' && !this.original;
  }

  /** What to hand to Skia for a text. Left to itself, Skia would look for a missing character among the machine's fonts. */
  glyphText(text: string): string {
    if (this.shows !== 'glyphs') {
      const isOwnMark = (each: string): boolean => /\p{M}/u.test(each) && this.has(each.codePointAt(0)!);
      return text.replace(/[^\u202d\u202e]/gu, (each) => (isOwnMark(each) ? each : MISSING));
    }
    const { original } = this;
    if (!original) return text;
    const respelt = clustersOf(text).map((each) => (isSequence(each) && original.ligatureOf(each)) || each);
    return respelt.join('');
  }

  /** The face that draws an emoji sequence as one glyph, if the font has that. Skia takes many of them apart. */
  drawingAsOne(sequence: string): ScaledFace | undefined {
    const first = String.fromCodePoint(sequence.codePointAt(0)!);
    if (this.measure(sequence, 0) <= 1.25 * this.measure(first, 0)) return this;
    return this.ligatureOf(sequence) && this.file.indexed.register() ? this.indexed : undefined;
  }

  private ligatureOf(sequence: string): string | undefined {
    const shown = this.glyphsOf(fullyQualified(sequence), 'ltr').filter(({ advance }) => advance > 0);
    return shown.length === 1 ? glyphCharacter(shown[0]!.id) : undefined;
  }

  /** Our own fonts have no ligatures or contextual forms for digits, unless a feature asks for them. */
  private get setsNumbersInPairs(): boolean {
    return this.file.isKept && this.shows === 'glyphs' && this.instance.features.length === 0;
  }

  private measureInPairs(text: string): number {
    let width = this.measure(text[0]!, 0);
    for (let at = 1; at < text.length; at++) {
      width += this.kerning(text.charCodeAt(at - 1), text.charCodeAt(at)) + this.measure(text[at]!, 0);
    }
    return width;
  }

  private shape(text: string, letterSpacing?: number): ReturnType<typeof measureWith> {
    this.file.register();
    return measureWith(this.settings, text, letterSpacing);
  }

  measure(text: string, letterSpacing: number): number {
    const known = this.known.widths.get(letterSpacing)?.get(text);
    if (known !== undefined) return known;
    if (this.size === 0) return letterSpacing * text.length;
    if (letterSpacing === 0 && NUMBER.test(text) && this.setsNumbersInPairs) return this.measureInPairs(text);
    const { width } = this.shape(this.glyphText(text), letterSpacing);
    if (text.length > LONGEST_REMEMBERED_WORD) return width;
    this.known.makeRoom();
    if (!this.known.widths.has(letterSpacing)) this.known.widths.set(letterSpacing, new Map());
    this.known.widths.get(letterSpacing)!.set(detached(text), width);
    return width;
  }

  kerning(first: number, second: number): number {
    if (!kernsInPairs(first) || !kernsInPairs(second)) return 0;
    const key = (first << 16) | second;
    let kerning = this.known.kernings.get(key);
    if (kerning === undefined) {
      const [a, b] = [String.fromCharCode(first), String.fromCharCode(second)];
      kerning = this.measure(a + b, 0) - this.measure(a, 0) - this.measure(b, 0);
      if (Math.abs(kerning) < 1e-4) kerning = 0;
      this.known.makeRoom();
      this.known.kernings.set(key, kerning);
    }
    return kerning;
  }

  glyphsOf(text: string, direction: Direction, isSpaced: boolean = false): readonly ShapedGlyph[] {
    const { known, file, instance } = this;
    const key = `${direction}${Number(isSpaced)}${text}`;
    return known.recall(known.shapings, key, () => shapeText(file, instance, text, direction, isSpaced));
  }

  place(text: string, options: ShapeOptions): Placement {
    const { before = '', after = '' } = options.context ?? {};
    const shaped = this.glyphsOf(before + text + after, options.direction, options.letterSpacing !== 0);
    return placeGlyphs(shaped, text, before.length, this.size, options);
  }

  measurePart(text: string, options: ShapeOptions): number {
    return this.place(text, options).width;
  }

  shapesAcross(before: string, after: string, letterSpacing: number): boolean {
    if (!this.canPlace) return false;
    if (COMPLEX.test(before.slice(-2) + after.slice(0, 2))) return true;
    if (letterSpacing !== 0 || !/\p{L}$/u.test(before) || !/^\p{L}/u.test(after)) return false;
    // Elsewhere the question is only of ligatures. All but the commonest show in the width of the letters nearby.
    if (before.endsWith('f') && /^[fil]/.test(after)) return true;
    const near = before.slice(-2) + after.slice(0, 2);
    if (after >= '\u0590') return false;
    this.plainFace ??= this.withFeatures('plain', [...this.instance.features, ...NO_LIGATURES]);
    const saving = (text: string): number => this.plainFace!.measure(text, 0) - this.measure(text, 0);
    return Math.abs(saving(near) - saving(before.slice(-2)) - saving(after.slice(0, 2))) > 0.001;
  }

  private withFeatures(name: string, features: readonly FontSetting[]): ScaledFace {
    const instance = { ...this.instance, features };
    return new ScaledFace(`${this.key};${name}`, this.file, instance, this.metrics, this.shows);
  }

  has(codePoint: number): boolean {
    return this.file.has(codePoint);
  }

  ink(text: string): Rect {
    return inkOf(this.shape(this.glyphText(text)), 1);
  }

  unhintedInk(text: string): Rect {
    this.file.register();
    const large = { ...this.settings, font: this.settings.font.replace(/[\d.]+px/, `${LARGE}px`) };
    return inkOf(measureWith(large, this.glyphText(text)), this.size / LARGE);
  }

  upright(cluster: string): UprightGlyph {
    return this.known.recall(this.known.uprights, cluster, () => {
      const { file, size, metrics } = this;
      const features = [...VERTICAL_FORMS, ...this.instance.features];
      const face = this.canPlace ? (this.verticalFace ??= this.withFeatures('vertical', features)) : this;
      const [glyph] = this.canPlace && file.directory.has('vmtx') ? face.glyphsOf(cluster, 'ltr') : [];
      const own = glyph && readVerticalMetrics(tablesOf(file.directory), glyph.id);
      if (own) {
        const baseline = verticalOrigin(file, face.instance, cluster, own) * size;
        return { face, advance: own.advance * size, baseline };
      }
      // Without metrics, a glyph takes a square if it is drawn for one, and otherwise the height of its font.
      const advance = Math.abs(this.measure(cluster, 0) - size) < 0.01 ? size : metrics.ascent + metrics.descent;
      return { face, advance, baseline: (advance + metrics.ascent - metrics.descent) / 2 };
    });
  }

  intercepts(run: TextRun, top: number, bottom: number, ignored?: RegExp): Interval[] {
    const simple = run.context ? undefined : this.placeCharacters(run);
    if (!simple && !this.canPlace) return [];
    const [face, glyphs] = simple ? [this, simple] : [this.indexed, this.place(run.text, run).glyphs];
    const intervals = glyphs.flatMap(({ character, source, x, y }) => {
      const crossing = !ignored?.test(source) && this.crossing(face, character, top - y, bottom - y);
      return crossing ? { start: x + crossing.start, end: x + crossing.end } : [];
    });
    return intervals.sort((a, b) => a.start - b.start);
  }

  /** Nothing where glyphs join or reorder, so that their places do not follow from their characters. */
  private placeCharacters(run: TextRun): PlacedGlyph[] | undefined {
    if (COMPLEX.test(run.text) && this.canPlace) return undefined;
    const characters = clustersOf(run.text);
    let [pen, previous] = [0, Infinity];
    const glyphs = (run.direction === 'rtl' ? characters.reverse() : characters).map((character) => {
      const code = character.codePointAt(0)!;
      const x = pen + this.kerning(previous, code);
      pen = x + this.measure(character, run.letterSpacing) + (code === 32 || code === 160 ? run.wordSpacing : 0);
      previous = code;
      return { character, source: character, x, y: 0 };
    });
    // A run's width may count a gap after it, so the width of its glyphs has the last word.
    const isAbout = (width: number): boolean => Math.abs(pen - width) < 1 + this.size / 8;
    const spaces = run.wordSpacing * countWordSeparators(run.text);
    return isAbout(run.width) || isAbout(this.measure(run.text, run.letterSpacing) + spaces) ? glyphs : undefined;
  }

  private crossing(face: ScaledFace, character: string, top: number, bottom: number): Interval | undefined {
    return face.known.recall(face.known.crossings, `${character}${top} ${bottom}`, () => {
      const text = face.glyphText(character);
      const ink = face.shape(text);
      const reachesBand =
        this.shows !== 'gaps' && ink.actualBoundingBoxDescent > top && -ink.actualBoundingBoxAscent < bottom;
      return reachesBand ? scanBand(face.settings, text, ink, top, bottom) : undefined;
    });
  }
}
