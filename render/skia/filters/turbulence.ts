import type { OperationOf } from '../../../engine/display/filter-graph.ts';
import type { Matrix } from '../../../engine/geometry/matrix.ts';
import type { Rect } from '../../../engine/geometry/rect.ts';
import type { Work } from '../../work.ts';
import { blankPixels, type Pixels } from './pixels.ts';

// Filter Effects §9.21 fixes the random numbers and their use, so that the noise is the same everywhere.

const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 16_807;
const LATTICE_SIZE = 256;

interface Lattice {
  readonly permutation: Uint8Array;
  /** For each point, a unit vector for each of the four channels. */
  readonly gradients: Float64Array;
}

/** Along one axis, at one octave: for each pixel, the lattice points on either side and how far it is between them. */
interface Cells {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  readonly fractions: Float64Array;
}

function createLattice(seed: number): Lattice {
  let state = Math.min(MODULUS - 1, seed > 0 ? seed : 1 - (seed % (MODULUS - 1)));
  const random = (): number => (state = (state * MULTIPLIER) % MODULUS);
  const component = (): number => (random() % (2 * LATTICE_SIZE)) - LATTICE_SIZE;
  const gradients = new Float64Array(8 * LATTICE_SIZE);
  for (let channel = 0; channel < 4; channel++) {
    for (let point = 0; point < LATTICE_SIZE; point++) {
      const [x, y] = [component(), component()];
      const length = Math.hypot(x, y) || 1;
      gradients.set([x / length, y / length], 8 * point + 2 * channel);
    }
  }
  const permutation = Uint8Array.from({ length: LATTICE_SIZE }, (_, point) => point);
  for (let point = LATTICE_SIZE - 1; point > 0; point--) {
    const other = random() % LATTICE_SIZE;
    [permutation[point], permutation[other]] = [permutation[other]!, permutation[point]!];
  }
  return { permutation, gradients };
}

/** The nearest frequency at which a whole number of cells fit into the tile. */
function stitchedFrequency(frequency: number, size: number): number {
  const [low, high] = [Math.floor(size * frequency) / size, Math.ceil(size * frequency) / size];
  return frequency / low < high / frequency ? low : high;
}

function cellsOf(
  noise: OperationOf<'turbulence'>,
  axis: 'x' | 'y',
  octave: number,
  area: Rect,
  toPixels: Matrix,
): Cells {
  const [size, scale, shift] =
    axis === 'x' ? (['width', toPixels[0], toPixels[12]] as const) : (['height', toPixels[5], toPixels[13]] as const);
  const { stitch } = noise;
  const base = stitch ? stitchedFrequency(noise.frequency[axis], stitch[size]) : noise.frequency[axis];
  const period = stitch ? Math.round(stitch[size] * base) * 2 ** octave : 0;
  const wrap = (point: number): number => (period > 0 && point >= period ? point - period : point);
  // Browsers sample at the far corner of each pixel.
  const places = Float64Array.from(
    { length: area[size] },
    (_, offset) => ((area[axis] + offset + 1 - shift) / scale) * base * 2 ** octave,
  );
  return {
    before: Uint8Array.from(places, (place) => wrap(Math.floor(place))),
    after: Uint8Array.from(places, (place) => wrap(Math.floor(place) + 1)),
    fractions: places.map((place) => place - Math.floor(place)),
  };
}

/** Perlin noise, summed over the octaves. `toPixels` maps the filter's user space onto the grid of `area`. */
export function* turbulence(noise: OperationOf<'turbulence'>, area: Rect, toPixels: Matrix): Work<Pixels> {
  const lattice = createLattice(noise.seed);
  const octaves = Array.from({ length: noise.octaves }, (_, octave) => ({
    columns: cellsOf(noise, 'x', octave, area, toPixels),
    rows: cellsOf(noise, 'y', octave, area, toPixels),
    amplitude: (noise.isFractal ? 127.5 : 255) / 2 ** octave,
  }));
  const result = blankPixels(area);
  const sums = new Float64Array(4 * area.width);
  for (let y = 0; y < area.height; y++) {
    yield;
    sums.fill(noise.isFractal ? 127.5 : 0);
    for (const { columns, rows, amplitude } of octaves) {
      addRow(sums, lattice, columns, rows, y, amplitude, noise.isFractal);
    }
    result.data.set(sums, y * sums.length);
  }
  return result;
}

function addRow(
  sums: Float64Array,
  { permutation, gradients }: Lattice,
  { before, after, fractions }: Cells,
  rows: Cells,
  y: number,
  amplitude: number,
  isSigned: boolean,
): void {
  const [above, below, v] = [rows.before[y]!, rows.after[y]!, rows.fractions[y]!];
  const down = v * v * (3 - 2 * v);
  for (let x = 0; x < fractions.length; x++) {
    const u = fractions[x]!;
    const across = u * u * (3 - 2 * u);
    const left = permutation[before[x]!]!;
    const right = permutation[after[x]!]!;
    const a = 8 * permutation[(left + above) & 255]!;
    const b = 8 * permutation[(right + above) & 255]!;
    const c = 8 * permutation[(left + below) & 255]!;
    const d = 8 * permutation[(right + below) & 255]!;
    for (let k = 0; k < 8; k += 2) {
      const topLeft = u * gradients[a + k]! + v * gradients[a + k + 1]!;
      const topRight = (u - 1) * gradients[b + k]! + v * gradients[b + k + 1]!;
      const bottomLeft = u * gradients[c + k]! + (v - 1) * gradients[c + k + 1]!;
      const bottomRight = (u - 1) * gradients[d + k]! + (v - 1) * gradients[d + k + 1]!;
      const top = topLeft + across * (topRight - topLeft);
      const value = top + down * (bottomLeft + across * (bottomRight - bottomLeft) - top);
      sums[4 * x + (k >> 1)]! += amplitude * (isSigned ? value : Math.abs(value));
    }
  }
}
