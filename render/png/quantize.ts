import type { Work } from '../work.ts';
import type { Raster } from './compress.ts';
import { channelOf, choosePalette, colorOf } from './palette.ts';

const MOST_COLORS = 256;
/** Similar colours are counted together until there are no more kinds than this. */
const MOST_BINS = 24_000;

/** How many pixels fall into a bin, and then the sum of each of their channels. */
type Bin = [count: number, ...sums: number[]];

/**
 * Changes the pixels, in place, so that they have at most 256 colours. They are premultiplied, so an error counts as
 * much as it shows. There is no dithering: it would speckle flat colour and text, and undo much of the saving.
 */
export function* quantize({ pixels, width }: Raster): Work {
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
  let droppedBits = 0;
  let bins: Map<number, Bin> | undefined;
  while (!(bins = yield* countColors(words, width, droppedBits))) droppedBits++;
  if (droppedBits === 0 && bins.size <= MOST_COLORS) return;

  const means = new Map([...bins].map(([key, [count, ...sums]]) => [key, colorOf(sums.map((sum) => sum / count))]));
  const counts = new Map([...bins].map(([key, [count]]) => [means.get(key)!, count]));
  const { colors, indices } = choosePalette(counts, MOST_COLORS, kindOf);
  yield;
  const chosen = new Map([...means].map(([key, mean]) => [key, nearest(mean, colors, indices.get(mean)!)]));
  for (let start = 0; start < words.length; start += width) {
    forEachRun(words, start, start + width, (color, from, to) => {
      const replacement = chosen.get(keyOf(color, droppedBits))!;
      for (let at = from; at < to; at++) words[at] = replacement;
    });
    yield;
  }
}

/** What is clear stays clear, and what is opaque stays opaque. */
function kindOf(color: number): number {
  const alpha = color >>> 24;
  return alpha === 0 || alpha === 255 ? alpha : 1;
}

/** The colour without its low bits. Two of those tell its kind instead. */
function keyOf(color: number, droppedBits: number): number {
  if (droppedBits === 0) return color;
  const kind = kindOf(color);
  return (color & Math.imul(256 - (1 << droppedBits), 0x01010101)) | (kind & 0x01) | ((kind & 0x80) << 1);
}

function forEachRun(
  words: Int32Array,
  start: number,
  end: number,
  visit: (color: number, from: number, to: number) => void,
): void {
  for (let from = start, to = start; from < end; from = to) {
    const color = words[from]!;
    while (to < end && words[to] === color) to++;
    visit(color, from, to);
  }
}

/** Nothing where there are too many bins. */
function* countColors(words: Int32Array, width: number, droppedBits: number): Work<Map<number, Bin> | undefined> {
  const bins = new Map<number, Bin>();
  for (let start = 0; start < words.length; start += width) {
    forEachRun(words, start, start + width, (color, from, to) => {
      const key = keyOf(color, droppedBits);
      let bin = bins.get(key);
      if (!bin) bins.set(key, (bin = [0, 0, 0, 0, 0]));
      bin[0] += to - from;
      for (let channel = 0; channel < 4; channel++) bin[channel + 1]! += (to - from) * channelOf(color, channel);
    });
    if (bins.size > MOST_BINS) return undefined;
    yield;
  }
  return bins;
}

/** Of the same kind. A colour at the edge of its own cluster may be nearer to another. */
function nearest(color: number, palette: readonly number[], own: number): number {
  const distanceTo = (other: number): number => {
    let sum = 0;
    for (let channel = 0; channel < 4; channel++) sum += (channelOf(color, channel) - channelOf(other, channel)) ** 2;
    return sum;
  };
  let best = palette[own]!;
  let least = distanceTo(best);
  for (const other of palette) {
    // One channel rules out most of them.
    if ((channelOf(color, 1) - channelOf(other, 1)) ** 2 >= least || kindOf(other) !== kindOf(color)) continue;
    const distance = distanceTo(other);
    if (distance < least) [best, least] = [other, distance];
  }
  return best;
}
