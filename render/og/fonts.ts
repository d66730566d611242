import { optionError } from '../../engine/host/errors.ts';
import { FontFile } from '../fonts/font-file.ts';
import { packageFile } from '../packages.ts';

export interface ImageResponseFont {
  readonly name: string;
  readonly data: ArrayBufferLike | Uint8Array;
  readonly weight?: number;
  readonly style?: 'normal' | 'italic';
  /** Not honoured. Name the font in `fontFamily`. */
  readonly lang?: string;
}

interface CardFont extends Pick<ImageResponseFont, 'weight' | 'style'> {
  readonly family: string;
  readonly data: Uint8Array;
}

let geist: ImageResponseFont | undefined;

function defaultFont(): ImageResponseFont {
  return (geist ??= { name: 'Geist', data: packageFile('@expo-google-fonts/geist/400Regular/Geist_400Regular.ttf') });
}

function isFont(font: Partial<ImageResponseFont> | undefined): boolean {
  return typeof font?.name === 'string' && typeof font.data?.byteLength === 'number';
}

function quoted(family: string): string {
  return `"${family.replace(/["\\\n]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

/** In Satori only a card's own fonts answer to a name. For any other name, generic ones too, they stand in. */
export class CardFonts {
  readonly sources: readonly CardFont[];
  private readonly lineHeights = new Map<CardFont, number | 'normal'>();

  constructor(fonts: readonly ImageResponseFont[] = []) {
    if (!Array.isArray(fonts) || !fonts.every(isFont)) {
      const message = 'The option fonts must be a list of { name, data }, with the bytes of a font as data.';
      throw optionError(message);
    }
    this.sources = (fonts.length > 0 ? fonts : [defaultFont()]).map(
      ({ name, data, weight, style }: ImageResponseFont) => ({
        family: name.toLowerCase(),
        data: data instanceof Uint8Array ? data : new Uint8Array(data),
        weight,
        style,
      }),
    );
  }

  /** The `font-family` that gives the fonts that Satori would take for this one. */
  familyFor(list: string = ''): string {
    const families = new Set(this.inOrderFor(list).map(({ family }) => quoted(family)));
    return [...(list.includes('var(') ? [list] : []), ...families, 'sans-serif', 'Twemoji'].join(', ');
  }

  /** Satori's normal line height has no gap between lines, and does not round the ascent and the descent apart. */
  lineHeightFor(list: string = ''): number | 'normal' {
    const font = this.inOrderFor(list)[0]!;
    if (!this.lineHeights.has(font)) this.lineHeights.set(font, contentHeight(font.data));
    return this.lineHeights.get(font)!;
  }

  private inOrderFor(list: string): CardFont[] {
    const names = list
      .toLowerCase()
      .split(',')
      .map((name) => name.trim().replace(/^["']|["']$/g, ''));
    return [...names.flatMap((name) => this.sources.filter(({ family }) => family === name)), ...this.sources];
  }
}

function contentHeight(data: Uint8Array): number | 'normal' {
  try {
    const { ascent, descent } = FontFile.fromBytes(data)[0]!.metrics;
    return ascent + descent;
  } catch {
    // The render warns of a damaged font.
    return 'normal';
  }
}
