import { packageFile } from '../packages.ts';
import type { Face } from './face.ts';
import { FontFile } from './font-file.ts';

/**
 * The cuts are regular, italic, bold and bold italic. Text fields are sized by `maxWidth`, in em. It is Liberation's,
 * which lacks a few very wide glyphs of these fonts.
 */
function bundledFamily(name: string, cuts: readonly (() => Buffer)[], maxWidth?: number): readonly Face[] {
  return cuts.map((read, cut) => {
    const weight = cut < 2 ? 400 : 700;
    let file: FontFile | undefined;
    return {
      weight: [weight, weight],
      stretch: [100, 100],
      isItalic: cut % 2 === 1,
      adjustments: { maxWidth },
      open: () => (file ??= FontFile.fromName(`${name} ${cut}`, read).keep()),
    };
  });
}

const TINOS = [
  () => packageFile('@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf'),
  () => packageFile('@expo-google-fonts/tinos/400Regular_Italic/Tinos_400Regular_Italic.ttf'),
  () => packageFile('@expo-google-fonts/tinos/700Bold/Tinos_700Bold.ttf'),
  () => packageFile('@expo-google-fonts/tinos/700Bold_Italic/Tinos_700Bold_Italic.ttf'),
];
const ARIMO = [
  () => packageFile('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
  () => packageFile('@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf'),
  () => packageFile('@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf'),
  () => packageFile('@expo-google-fonts/arimo/700Bold_Italic/Arimo_700Bold_Italic.ttf'),
];
const COUSINE = [
  () => packageFile('@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf'),
  () => packageFile('@expo-google-fonts/cousine/400Regular_Italic/Cousine_400Regular_Italic.ttf'),
  () => packageFile('@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf'),
  () => packageFile('@expo-google-fonts/cousine/700Bold_Italic/Cousine_700Bold_Italic.ttf'),
];

/** Tinos stands in for Liberation Serif, which leaves a gap for a missing character where Tinos draws a box. */
export const SERIF: readonly Face[] = bundledFamily('Tinos', TINOS, 1.82).map((face) => ({
  ...face,
  hasBlankNotdef: true,
}));
export const SANS_SERIF = bundledFamily('Arimo', ARIMO, 1.85);
const MONOSPACE = bundledFamily('Cousine', COUSINE);
export const EMOJI = bundledFamily('Twemoji', [() => packageFile('twemoji-colr-font/twemoji.woff2')]);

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
  ...named(SERIF, 'tinos', 'times', 'times new roman', 'liberation serif', 'serif'),
  ...named(SANS_SERIF, 'arimo', 'arial', 'helvetica', 'liberation sans', 'sans', 'sans-serif'),
  ...named(MONOSPACE, 'cousine', 'courier', 'courier new', 'liberation mono', 'monospace'),
  ...named(EMOJI, 'twemoji'),
]);
