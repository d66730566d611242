import { createRequire } from 'node:module';
import type { Face } from './face.ts';
import { FontFile } from './font-file.ts';

const packages = createRequire(import.meta.url);

function bundledFace(specifier: string, weight: number, isItalic: boolean, maxWidth?: number): Face {
  let file: FontFile | undefined;
  return {
    weight: [weight, weight],
    stretch: [100, 100],
    isItalic,
    adjustments: { maxWidth },
    open: () => (file ??= FontFile.fromPath(packages.resolve(specifier)).keep()),
  };
}

/** Text fields are sized by `maxWidth`, in em. It is Liberation's, which lacks a few very wide glyphs of these fonts. */
function bundledFamily(name: string, maxWidth?: number): readonly Face[] {
  return ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'].map((cut) =>
    bundledFace(
      `@expo-google-fonts/${name.toLowerCase()}/${cut}/${name}_${cut}.ttf`,
      parseInt(cut),
      cut.endsWith('Italic'),
      maxWidth,
    ),
  );
}

/** Tinos stands in for Liberation Serif, which leaves a gap for a missing character where Tinos draws a box. */
export const SERIF: readonly Face[] = bundledFamily('Tinos', 1.82).map((face) => ({ ...face, hasBlankNotdef: true }));
export const SANS_SERIF = bundledFamily('Arimo', 1.85);
const MONOSPACE = bundledFamily('Cousine');
export const EMOJI: readonly Face[] = [bundledFace('twemoji-colr-font/twemoji.woff2', 400, false)];

/** `cursive`, `fantasy` and the `ui-` families have no font, so the next family in the list is used. */
export const GENERIC_FAMILIES: ReadonlyMap<string, readonly Face[]> = new Map([
  ['serif', SERIF],
  ['sans-serif', SANS_SERIF],
  ['system-ui', SANS_SERIF],
  ['monospace', MONOSPACE],
]);

const named = (faces: readonly Face[], ...names: string[]): [string, readonly Face[]][] =>
  names.map((name) => [name, faces]);

/** The bundled fonts have the metrics of Times, Arial and Courier, and answer to those names too. */
export const NAMED_FAMILIES: ReadonlyMap<string, readonly Face[]> = new Map([
  ...named(SERIF, 'tinos', 'times', 'times new roman', 'liberation serif'),
  ...named(SANS_SERIF, 'arimo', 'arial', 'helvetica', 'liberation sans', 'sans'),
  ...named(MONOSPACE, 'cousine', 'courier', 'courier new', 'liberation mono'),
  ...named(EMOJI, 'twemoji'),
]);
