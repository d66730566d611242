import path from 'node:path';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { toFontSource, type FontSource, type LoadOptions } from '../options.ts';
import type { Face } from './face.ts';
import { FontFile } from './font-file.ts';
import type { FontIdentity, Range } from './tables.ts';

export type GivenFace = Face & Pick<FontIdentity, 'families' | 'names' | 'language'>;

const NAMED_WEIGHTS = new Map(Object.entries({ normal: 400, bold: 700 }));

/** A number, `normal`, `bold`, or a range such as `'100 900'`. */
function weightRange(weight: number | string): Range {
  const words = String(weight).trim().split(/\s+/);
  const [min = NaN, max = min] = words.map((word) => NAMED_WEIGHTS.get(word) ?? Number(word));
  if (words.length <= 2 && min >= 1 && min <= max && max <= 1000) return [min, max];
  throw new SkewboxError(
    'INVALID_OPTION',
    `The weight of a font must be from 1 to 1000, or a range such as "100 900", not ${JSON.stringify(weight)}.`,
  );
}

function openFonts({ file, data }: FontSource, warn: (warning: Warning) => void): readonly FontFile[] {
  if (!(data instanceof Uint8Array) && typeof file !== 'string') {
    throw new SkewboxError('INVALID_OPTION', 'Each of the option fonts needs a file, as a path, or data, as bytes.');
  }
  try {
    return data ? FontFile.fromBytes(data) : FontFile.fromPath(path.resolve(file!));
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') {
      throw new SkewboxError('FILE_NOT_FOUND', `The font file ${file} does not exist. Check the option fonts.`);
    }
    if (syscall) {
      throw new SkewboxError('READ_FAILED', `Could not read the font file ${file}: ${message}`, { cause: error });
    }
    warn({ code: 'RESOURCE_FAILED', message: `The font ${file ?? 'given as bytes'} is not used: ${message}.` });
    return [];
  }
}

/** The faces of the `fonts` option, with each font of a collection. What the option does not say of one, the font's own tables do. */
export function givenFaces(fonts: LoadOptions['fonts'] = [], warn: (warning: Warning) => void): GivenFace[] {
  return fonts.flatMap((font) => {
    const source = toFontSource(font);
    return openFonts(source, warn).map((file) => {
      const { identity } = file;
      return {
        families: source.family === undefined ? identity.families : [String(source.family).toLowerCase()],
        names: identity.names,
        language: identity.language,
        weight: source.weight === undefined ? identity.weight : weightRange(source.weight),
        stretch: identity.stretch,
        isItalic: source.style === undefined ? identity.isItalic : source.style !== 'normal',
        open: () => file,
      };
    });
  });
}
