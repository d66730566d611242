// The filters of PNG §9, four pixels at a time. A row is RGBA, and there is memory to read before and after it.

export const NO_FILTER: u8 = 0;
export const UP_FILTER: u8 = 2;
export const PAETH_FILTER: u8 = 4;

/** Neighbours that differ by no more than this in any channel lie on a slope, and others on an edge. */
const GENTLE_STEP: i8 = 6;

export function isRepeated(row: usize, above: usize, width: usize): bool {
  const size: usize = 4 * width;
  let at: usize = 0;
  for (; at + 16 <= size; at += 16) {
    if (v128.any_true(v128.xor(v128.load(row + at), v128.load(above + at)))) return false;
  }
  return memory.compare(row + at, above + at, size - at) === 0;
}

/**
 * Whether a row is mostly gradients, blurs and photographs, whose differences are small. Flat colour and text are
 * better left as they are: their colours and glyphs repeat, and a filter would only hide that.
 */
export function isSmooth(row: usize, width: usize): bool {
  const zero = i32x4.splat(0);
  let flats = zero;
  let gentles = zero;
  for (let at = row; at < row + 4 * width; at += 16) {
    const step = distance(v128.load(at), v128.load(at - 4));
    flats = i32x4.sub(flats, i32x4.eq(step, zero));
    gentles = i32x4.sub(gentles, i32x4.eq(i8x16.sub_sat_u(step, i8x16.splat(GENTLE_STEP)), zero));
  }
  const slopes = sumOf(gentles) - sumOf(flats);
  const edges = <i32>width - sumOf(gentles);
  return slopes > edges || 8 * sumOf(flats) < <i32>width;
}

export function sumOf(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

function distance(a: v128, b: v128): v128 {
  return i8x16.sub(i8x16.max_u(a, b), i8x16.min_u(a, b));
}

/** §9.4: whichever of left, above and upper left is nearest to a + b - c. */
function paethPredictor(a: v128, b: v128, c: v128): v128 {
  const pa = distance(b, c);
  const pb = distance(a, c);
  // Where a and b lie on one side of c, c is the furthest. So the sum need not fit into a byte.
  const pc = v128.or(distance(pa, pb), i8x16.eq(i8x16.ge_u(a, c), i8x16.ge_u(b, c)));
  const nearer = v128.bitselect(a, b, i8x16.le_u(pa, pb));
  return v128.bitselect(nearer, c, i8x16.le_u(i8x16.min_u(pa, pb), pc));
}

/** Stores `depth` bytes of each pixel, either as they are or after the Paeth filter. */
export function filterRow(filter: u8, row: usize, above: usize, width: usize, depth: usize, target: usize): void {
  const kept =
    depth === 3
      ? i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0)
      : i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  // To the left of the first pixel are zeros.
  let inRow = i32x4(0, -1, -1, -1);
  for (let at: usize = 0; at < 4 * width; at += 16, target += 4 * depth) {
    let bytes = v128.load(row + at);
    if (filter === PAETH_FILTER) {
      const left = v128.and(v128.load(row + at - 4), inRow);
      const upperLeft = v128.and(v128.load(above + at - 4), inRow);
      bytes = i8x16.sub(bytes, paethPredictor(left, v128.load(above + at), upperLeft));
      inRow = i32x4.splat(-1);
    }
    v128.store(target, i8x16.swizzle(bytes, kept));
  }
}

/** In place, and rounding as Skia does. Says whether any pixel was translucent. */
export function unpremultiply(pixels: usize, count: usize): bool {
  const unit = f32x4.splat(<f32>1 / 255);
  let hasAlpha = false;
  for (let at = pixels; at < pixels + 4 * count; at += 4) {
    const alpha = load<u8>(at, 3);
    if (alpha === 255) continue;
    hasAlpha = true;
    if (alpha === 0) continue;
    const color = f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at))), unit);
    const scale = f32x4.splat(<f32>1 / f32x4.extract_lane(color, 3));
    const channels = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(f32x4.mul(color, scale), f32x4.splat(255))));
    const words = i16x8.narrow_i32x4_s(channels, channels);
    store<i32>(at, i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0));
    store<u8>(at, alpha, 3);
  }
  return hasAlpha;
}
