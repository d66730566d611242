import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createCanvas } from '@napi-rs/canvas';
import type { LoadOptions } from '../../render/index.ts';
import type { Random } from './random.ts';

/** A sound font or image, and the bytes to overwrite in it. */
export interface Damage {
  readonly file: keyof typeof FILES;
  /** `part` chooses one of a font's tables. Offsets wrap around. */
  readonly edits: readonly { readonly part: number; readonly offset: number; readonly byte: number }[];
}

const FONT = '@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf';
/** A JPEG's start, and a segment that turns it a quarter. */
const EXIF = 'ffd8ffe1002245786966000049492a0008000000010012010300010000000600000000000000';
const GAMMA_CHUNK = '0000000467414d410000b18f0bfc6105';
/** One blue pixel of 32 bits, after the header that BMP and ICO share. An icon's height counts its mask too. */
const bitmap = (height: number): string => `28000000010000000${height}00000001002000${'0'.repeat(48)}ff0000ff`;
const PNG_HEADER_END = 33;

const hex = (digits: string): Buffer => Buffer.from(digits, 'hex');

const FILES = {
  font: () => readFileSync(createRequire(import.meta.url).resolve(FONT)),
  jpeg: () => Buffer.concat([hex(EXIF), createCanvas(3, 2).encodeSync('jpeg').subarray(2)]),
  webp: () => createCanvas(3, 2).encodeSync('webp'),
  gif: () => createCanvas(3, 2).encodeSync('gif'),
  bmp: () => hex(`424d3a0000000000000036000000${bitmap(1)}`),
  ico: () => hex(`00000100010001010000010020003000000016000000${bitmap(2)}00000000`),
  png() {
    const png = createCanvas(3, 2).encodeSync('png');
    return Buffer.concat([png.subarray(0, PNG_HEADER_END), hex(GAMMA_CHUNK), png.subarray(PNG_HEADER_END)]);
  },
};

export function drawDamage(random: Random): Damage {
  const edits = random.several(1, 4, () => ({
    part: random.below(32),
    offset: random.below(random.pick([16, 64, 1024])),
    byte: random.pick([0, 1, 127, 128, 255, random.below(256)]),
  }));
  return { file: random.pick(Object.keys(FILES) as Damage['file'][]), edits };
}

/** Where the table directory and each table start. */
function partsOf(font: Buffer): number[] {
  return [0, ...Array.from({ length: font.readUInt16BE(4) }, (_, index) => font.readUInt32BE(20 + 16 * index))];
}

/** The options that make a page use the damaged file. */
export function optionsFor({ file, edits }: Damage): LoadOptions {
  const bytes = FILES[file]();
  const parts = file === 'font' ? partsOf(bytes) : [0];
  for (const { part, offset, byte } of edits) bytes[(parts[part % parts.length]! + offset) % bytes.length] = byte;
  if (file === 'font') return { fonts: [{ data: bytes, family: 'damaged' }], css: '* { font-family: damaged }' };
  const image = `url(data:;base64,${bytes.toString('base64')})`;
  return { css: `:root { background: ${image} } body { background: ${image}; image-orientation: none }` };
}
