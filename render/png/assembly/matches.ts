// LZ77 (RFC 1951 §4) for pictures: matches start and end on whole pixels, and the likely places are tried first.

export const WINDOW: usize = 1 << 15;
/** The address where a match starts, and then its length and its distance in 16 bits each. */
export const MATCH_SIZE: usize = 8;
export const LONGEST_MATCH: usize = 258;
export const SHORTEST_MATCH: usize = 3;

const HASH_BITS = 14;
/** For each hash of a few bytes, the place in the whole stream where they were last seen. */
const LAST_SEEN = memory.data(4 << HASH_BITS);

let band: usize = 0;
let depth: usize = 0;
let stride: usize = 0;
/** What to add to an address in the band for its place in the stream. */
let slid: usize = 0;
/** The first address that a match may copy from. */
let oldest: usize = 0;
export let matchesEnd: usize = 0;

export function startMatching(address: usize, bytesPerPixel: usize, bytesPerRow: usize): void {
  band = oldest = address;
  depth = bytesPerPixel;
  stride = bytesPerRow;
  slid = WINDOW;
  memory.fill(LAST_SEEN, 0, 4 << HASH_BITS);
}

export function startBlock(matches: usize): void {
  matchesEnd = matches;
}

/** Keeps the end of a band in front of the next. */
export function slideWindow(end: usize): void {
  memory.copy(band - WINDOW, end - WINDOW, WINDOW);
  slid += end - band;
  oldest = band - WINDOW;
}

/** A long match goes in pieces, the last of which must not be too short. */
export function addMatch(at: usize, length: usize, distance: usize): void {
  let match = matchesEnd;
  do {
    const piece = length <= LONGEST_MATCH ? length : min(LONGEST_MATCH, length - SHORTEST_MATCH);
    store<usize>(match, at);
    store<u16>(match, piece, 4);
    store<u16>(match, distance, 6);
    match += MATCH_SIZE;
    at += piece;
    length -= piece;
  } while (length > 0);
  matchesEnd = match;
}

/** One bit for each of 16 bytes, set where it is unlike the byte `distance` before it. */
function differences(at: usize, distance: usize): i32 {
  return i8x16.bitmask(i8x16.ne(v128.load(at), v128.load(at - distance)));
}

/** How many bytes from `at` on are like those `distance` before them. */
function matchLength(at: usize, distance: usize, end: usize): usize {
  for (let next = at; next < end; next += 16) {
    const unlike = differences(next, distance);
    if (unlike !== 0) return min(next + ctz(unlike), end) - at;
  }
  return end - at;
}

/** How many of the eight bytes are like those `distance` before them. */
function likeBytes(bytes: u64, at: usize, distance: usize): usize {
  return <usize>(ctz(bytes ^ load<u64>(at - distance)) >> 3);
}

/** For a row as it is: runs of one colour, edges that go on from the row above, and glyphs that came before. */
export function findPatterns(row: usize): void {
  const end = row + stride;
  const step = depth;
  const place = slid;
  const up = stride <= WINDOW && row - stride >= oldest ? stride : step;
  // A pixel is worth a match of its own, but an index is not.
  const shortest: usize = step === 1 ? 4 : step;
  const keyShift = <u32>(32 - 8 * shortest);
  const reciprocal = ((<u64>1) << 32) / step + 1;
  for (let at = row + 1 + step; at + 8 <= end;) {
    const bytes = load<u64>(at);
    let distance = step;
    let length = likeBytes(bytes, at, step);
    if (length < 8) {
      const slot = LAST_SEEN + 4 * <usize>((((<u32>bytes) << keyShift) * 0x9e3779b1) >> (32 - HASH_BITS));
      const gap = at + place - load<usize>(slot);
      store<usize>(slot, at + place);
      // Which is best cannot be foreseen, so this selects and does not branch.
      const far = select(gap, step, gap - 1 < WINDOW);
      const farLength = likeBytes(bytes, at, far);
      const upLength = likeBytes(bytes, at, up);
      const longer = max(farLength, upLength);
      distance = select(select(far, up, farLength > upLength), step, longer > length);
      length = max(longer, length);
    }
    if (length < shortest) {
      at += step;
      continue;
    }
    if (length === 8) length = matchLength(at, distance, end);
    length = step * <usize>((length * reciprocal) >> 32);
    addMatch(at, length, distance);
    at += length;
  }
}

/** For a filtered row. Its bytes take only a bit or two each, so none but a long run is worth a match. */
export function findRuns(row: usize): void {
  const end = row + stride;
  const step = depth;
  let free = row + 1 + step;
  for (let at = free; at + 16 <= end;) {
    if (differences(at, step) !== 0) {
      at += 16;
      continue;
    }
    const start = max(free, at - <usize>clz((differences(at - 16, step) << 16) | 0xffff));
    free = at += matchLength(at, step, end);
    addMatch(start, at - start, step);
  }
}
