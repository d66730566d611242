import { optionalFile } from '../packages.ts';
import type { Face } from './face.ts';
import { FontFile } from './font-file.ts';
import { inLanguageOrder } from './languages.ts';
import { filesOf, NOTO_PACKAGES, packageName, type NotoPackage } from './noto-packages.ts';

/** All but the scripts and punctuation of the bundled fonts, emoji and private use. */
const BEYOND_BUNDLED = /[\u0530-\u1cff\u2190-\ud83b\ud840-\ud8bf\uf900-\ufdff\ufe10-\uffef]/;
const CJK_SCRIPTS = /(?<Han>\p{sc=Han})|(?<Hiragana>\p{sc=Hira})|(?<Katakana>\p{sc=Kana})|(?<Hangul>\p{sc=Hang})/u;
const BY_FAMILY = new Map(NOTO_PACKAGES.map((noto) => [noto.family.toLowerCase(), noto]));

/** A package is looked for once in the life of the process, as the machine's fonts are. */
const families = new Map<NotoPackage, readonly Face[]>();
const patterns = new Map<NotoPackage, RegExp>();

function packagedFace(specifier: string, weight: number): Face {
  let file: FontFile | undefined;
  let loading: Promise<void> | undefined;
  const load = async (): Promise<void> => {
    const bytes = await optionalFile(specifier);
    try {
      file = bytes && FontFile.fromName(specifier, () => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    } catch {
      // A damaged package is as good as none, and the warning for the missing glyph names it.
    }
    face.load = undefined;
  };
  const identity = { weight: [weight, weight], stretch: [100, 100], isItalic: false } as const;
  const face: Face = { ...identity, open: () => file, load: () => (loading ??= load()) };
  return face;
}

function familyOf(noto: NotoPackage): readonly Face[] {
  if (!families.has(noto)) {
    const faces = filesOf(noto).map((specifier, cut) => packagedFace(specifier, cut === 0 ? 400 : 700));
    families.set(noto, faces);
  }
  return families.get(noto)!;
}

function packagesFor(codePoint: number, language: string): readonly NotoPackage[] {
  const character = String.fromCodePoint(codePoint);
  if (!mayNeedNoto(character)) return [];
  const having = NOTO_PACKAGES.filter((noto) => {
    if (!patterns.has(noto)) patterns.set(noto, new RegExp(`[${noto.characters}]`, 'u'));
    return patterns.get(noto)!.test(character);
  });
  return inLanguageOrder(having, codePoint, language, (noto) => noto.language);
}

export function mayNeedNoto(text: string): boolean {
  return BEYOND_BUNDLED.test(text);
}

export function isNotoFamily(name: string): boolean {
  return BY_FAMILY.has(name.toLowerCase());
}

/** The families that would have a character if their packages were installed, the best for the language first. */
export function notoFamiliesFor(codePoint: number, language: string): (readonly Face[])[] {
  return packagesFor(codePoint, language).map(familyOf);
}

/** The family of a lower-case name, if its package is installed. Where `mayLoad`, also if that is not known yet. */
export function notoFamilyNamed(name: string, mayLoad: boolean): readonly Face[] | undefined {
  const noto = BY_FAMILY.get(name);
  const faces = noto && familyOf(noto).filter((face) => face.open() ?? (mayLoad && face.load));
  return faces?.length ? faces : undefined;
}

export function missingGlyphMessage(codePoint: number, language: string): string {
  const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
  const character = String.fromCodePoint(codePoint);
  const name = /\p{C}/u.test(character) ? code : `"${character}" (${code})`;
  const cure = 'with the option fonts or an @font-face rule.';
  const [noto] = packagesFor(codePoint, language);
  if (!noto) return `No font has the character ${name}. Add one that does, ${cure}`;
  const script = Object.entries(CJK_SCRIPTS.exec(character)?.groups ?? {}).find(([, match]) => match)?.[0];
  return `No font has the ${script ?? noto.script} character ${name}. Run "npm install ${packageName(noto)}", or add a font ${cure}`;
}
