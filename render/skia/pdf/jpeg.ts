import type { Size } from '../../../engine/geometry/rect.ts';

/** A JPEG that the DCTDecode filter of PDF can read. */
export interface Jpeg extends Size {
  readonly components: 1 | 3 | 4;
  /** Without its metadata, which may tell where the photo was taken, and which some viewers would turn it by again. */
  readonly data: Buffer;
  /** Its ICC profile. */
  readonly profile: Buffer | undefined;
}

const START_OF_IMAGE = 0xffd8;
const END_OF_IMAGE = Buffer.of(0xff, 0xd9);
const START_OF_SCAN = 0xda;
/** Baseline, extended and progressive, all with Huffman codes. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const [JFIF, ICC, ADOBE] = [0xe0, 0xe2, 0xee];
const ICC_LABEL = 'ICC_PROFILE\0';

interface Segment {
  readonly marker: number;
  /** With the four bytes of its marker and length. */
  readonly bytes: Buffer;
}

/** Nothing for other formats, for rare kinds of JPEG, and for one that is cut short. */
export function readJpeg(bytes: Uint8Array): Jpeg | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.length < 4 || file.readUInt16BE(0) !== START_OF_IMAGE) return undefined;
  const segments: Segment[] = [];
  let at = 2;
  while (at + 4 <= file.length && file[at] === 0xff && file[at + 1] !== START_OF_SCAN) {
    const end = at + 2 + file.readUInt16BE(at + 2);
    segments.push({ marker: file[at + 1]!, bytes: file.subarray(at, end) });
    at = end;
  }
  const frame = segments.find(({ marker }) => FRAMES.includes(marker))?.bytes;
  const [precision, components] = [frame?.[4], frame?.[9]];
  // Phones append depth maps and even films.
  const end = file.indexOf(END_OF_IMAGE, at);
  if (!frame || precision !== 8 || file[at + 1] !== START_OF_SCAN || end < 0) return undefined;
  if (components !== 1 && components !== 3 && components !== 4) return undefined;

  const kept = segments.filter(({ marker }) => marker <= JFIF || marker === ADOBE).map((segment) => segment.bytes);
  const data = Buffer.concat([file.subarray(0, 2), ...kept, file.subarray(at, end), END_OF_IMAGE]);
  const profile = profileIn(segments, components);
  return { width: frame.readUInt16BE(7), height: frame.readUInt16BE(5), components, data, profile };
}

/** A profile comes in numbered parts. One for another colour space than the image's is ignored, as in browsers. */
function profileIn(segments: readonly Segment[], components: Jpeg['components']): Buffer | undefined {
  const numberAt = 4 + ICC_LABEL.length;
  const parts = segments
    .filter(({ marker, bytes }) => marker === ICC && bytes.toString('latin1', 4, numberAt) === ICC_LABEL)
    .toSorted((a, b) => a.bytes[numberAt]! - b.bytes[numberAt]!);
  const profile = Buffer.concat(parts.map(({ bytes }) => bytes.subarray(numberAt + 2)));
  return profile.toString('latin1', 16, 20) === { 1: 'GRAY', 3: 'RGB ', 4: 'CMYK' }[components] ? profile : undefined;
}
