import { clamp } from '../../engine/geometry/scalar.ts';
import { BoundedCache } from '../../engine/host/cache.ts';
import type {
  FontDescription,
  FontMetrics,
  FontSetting,
  Interval,
  SizedFace,
  TextRun,
} from '../../engine/host/fonts.ts';
import type { Face, FaceAdjustments } from './face.ts';
import type { FontFile } from './font-file.ts';
import { Measurements } from './measurements.ts';
import { measureWith, scanBand, type FaceSettings } from './ruler.ts';

/** A face that stands in for characters that no font has shows boxes or gaps. */
type Shows = 'glyphs' | 'boxes' | 'gaps';

const LONGEST_REMEMBERED_WORD = 48;
/** No font has this noncharacter, so it shows as the font's own sign for a missing glyph. */
const MISSING = '\uffff';

const MOST_FACES_OF_A_FILE = 96;
const ORDINARY_KEY_LENGTH = 512;
/** A file's faces go when it does, and never keep it alive. */
const facesByFile = new WeakMap<FontFile, BoundedCache<string, ScaledFace>>();

/** Alphabets and punctuation. Scripts that join or stack are not a matter of pairs, and a soft hyphen is not there at all. */
function kernsInPairs(code: number): boolean {
  return code < 0x590 ? code !== 0xad : code >= 0x2010 && code <= 0x2027;
}

function serializeSettings(...lists: (readonly FontSetting[] | undefined)[]): string {
  const settings = lists.flatMap((list) => list ?? []);
  return settings.map(({ tag, value }) => `${JSON.stringify(tag)} ${value}`).join(', ') || 'normal';
}

/** Skia sees each font as a family of one regular face, so asking it for bold or italic fakes them, or moves an axis. */
function settingsOf(face: Face, file: FontFile, description: FontDescription, size: number): FaceSettings {
  const { axes, weight: ownWeight, isItalic } = file.identity;
  const { synthesis, style } = description;
  const weights = face.adjustments?.hasAutoWeight ? ownWeight : face.weight;
  const widths = face.adjustments?.hasAutoStretch ? file.identity.stretch : face.stretch;
  const fakesBold = synthesis.weight && description.weight >= 600 && face.weight[1] < 600 && ownWeight[1] < 600;
  const fakedWeight = fakesBold ? 700 : 400;
  const weight = axes.has('wght') ? clamp(description.weight, ...weights) : fakedWeight;
  const slants =
    style !== 'normal' && !isItalic && (axes.has('slnt') || axes.has('ital') || (synthesis.style && !face.isItalic));
  const width = axes.has('wdth') ? [{ tag: 'wdth', value: clamp(description.stretch, ...widths) }] : [];
  return {
    font: `${slants ? 'italic ' : ''}${Math.round(weight)} ${size.toFixed(4)}px ${file.alias}`,
    fontFeatureSettings: serializeSettings(face.adjustments?.features, description.features),
    fontVariationSettings: serializeSettings(width, face.adjustments?.variations, description.variations),
    fontVariantCaps: description.caps as FaceSettings['fontVariantCaps'],
    fontOpticalSizing: description.hasOpticalSizing ? 'auto' : 'none',
  };
}

/** A font file with a size and settings. Pages share it, and with it the widths of the words that it has measured. */
export class ScaledFace implements SizedFace {
  readonly key: string;
  readonly size: number;
  readonly metrics: FontMetrics;
  readonly file: FontFile;
  readonly settings: FaceSettings;
  readonly shows: Shows;
  private readonly known = new Measurements();

  private constructor(
    key: string,
    file: FontFile,
    size: number,
    settings: FaceSettings,
    adjustments: FaceAdjustments,
    shows: Shows,
  ) {
    this.key = key;
    this.file = file;
    this.size = size;
    this.settings = settings;
    this.shows = shows;
    this.metrics = this.scaleMetrics(adjustments);
  }

  static of(face: Face, file: FontFile, description: FontDescription, isLastResort: boolean = false): ScaledFace {
    const { adjustments = {} } = face;
    // Browsers keep two decimals of a font size.
    const size = Math.floor(description.size * (adjustments.sizeAdjust ?? 1) * 100 + 1e-4) / 100;
    const settings = settingsOf(face, file, description, size);
    const missing = face.hasBlankNotdef ? 'gaps' : 'boxes';
    const shows = isLastResort ? missing : 'glyphs';
    const { ascent, descent, lineGap } = adjustments;
    const key = [...Object.values(settings), ascent, descent, lineGap, shows].join(';');
    const faces = facesByFile.get(file) ?? new BoundedCache<string, ScaledFace>(MOST_FACES_OF_A_FILE);
    facesByFile.set(file, faces);
    // A page can make the lists of features and variations as long as it likes.
    const cost = Math.ceil(key.length / ORDINARY_KEY_LENGTH);
    return faces.get(key) ?? faces.add(key, new ScaledFace(key, file, size, settings, adjustments, shows), cost);
  }

