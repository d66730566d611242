import { clusterEnd, countWordSeparators } from '../../engine/host/clusters.ts';
import type {
  FaceRange,
  Font,
  FontDescription,
  FontFamily,
  FontMetrics,
  ShapeOptions,
  TextRun,
} from '../../engine/host/fonts.ts';
import { SERIF } from './bundled.ts';
import { isSequence, presentationOf, type Presentation } from './emoji.ts';
import { isInRange, matchFaces, type Face } from './face.ts';
import type { FeatureValues } from './feature-values.ts';
import type { FontFile } from './font-file.ts';
import { adjustedSize } from './metrics.ts';
import { ScaledFace } from './scaled-face.ts';

/** Where a page's faces come from. */
export interface FaceSource {
  readonly featureValues: FeatureValues;
  family(family: FontFamily): readonly Face[];
  /** The families to try for a character that the named ones lack. */
  fallbacks(codePoint: number, isEmoji: boolean, language: string): Iterable<readonly Face[]>;
  /** The face's font, ready for Skia. */
  open(face: Face): FontFile | undefined;
  /** The face has been asked for and is not there yet. Those after it may never be needed. */
  isLoading(face: Face): boolean;
  reportMissing(codePoint: number, language: string): void;
}

/** Each missing character is looked for in every family, so a list longer than any real one is cut short. */
const MOST_FAMILIES = 256;
const SPACE = 0x20;
const PLAIN_ASCII = /^[ -~\t\n]*$/;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\t\n\r\u2028\u2029]/u;
const WIDE_OR_NARROW_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/;

/** The shaper makes other spaces from the plain one, and an accented letter from its parts. */
function canDraw(file: FontFile, codePoint: number): boolean {
  if (file.has(codePoint)) return true;
  const character = String.fromCodePoint(codePoint);
  if (WIDE_OR_NARROW_SPACE.test(character)) return file.has(SPACE);
  if (character === '\u2011') return file.has(0x2010);
  const parts = [...character.normalize('NFD')];
  return parts.length > 1 && parts.every((part) => file.has(part.codePointAt(0)!));
}

/** CSS Fonts §5: for each cluster, the first face that has all of it. */
export class FallbackFont implements Font {
  readonly primary: ScaledFace;
  readonly metrics: FontMetrics;
  private readonly primaryFace: Face;
  private readonly isPrimaryEnoughForAscii: boolean;
  private readonly matches: (readonly Face[] | undefined)[] = [];
  private readonly scaled = new Map<Face, ScaledFace>();
  private readonly byCluster = new Map<string, ScaledFace | undefined>();

  constructor(
    private readonly description: FontDescription,
    private readonly source: FaceSource,
  ) {
    const passed: Face[] = [];
    let found: Face | undefined;
    for (const face of this.namedFaces()) {
      passed.push(face);
      if (isInRange(face, SPACE) && source.open(face)) found = face;
      if (found || source.isLoading(face)) break;
    }
    this.primaryFace = found ?? matchFaces(SERIF, description)[0]!;
    this.primary = this.scale(this.primaryFace, source.open(this.primaryFace)!);
    this.metrics = this.primary.metrics;
    const takesAscii = (face: Face): boolean => face.unicodeRange?.some(([min]) => min < 0x7f) ?? false;
    this.isPrimaryEnoughForAscii =
      this.primary.file.hasAscii &&
      (this.primaryFace.unicodeRange?.some(([min, max]) => min <= SPACE && max >= 0x7e) ?? true) &&
      !passed.some((face) => face !== found && takesAscii(face));
  }

  /** A family is looked up only when those before it have failed, since that may mean searching the machine. */
  private *namedFaces(): Generator<Face> {
    const { description, matches, source } = this;
    for (const [index, family] of description.families.slice(0, MOST_FAMILIES).entries()) {
      yield* (matches[index] ??= matchFaces(source.family(family), description));
    }
  }

  private *candidates(codePoint: number, isEmoji: boolean): Generator<Face> {
    yield* this.namedFaces();
    yield this.primaryFace;
    const { source, description } = this;
    for (const family of source.fallbacks(codePoint, isEmoji, description.language)) {
      yield* matchFaces(family, description);
    }
  }

