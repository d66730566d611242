import { clamp } from '../../engine/geometry/scalar.ts';
import { DEFAULT_SLANT, type FontDescription, type FontSetting } from '../../engine/host/fonts.ts';
import { slantOf, type Face } from './face.ts';
import type { FontFile } from './font-file.ts';
import type { FaceSettings } from './ruler.ts';

/** All that chooses and shapes the glyphs of a font file. Skia and HarfBuzz are each told the same. */
export interface Instance {
  readonly size: number;
  /** Skia sees each font as a family of one regular face, so asking it for bold or italic fakes them. */
  readonly fakesBold: boolean;
  readonly fakesItalic: boolean;
  readonly caps: string;
  readonly language: string;
  /** The later setting of a tag wins. */
  readonly features: readonly FontSetting[];
  readonly variations: readonly FontSetting[];
}

/** CSS Fonts §7.2: the axes that the description's own properties set. */
function impliedVariations(face: Face, { identity }: FontFile, description: FontDescription): FontSetting[] {
  const slant = slantOf(description);
  const usesItal = description.style === 'italic' || !identity.axes.has('slnt');
  const values = {
    wght: clamp(description.weight, ...(face.adjustments?.hasAutoWeight ? identity : face).weight),
    wdth: clamp(description.stretch, ...(face.adjustments?.hasAutoStretch ? identity : face).stretch),
    opsz: description.hasOpticalSizing ? description.size : undefined,
    ital: slant > 0 && usesItal ? 1 : undefined,
    // OpenType's angle runs the other way.
    slnt: slant === 0 && !face.slant ? undefined : -clamp(slant, ...(face.slant ?? [slant, slant])),
  };
  return Object.entries(values).flatMap(([tag, value]) =>
    value !== undefined && identity.axes.has(tag) ? { tag, value } : [],
  );
}

function shapingLanguage({ language, languageOverride }: FontDescription): string {
  // HarfBuzz reads the tag of a language system from this private subtag.
  if (languageOverride) return `en-x-hbot-${Buffer.from(languageOverride.padEnd(4)).toString('hex')}`;
  // Left to itself, Skia would take the machine's language.
  return /^[a-z]{2,3}(?:-[a-z\d]{1,8}){0,3}(?![a-z\d])/.exec(language.replaceAll('_', '-'))?.[0] ?? 'en';
}

export function instanceOf(face: Face, file: FontFile, description: FontDescription): Instance {
  const { axes, weight: ownWeight, isItalic } = file.identity;
  const { adjustments = {} } = face;
  const { synthesis, weight } = description;
  const isBold = axes.has('wght') || face.weight[1] >= 600 || ownWeight[1] >= 600;
  const isSlanted = isItalic || face.isItalic || axes.has('slnt') || axes.has('ital');
  return {
    // Browsers keep two decimals of a font size.
    size: Math.floor(description.size * (adjustments.sizeAdjust ?? 1) * 100 + 1e-4) / 100,
    fakesBold: synthesis.weight && weight >= 600 && !isBold,
    // Chromium fakes one angle only, and for none that is less.
    fakesItalic: synthesis.style && slantOf(description) >= DEFAULT_SLANT && !isSlanted,
    caps: description.caps,
    language: shapingLanguage(description),
    features: [...(adjustments.features ?? []), ...description.features],
    variations: [
      ...impliedVariations(face, file, description),
      ...(adjustments.variations ?? []),
      ...description.variations,
    ],
  };
}

function serializeSettings(settings: readonly FontSetting[]): string {
  return settings.map(({ tag, value }) => `${JSON.stringify(tag)} ${value}`).join(', ') || 'normal';
}

export function settingsOf(file: FontFile, instance: Instance): FaceSettings {
  const { fakesItalic, fakesBold, size } = instance;
  return {
    font: `${fakesItalic ? 'italic ' : ''}${fakesBold ? 700 : 400} ${size.toFixed(4)}px ${file.alias}`,
    fontFeatureSettings: serializeSettings(instance.features),
    fontVariationSettings: serializeSettings(instance.variations),
    fontVariantCaps: instance.caps as FaceSettings['fontVariantCaps'],
    lang: instance.language,
  };
}
