// A code is a table of 32-bit entries, one for each symbol: first its count, and then its bits << 8 | their number.

const MOST_SYMBOLS = 288;
/** The symbols that occur, the rarest first, as count << 9 | symbol. */
const LEAVES = memory.data(4 * MOST_SYMBOLS);
/** Of the leaves and then the inner nodes of the tree. */
const WEIGHTS = memory.data(8 * MOST_SYMBOLS);
const PARENTS = memory.data(8 * MOST_SYMBOLS);
const NEXT_CODES = memory.data(4 * 16);

export function get(table: usize, index: u32): u32 {
  return load<u32>(table + 4 * index);
}

export function set(table: usize, index: u32, value: u32): void {
  store<u32>(table + 4 * index, value);
}

export function add(table: usize, index: u32, amount: u32): void {
  set(table, index, get(table, index) + amount);
}

/** Turns the counts of a table into a Huffman code with no more than `longest` bits a symbol. */
export function buildCode(table: usize, symbols: u32, longest: u32): void {
  const leaves = sortLeaves(table, symbols);
  // Counting the rarest symbols as more common makes the tree shallower, and costs next to nothing.
  for (let leastCount: u32 = 1; buildTree(leaves, leastCount) > longest;) leastCount *= 4;
  memory.fill(table, 0, 4 * symbols);
  for (let leaf: u32 = 0; leaf < leaves; leaf++) set(table, get(LEAVES, leaf) & 511, get(PARENTS, leaf));
  assignCodes(table, symbols);
}

/** Gives their number. Two symbols always get a code, since not every decoder takes a tree of one. */
function sortLeaves(table: usize, symbols: u32): u32 {
  let leaves: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    if (get(table, symbol) === 0 && symbol >= 2) continue;
    const leaf = (min(get(table, symbol), (1 << 23) - 1) << 9) | symbol;
    let place = leaves++;
    for (; place > 0 && get(LEAVES, place - 1) > leaf; place--) set(LEAVES, place, get(LEAVES, place - 1));
    set(LEAVES, place, leaf);
  }
  return leaves;
}

/** Joins the two lightest nodes until one is left. Leaves each node's depth in place of its parent, and gives the greatest. */
function buildTree(leaves: u32, leastCount: u32): u32 {
  for (let leaf: u32 = 0; leaf < leaves; leaf++) set(WEIGHTS, leaf, max(get(LEAVES, leaf) >> 9, leastCount));
  const root: u32 = 2 * leaves - 2;
  // Inner nodes are made in the order of their weights, so the lightest node is at the front of one of two queues.
  for (let node = leaves, leaf: u32 = 0, inner = leaves; node <= root; node++) {
    set(WEIGHTS, node, 0);
    for (let side = 0; side < 2; side++) {
      const takesLeaf = leaf < leaves && (inner === node || get(WEIGHTS, leaf) <= get(WEIGHTS, inner));
      const child = takesLeaf ? leaf++ : inner++;
      add(WEIGHTS, node, get(WEIGHTS, child));
      set(PARENTS, child, node);
    }
  }
  set(PARENTS, root, 0);
  for (let node = root; node-- > 0;) set(PARENTS, node, get(PARENTS, get(PARENTS, node)) + 1);
  return get(PARENTS, 0);
}

/** RFC 1951 §3.2.2, from a table of lengths. A code is stored backwards, since its first bit is written lowest. */
function assignCodes(table: usize, symbols: u32): void {
  memory.fill(NEXT_CODES, 0, 4 * 16);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) add(NEXT_CODES, get(table, symbol), 1);
  for (let length: u32 = 1, code: u32 = 0; length < 16; length++) {
    const count = get(NEXT_CODES, length);
    set(NEXT_CODES, length, code);
    code = (code + count) << 1;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = get(table, symbol);
    if (length === 0) continue;
    const code = get(NEXT_CODES, length);
    add(NEXT_CODES, length, 1);
    let reversed: u32 = 0;
    for (let bit: u32 = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
    set(table, symbol, (reversed << 8) | length);
  }
}
