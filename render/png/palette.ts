/** Colours that will share one entry of the palette. A colour is an integer with a channel in each byte. */
interface Cluster {
  readonly colors: readonly number[];
  readonly mean: readonly number[];
  /** The channel along which it is most spread out, and the squared error along it. */
  readonly channel: number;
  readonly error: number;
}

export interface Palette {
  readonly colors: number[];
  /** For each colour that was counted, its place in `colors`. */
  readonly indices: ReadonlyMap<number, number>;
}

export function channelOf(color: number, channel: number): number {
  return (color >> (8 * channel)) & 0xff;
}

export function colorOf(channels: readonly number[]): number {
  return channels.reduceRight((color, value) => (color << 8) | Math.round(value), 0);
}

function measure(colors: readonly number[], counts: ReadonlyMap<number, number>): Cluster {
  const [sums, squares] = [new Float64Array(4), new Float64Array(4)];
  let total = 0;
  for (const color of colors) {
    const count = counts.get(color)!;
    total += count;
    for (let channel = 0; channel < 4; channel++) {
      sums[channel]! += count * channelOf(color, channel);
      squares[channel]! += count * channelOf(color, channel) ** 2;
    }
  }
  const mean = [...sums].map((sum) => sum / total);
  const errors = mean.map((value, channel) => squares[channel]! - value * sums[channel]!);
  const error = Math.max(...errors);
  return { colors, mean, channel: errors.indexOf(error), error: colors.length > 1 ? error : 0 };
}

/** A colour that fills most of its cluster is kept exactly: it is a flat area, where a change would show. */
function representative({ colors, mean }: Cluster, counts: ReadonlyMap<number, number>): number {
  const total = colors.reduce((sum, color) => sum + counts.get(color)!, 0);
  return colors.find((color) => counts.get(color)! * 2 > total) ?? colorOf(mean);
}

/**
 * Chooses at most `size` colours by splitting the cluster with the largest error at its mean, again and again. Colours
 * of different kinds never share an entry.
 */
export function choosePalette(
  counts: ReadonlyMap<number, number>,
  size: number,
  kindOf: (color: number) => number = () => 0,
): Palette {
  const all = [...counts.keys()];
  const clusters = [...new Set(all.map(kindOf))].map((kind) =>
    measure(
      all.filter((color) => kindOf(color) === kind),
      counts,
    ),
  );
  while (clusters.length < Math.min(size, counts.size)) {
    const worst = clusters.reduce((a, b) => (b.error > a.error ? b : a));
    const isLow = (color: number): boolean => channelOf(color, worst.channel) < worst.mean[worst.channel]!;
    const halves = [worst.colors.filter(isLow), worst.colors.filter((color) => !isLow(color))];
    clusters.splice(clusters.indexOf(worst), 1, ...halves.map((colors) => measure(colors, counts)));
  }
  const indices = new Map<number, number>();
  for (const [index, { colors }] of clusters.entries()) for (const color of colors) indices.set(color, index);
  return { colors: clusters.map((cluster) => representative(cluster, counts)), indices };
}
