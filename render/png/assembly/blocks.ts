// A zlib stream (RFC 1950) of blocks with dynamic Huffman codes (RFC 1951 §3.2.7).
import { write } from './host';
import { add, buildCode, get, set } from './huffman';
import { LONGEST_MATCH, MATCH_SIZE, matchesEnd } from './matches';

const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
const LENGTH_SYMBOLS = 19;
const END_OF_BLOCK = 256;
/** So that four codes and the bits left over from a byte fit into 64. */
const LONGEST_CODE = 14;
/** In the alphabet of code lengths: from 11 to 138 zeros. */
const MANY_ZEROS = 18;

/** The code for distances follows that for literals and lengths, as it does in a block's header. */
const LITERALS = memory.data(4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS));
const DISTANCES = LITERALS + 4 * LITERAL_SYMBOLS;
/** For each length of a match: first its count, and then its code together with its extra bits. */
const MATCH_LENGTHS = memory.data(4 * (<i32>LONGEST_MATCH + 1));
const CODE_LENGTHS = memory.data(4 * LENGTH_SYMBOLS);
const CODE_LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
/** Bytes are counted in four tables by turns, or a run of one value would wait for its own last count. */
const TALLIES = memory.data(4 * 4 * 256);

let output: usize = 0;
let position: usize = 0;
/** The bits that do not fill a byte yet. */
let pending: u64 = 0;
let pendingCount: u64 = 0;

export function startStream(address: usize): void {
  output = position = address;
  pending = pendingCount = 0;
  // Deflate, with a window of 32 kB.
  putBits(0x0178, 16);
}

export function endStream(checksum: u32): void {
  putBits(0, -pendingCount & 7);
  putBits(bswap(checksum), 32);
  flush();
}

function flush(): void {
  write(output, position - output);
  position = output;
}

/** At most 56. */
function putBits(bits: u64, count: u64): void {
  const all = pending | (bits << pendingCount);
  const total = pendingCount + count;
  store<u64>(position, all);
  position += <usize>(total >> 3);
  pending = all >> (total & 56);
  pendingCount = total & 7;
}

function putSymbol(table: usize, symbol: u32): void {
  putBits(get(table, symbol) >> 8, get(table, symbol) & 255);
}

/** The bytes from `start` to `end`, but for those that the matches stand for. */
export function writeBlock(start: usize, end: usize, matches: usize, isLast: bool): void {
  countSymbols(start, end, matches);
  buildCode(LITERALS, LITERAL_SYMBOLS, LONGEST_CODE);
  buildCode(DISTANCES, DISTANCE_SYMBOLS, LONGEST_CODE);
  for (let length: u32 = 3; length <= LONGEST_MATCH; length++) {
    set(
      MATCH_LENGTHS,
      length,
      <u32>withExtraBits(get(LITERALS, lengthSymbol(length)), length - 3, lengthExtraBits(length)),
    );
  }
  putHeader(isLast);
  for (let match = matches; match < matchesEnd; match += MATCH_SIZE) {
    const at = load<usize>(match);
    if (at > start) putLiterals(start, at);
    putMatch(load<u16>(match, 4), load<u16>(match, 6));
    start = at + load<u16>(match, 4);
  }
  putLiterals(start, end);
  putSymbol(LITERALS, END_OF_BLOCK);
  flush();
}

// §3.2.5. Past the first few, each doubling of a length has four symbols, and each doubling of a distance two.

function lengthExtraBits(length: u32): u32 {
  return length === LONGEST_MATCH ? 0 : 29 - clz((length - 3) | 4);
}

function lengthSymbol(length: u32): u32 {
  const extra = lengthExtraBits(length);
  return length === LONGEST_MATCH ? 285 : 257 + 4 * extra + ((length - 3) >> extra);
}

function distanceExtraBits(distance: u32): u32 {
  return 30 - clz((distance - 1) | 2);
}

function distanceSymbol(distance: u32): u32 {
  const extra = distanceExtraBits(distance);
  return 2 * extra + ((distance - 1) >> extra);
}

