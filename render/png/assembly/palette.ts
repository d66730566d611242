// The colours of a picture that has at most 256, in a hash table with linear probing.

const MOST_COLORS: usize = 256;
const SLOT_BITS = 12;
const SLOTS: usize = 1 << SLOT_BITS;
/** A colour, and then its index plus one. */
const SLOT_SIZE: usize = 8;
const TABLE = memory.data(<i32>(SLOTS * SLOT_SIZE));

export const PALETTE = memory.data(<i32>(4 * MOST_COLORS + 8));
export let paletteSize: usize = 0;

export function clearPalette(): void {
  memory.fill(TABLE, 0, SLOTS * SLOT_SIZE);
  paletteSize = 0;
}

/** Where the colour is, or else where it belongs. */
function slotOf(color: u32): usize {
  let offset = <usize>((color * 0x9e3779b1) >> (32 - SLOT_BITS)) * SLOT_SIZE;
  while (load<u32>(TABLE + offset) !== color && load<u32>(TABLE + offset, 4) !== 0) {
    offset = (offset + SLOT_SIZE) % (SLOTS * SLOT_SIZE);
  }
  return TABLE + offset;
}

/** Whether the four pixels at an address are all like the one before them. */
function continuesRun(at: usize): bool {
  return !v128.any_true(v128.xor(v128.load(at), v128.load(at - 4)));
}

/** Says whether there is room for all the colours of a row. */
export function addColors(row: usize, width: usize): bool {
  const end = row + 4 * width;
  for (let group = row; group < end; group += 16) {
    if (group > row && continuesRun(group)) continue;
    for (let at = group; at < min(group + 16, end); at += 4) {
      const color = load<u32>(at);
      const slot = slotOf(color);
      if (load<u32>(slot, 4) !== 0) continue;
      if (paletteSize === MOST_COLORS) return false;
      store<u32>(PALETTE + 4 * paletteSize++, color);
      store<u32>(slot, color);
      store<u32>(slot, <u32>paletteSize, 4);
    }
  }
  return true;
}

export function indexRow(row: usize, width: usize, target: usize): void {
  let index: u32 = 0;
  for (let group = row; group < row + 4 * width; group += 16, target += 4) {
    if (group > row && continuesRun(group)) {
      store<u32>(target, index * 0x01010101);
      continue;
    }
    for (let x: usize = 0; x < 4; x++) {
      index = load<u32>(slotOf(load<u32>(group + 4 * x)), 4) - 1;
      store<u8>(target + x, index);
    }
  }
}