  /** Ascent, descent and line gap are each rounded, as in Chromium. */
  private scaleMetrics(overrides: FaceAdjustments): FontMetrics {
    const { size } = this;
    const design = this.file.metrics;
    const rounded = (name: 'ascent' | 'descent' | 'lineGap'): number =>
      Math.round((overrides[name] ?? design[name]) * size);
    const heightOf = (letter: string, share: number | undefined, otherwise: number): number => {
      if (share !== undefined || size === 0 || !this.file.has(letter.charCodeAt(0))) return (share ?? otherwise) * size;
      return this.shape(letter).actualBoundingBoxAscent;
    };
    return {
      ascent: rounded('ascent'),
      descent: rounded('descent'),
      lineGap: rounded('lineGap'),
      xHeight: heightOf('x', design.xHeight, 0.5),
      capHeight: heightOf('H', design.capHeight, design.ascent),
      zeroWidth: this.file.has(0x30) ? this.measure('0', 0) : size / 2,
      averageWidth: design.averageWidth * size,
      maxWidth: (overrides.maxWidth ?? design.maxWidth) * size,
      underlineOffset: design.underlineOffset * size,
      underlineThickness: design.underlineThickness * size,
    };
  }

  /** What to hand to Skia for a text. Left to itself, Skia would look for a missing character among the machine's fonts. */
  glyphText(text: string): string {
    return this.shows !== 'glyphs' ? text.replace(/[^\u202d\u202e]/gu, MISSING) : text;
  }

  private shape(text: string, letterSpacing?: number): ReturnType<typeof measureWith> {
    this.file.register();
    return measureWith(this.settings, text, letterSpacing);
  }

  measure(text: string, letterSpacing: number): number {
    const known = this.known.widths.get(letterSpacing)?.get(text);
    if (known !== undefined) return known;
    if (this.size === 0) return letterSpacing * text.length;
    const { width } = this.shape(this.glyphText(text), letterSpacing);
    if (text.length > LONGEST_REMEMBERED_WORD) return width;
    this.known.makeRoom();
    if (!this.known.widths.has(letterSpacing)) this.known.widths.set(letterSpacing, new Map());
    // A slice of a string keeps the whole alive, and the whole may be a document.
    this.known.widths.get(letterSpacing)!.set(Buffer.from(text, 'utf16le').toString('utf16le'), width);
    return width;
  }

  kerning(first: number, second: number): number {
    if (!kernsInPairs(first) || !kernsInPairs(second)) return 0;
    const key = first * 0x4000 + second;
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

  intercepts(run: TextRun, top: number, bottom: number): Interval[] {
    const intervals: Interval[] = [];
    let [x, previous] = [0, Infinity];
    for (const character of run.direction === 'rtl' ? [...run.text].reverse() : run.text) {
      const code = character.codePointAt(0)!;
      x += this.kerning(previous, code);
      const crossing = this.crossing(character, top, bottom);
      if (crossing) intervals.push({ start: x + crossing.start, end: x + crossing.end });
      x += this.measure(character, run.letterSpacing) + (code === 32 || code === 160 ? run.wordSpacing : 0);
      previous = code;
    }
    // Where glyphs join or reorder, their places do not follow from their characters.
    return Math.abs(x - run.width) < 1 + this.size / 8 ? intervals : [];
  }

  private crossing(character: string, top: number, bottom: number): Interval | undefined {
    const key = `${character}${top} ${bottom}`;
    if (this.known.crossings.has(key)) return this.known.crossings.get(key);
    const text = this.glyphText(character);
    const ink = this.shape(text);
    const reachesBand =
      this.shows !== 'gaps' && ink.actualBoundingBoxDescent > top && -ink.actualBoundingBoxAscent < bottom;
    const crossing = reachesBand ? scanBand(this.settings, text, ink, top, bottom) : undefined;
    this.known.makeRoom();
    this.known.crossings.set(key, crossing);
    return crossing;
  }
}