function countSymbols(start: usize, end: usize, matches: usize): void {
  memory.fill(LITERALS, 0, 4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS));
  memory.fill(MATCH_LENGTHS, 0, 4 * (LONGEST_MATCH + 1));
  memory.fill(TALLIES, 0, 4 * 4 * 256);
  for (let match = matches; match < matchesEnd; match += MATCH_SIZE) {
    const at = load<usize>(match);
    if (at > start) countLiterals(start, at);
    add(MATCH_LENGTHS, load<u16>(match, 4), 1);
    add(DISTANCES, distanceSymbol(load<u16>(match, 6)), 1);
    start = at + load<u16>(match, 4);
  }
  countLiterals(start, end);
  for (let tally: u32 = 0; tally < 4 * 256; tally++) add(LITERALS, tally & 255, get(TALLIES, tally));
  for (let length: u32 = 3; length <= LONGEST_MATCH; length++) {
    add(LITERALS, lengthSymbol(length), get(MATCH_LENGTHS, length));
  }
  set(LITERALS, END_OF_BLOCK, 1);
}

function countLiterals(at: usize, end: usize): void {
  for (; at + 4 <= end; at += 4) {
    add(TALLIES, load<u8>(at), 1);
    add(TALLIES + 1024, load<u8>(at, 1), 1);
    add(TALLIES + 2048, load<u8>(at, 2), 1);
    add(TALLIES + 3072, load<u8>(at, 3), 1);
  }
  for (; at < end; at++) add(TALLIES, load<u8>(at), 1);
}

function putLiterals(at: usize, end: usize): void {
  for (; at + 4 <= end; at += 4) {
    const a = <u64>get(LITERALS, load<u8>(at));
    const b = <u64>get(LITERALS, load<u8>(at, 1));
    const c = <u64>get(LITERALS, load<u8>(at, 2));
    const d = <u64>get(LITERALS, load<u8>(at, 3));
    // A shift takes only the low six bits of its count, which here are those of the lengths.
    const bits = (a >> 8) | ((b >> 8) << a) | (((c >> 8) | ((d >> 8) << c)) << (a + b));
    putBits(bits, (a + b + c + d) & 255);
  }
  for (; at < end; at++) putSymbol(LITERALS, load<u8>(at));
}

function putMatch(length: u32, distance: u32): void {
  const first = <u64>get(MATCH_LENGTHS, length);
  const second = withExtraBits(get(DISTANCES, distanceSymbol(distance)), distance - 1, distanceExtraBits(distance));
  putBits((first >> 8) | ((second >> 8) << first), (first + second) & 255);
}

/** A longer entry: the code, and then the low bits of a value. */
function withExtraBits(entry: u64, value: u64, count: u64): u64 {
  return (entry | (((value & ((1 << count) - 1)) << 8) << entry)) + count;
}

function putHeader(isLast: bool): void {
  memory.fill(CODE_LENGTHS, 0, 4 * LENGTH_SYMBOLS);
  visitCodeLengths(false);
  buildCode(CODE_LENGTHS, LENGTH_SYMBOLS, 7);
  putBits(isLast ? 0b101 : 0b100, 3);
  putBits(LITERAL_SYMBOLS - 257, 5);
  putBits(DISTANCE_SYMBOLS - 1, 5);
  putBits(LENGTH_SYMBOLS - 4, 4);
  for (let i: usize = 0; i < <usize>LENGTH_SYMBOLS; i++) {
    putBits(get(CODE_LENGTHS, load<u8>(CODE_LENGTH_ORDER + i)) & 255, 3);
  }
  visitCodeLengths(true);
}

/** Counts the symbols that spell both codes, or writes them. */
function visitCodeLengths(writes: bool): void {
  const total: u32 = LITERAL_SYMBOLS + DISTANCE_SYMBOLS;
  for (let index: u32 = 0; index < total;) {
    let zeros: u32 = 0;
    while (zeros < 138 && index + zeros < total && get(LITERALS, index + zeros) === 0) zeros++;
    const isRun = zeros >= 11;
    const symbol: u32 = isRun ? MANY_ZEROS : get(LITERALS, index) & 255;
    if (writes) putSymbol(CODE_LENGTHS, symbol);
    else add(CODE_LENGTHS, symbol, 1);
    if (writes && isRun) putBits(zeros - 11, 7);
    index += isRun ? zeros : 1;
  }
}
