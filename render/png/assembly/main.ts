// The pixels of a PNG, filtered and deflated. This folder is AssemblyScript: `npm run wasm` compiles it into ../kernel.ts.
// A picture passes through a band of rows at a time, so the memory is small and stays in the processor's cache.
import { addZeros, adler32 } from './adler';
import { endStream, startStream, writeBlock } from './blocks';
import { filterRow, isRepeated, isSmooth, NO_FILTER, PAETH_FILTER, unpremultiply, UP_FILTER } from './filters';
import { read, write } from './host';
import {
  addMatch,
  SHORTEST_MATCH,
  findPatterns,
  findRuns,
  MATCH_SIZE,
  slideWindow,
  startBlock,
  startMatching,
  WINDOW,
} from './matches';
import { addColors, clearPalette, indexRow, PALETTE, paletteSize } from './palette';

const BAND: usize = 1 << 19;
/** Rows are read about this many bytes at a time, since each call of the host costs as much as copying a row. */
const STRIP: usize = 1 << 16;
const SURVEY_STEP = 13;
/** Before and after each buffer. Vectors read and write past both ends of a row. */
const MARGIN: usize = 64;

let width: usize = 0;
let height: i32 = 0;
/** Bytes a pixel in the file: 1 for an index, 3 for RGB and 4 for RGBA. */
let depth: usize = 0;
/** The rows that have been read, with the one above them in front. */
let strip: usize = 0;
let stripRows: i32 = 0;
let band: usize = 0;
let matches: usize = 0;
let output: usize = 0;
let checksum: u32 = 0;

/** Starts a picture and writes its palette, as RGBA. Gives the bytes a pixel. */
export function begin(pictureWidth: usize, pictureHeight: i32, isOpaque: bool): usize {
  width = pictureWidth;
  height = pictureHeight;
  allocate();
  depth = chooseDepth(isOpaque);
  unpremultiply(PALETTE, paletteSize);
  write(PALETTE, depth === 1 ? 4 * paletteSize : 0);

  checksum = 1;
  startMatching(band, depth, 1 + width * depth);
  startStream(output);
  return depth;
}

function allocate(): void {
  const rowSize = (4 * width + 2 * MARGIN) & ~15;
  const bandSize = BAND + rowSize;
  stripRows = <i32>(STRIP / (4 * width)) + 1;
  const first = (__heap_base + 2 * MARGIN) & ~15;
  strip = first + rowSize;
  band = strip + stripRows * rowSize + WINDOW;
  matches = band + bandSize;
  // A match has at least three bytes, and a byte takes at most two in the output.
  output = matches + MATCH_SIZE * (bandSize / 3 + 1);
  const missingPages = <i32>((output + 2 * bandSize) >> 16) + 2 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  // Nothing of an earlier picture may have a say in this one.
  memory.fill(first - MARGIN, 0, band - first + MARGIN);
}

function readRows(y: i32, count: i32): void {
  read(4 * <f64>width * y, 4 * width * count, strip);
}

/** Reads only as far as it takes to rule out a palette, and to find a translucent pixel where there may be one. */
function chooseDepth(isOpaque: bool): usize {
  clearPalette();
  let fitsPalette = true;
  let hasAlpha = false;
  // Rows that lie far apart come to many colours soonest.
  for (let first = 0; first < SURVEY_STEP; first++) {
    for (let y = first; y < height && (fitsPalette || !(isOpaque || hasAlpha)); y += SURVEY_STEP) {
      readRows(y, 1);
      if (fitsPalette) fitsPalette = addColors(strip, width);
      if (!isOpaque && !hasAlpha) hasAlpha = unpremultiply(strip, width);
    }
  }
  if (fitsPalette) return 1;
  return hasAlpha ? 4 : 3;
}

/** Writes the next part of the zlib stream, from row `y` on. Gives the row after it. */
export function encodeBand(y: i32): i32 {
  let end = band;
  startBlock(matches);
  for (; y < height && end < band + BAND; y++) {
    const start = end;
    end += 1 + width * depth;
    encodeRow(y, start);
  }
  writeBlock(band, end, matches, y === height);
  if (y === height) endStream(checksum);
  else slideWindow(end);
  return y;
}

/** Gives its address. The rows must be asked for in order. */
function nextRow(y: i32): usize {
  const size: usize = 4 * width;
  if (y % stripRows === 0) {
    if (y > 0) memory.copy(strip - size, strip + <usize>(stripRows - 1) * size, size);
    readRows(y, min(stripRows, height - y));
  }
  const row = strip + <usize>(y % stripRows) * size;
  if (depth === 4) unpremultiply(row, width);
  return row;
}

function encodeRow(y: i32, target: usize): void {
  const row = nextRow(y);
  const above = row - 4 * width;
  if (y > 0 && isRepeated(row, above, width)) return repeatRow(target);
  const filter = depth > 1 && isSmooth(row, width) ? PAETH_FILTER : NO_FILTER;
  store<u8>(target, filter);
  if (depth === 1) indexRow(row, width, target + 1);
  else filterRow(filter, row, above, width, depth, target + 1);
  checksum = adler32(checksum, target, target + 1 + width * depth);
  if (filter === NO_FILTER) findPatterns(target);
  else findRuns(target);
}

/** Most rows of most pages are like the one above. Filtered by that one they are all zeros, with nothing to search. */
function repeatRow(target: usize): void {
  store<u8>(target, UP_FILTER);
  memory.fill(target + 1, 0, width * depth);
  checksum = addZeros(adler32(checksum, target, target + 1), width * depth);
  if (width * depth > SHORTEST_MATCH) addMatch(target + 2, width * depth - 1, 1);
}
