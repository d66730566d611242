const SIGNATURE_LENGTH = 8;
/** A length, a type and a checksum. */
const CHUNK_OVERHEAD = 12;
/** The gamma of 1/2.2 that encoders write when they mean sRGB, as PNG stores it. */
const SRGB_GAMMA = 45_455;

/**
 * Browsers take a PNG whose only colour information is that gamma to be sRGB, so its colours match those of CSS. Skia
 * would convert it, and shift them. Any other bytes come back as they are.
 */
export function withoutSrgbGamma(bytes: Uint8Array): Uint8Array {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.toString('latin1', 1, 4) !== 'PNG') return bytes;
  let gammaAt: number | undefined;
  for (let at = SIGNATURE_LENGTH; at + CHUNK_OVERHEAD <= file.length; at += CHUNK_OVERHEAD + file.readUInt32BE(at)) {
    const type = file.toString('latin1', at + 4, at + 8);
    if (type === 'cHRM') return bytes;
    if (type === 'IDAT') break;
    if (type === 'gAMA' && Math.abs(file.readUInt32BE(at + 8) / SRGB_GAMMA - 1) < 0.05) gammaAt = at;
  }
  if (gammaAt === undefined) return bytes;
  return Buffer.concat([file.subarray(0, gammaAt), file.subarray(gammaAt + CHUNK_OVERHEAD + 4)]);
}