  /** CSS Fonts §6.8: the names of alternates have a meaning only in the family that they are defined for. */
  private describe(face: Face): FontDescription {
    const { description, matches, source } = this;
    const { alternates, families, features } = description;
    const family = alternates.length > 0 && families[matches.findIndex((faces) => faces?.includes(face))];
    if (!family) return description;
    return { ...description, features: [...source.featureValues.featuresOf(family.name, alternates), ...features] };
  }

  private scale(face: Face, file: FontFile): ScaledFace {
    const known = this.scaled.get(face);
    if (known) return known;
    const description = this.describe(face);
    let scaled = ScaledFace.of(face, file, description);
    if (description.sizeAdjust) {
      const size = adjustedSize(description.size, description.sizeAdjust, scaled, this.primary ?? scaled);
      scaled = ScaledFace.of(face, file, { ...description, size });
    }
    this.scaled.set(face, scaled);
    return scaled;
  }

  /** The first face that has the characters, as `accept` gives it back. */
  private find(
    codePoints: readonly number[],
    isEmoji: boolean,
    accept: (face: ScaledFace) => ScaledFace | undefined = (face) => face,
  ): ScaledFace | undefined {
    for (const face of this.candidates(codePoints[0]!, isEmoji)) {
      if (!isInRange(face, codePoints[0]!)) continue;
      const file = this.source.open(face);
      if (this.source.isLoading(face)) return this.primary;
      const found = file && codePoints.every((each) => canDraw(file, each)) && accept(this.scale(face, file));
      if (found) return found;
    }
    return undefined;
  }

  /** CSS Fonts §5.3: a presentation that is asked for comes before the order of the families. So does a whole emoji. */
  private findPresented(cluster: string, codePoints: number[], wanted: Presentation): ScaledFace | undefined {
    if (!wanted.isRequired) return undefined;
    const suits = (face: ScaledFace): ScaledFace | undefined =>
      face.file.isColor === wanted.isEmoji ? face : undefined;
    const whole = wanted.isEmoji && isSequence(cluster);
    return (
      (whole ? this.find(codePoints, true, (face) => suits(face)?.drawingAsOne(cluster)) : undefined) ??
      this.find(codePoints, wanted.isEmoji, suits)
    );
  }

  /** Nothing for a cluster that shows nothing, and so may go with any face. */
  private faceFor(cluster: string): ScaledFace | undefined {
    const codePoints = [...cluster].filter((each) => !INVISIBLE.test(each)).map((each) => each.codePointAt(0)!);
    if (codePoints.length === 0) return undefined;
    const presentation = presentationOf(cluster, this.description.emoji);
    const face =
      this.findPresented(cluster, codePoints, presentation) ??
      this.find(codePoints, presentation.isEmoji) ??
      this.find(codePoints.slice(0, 1), presentation.isEmoji);
    if (face) return face;
    this.source.reportMissing(codePoints[0]!, this.description.language);
    return ScaledFace.of(this.primaryFace, this.primary.file, this.description, true);
  }

  itemize(text: string): FaceRange[] {
    if (this.isPrimaryEnoughForAscii && PLAIN_ASCII.test(text)) return [{ face: this.primary, end: text.length }];
    const ranges: FaceRange[] = [];
    let current: ScaledFace | undefined;
    for (let start = 0; start < text.length;) {
      const cluster = text.slice(start, clusterEnd(text, start));
      let face = this.byCluster.get(cluster);
      if (!face && !this.byCluster.has(cluster)) this.byCluster.set(cluster, (face = this.faceFor(cluster)));
      if (face && current && face !== current) ranges.push({ face: current, end: start });
      current = face ?? current;
      start += cluster.length;
    }
    ranges.push({ face: current ?? this.primary, end: text.length });
    return ranges;
  }

  shape(text: string, { direction, letterSpacing, wordSpacing, context }: ShapeOptions): TextRun[] {
    const ranges = text ? this.itemize(text) : [];
    return ranges.map(({ face, end }, index) => {
      const part = text.slice(ranges[index - 1]?.end ?? 0, end);
      // What is in another face does not shape with this one.
      const options = { direction, letterSpacing, wordSpacing, context: ranges.length === 1 ? context : undefined };
      if (options.context) return { text: part, face, width: face.measurePart(part, options), ...options };
      const spaces = wordSpacing && countWordSeparators(part);
      return { text: part, face, width: face.measure(part, letterSpacing) + spaces * wordSpacing, ...options };
    });
  }
}
