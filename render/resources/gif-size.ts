import type { Size } from '../../engine/geometry/rect.ts';

const HEADER_LENGTH = 13;
const [EXTENSION, FRAME] = [0x21, 0x2c];

/** The size that a GIF decodes to. Its first frame may reach past the `screen` in its header, and the image grows to fit. */
export function gifSize(bytes: Uint8Array, screen: Size): Size {
  const flags = bytes[10] ?? 0;
  let at = HEADER_LENGTH + (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0);
  while (bytes[at] === EXTENSION) {
    at += 2;
    while (bytes[at]) at += bytes[at]! + 1;
    at++;
  }
  if (bytes[at] !== FRAME) return screen;
  const field = (index: number): number => (bytes[at + 1 + 2 * index] ?? 0) + 256 * (bytes[at + 2 + 2 * index] ?? 0);
  return { width: Math.max(screen.width, field(0) + field(2)), height: Math.max(screen.height, field(1) + field(3)) };
}
