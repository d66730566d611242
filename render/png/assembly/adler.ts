import { sumOf } from './filters';

const MODULUS: u64 = 65_521;
/** The sums of this many bytes still fit into 31 bits. */
const STRETCH: usize = 4096;

/** The checksum of RFC 1950 §8.2, carried on over more bytes, 16 at a time. */
export function adler32(checksum: u32, at: usize, end: usize): u32 {
  const firstWeights = i16x8(16, 15, 14, 13, 12, 11, 10, 9);
  const lastWeights = i16x8(8, 7, 6, 5, 4, 3, 2, 1);
  let s1 = <u64>(checksum & 0xffff);
  let s2 = <u64>(checksum >> 16);
  while (end - at >= 16) {
    const length = min(STRETCH, (end - at) & ~15);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (const stop = at + length; at < stop; at += 16) {
      const first = v128.load8x8_u(at);
      const last = v128.load8x8_u(at, 8);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(first, last)));
      weighted = i32x4.add(
        weighted,
        i32x4.add(i32x4.dot_i16x8_s(first, firstWeights), i32x4.dot_i16x8_s(last, lastWeights)),
      );
    }
    s2 = (s2 + s1 * length + 16 * <u64>sumOf(earlierSums) + <u64>sumOf(weighted)) % MODULUS;
    s1 = (s1 + <u64>sumOf(sums)) % MODULUS;
  }
  for (; at < end; at++) {
    s1 += load<u8>(at);
    s2 += s1;
  }
  return <u32>(((s2 % MODULUS) << 16) | (s1 % MODULUS));
}

export function addZeros(checksum: u32, count: usize): u32 {
  const s1 = checksum & 0xffff;
  return ((<u32>((<u64>(checksum >> 16) + <u64>s1 * count) % MODULUS)) << 16) | s1;
}
