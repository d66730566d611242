import { solid } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { polygonPath } from '../../geometry/path.ts';
import { insetShape } from '../../geometry/radii.ts';
import {
  boundsOfPoints,
  corners,
  lerpPoints,
  NO_EDGES,
  SIDES,
  type Edges,
  type Point,
  type Rect,
  type Side,
} from '../../geometry/rect.ts';
import { pathShape, rectShape, ringShape, type RectShape, type Shape } from '../../geometry/shape.ts';
import { borderEdge, paddingEdge, type PaintedBox } from '../../scene/edges.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { BLACK, usedColor, type Color, type ComputedColor } from '../../syntax/color.ts';
import { paintDashes } from './border-dashes.ts';
import { shadesOf } from './border-shades.ts';

type LineStyle = ComputedStyle['borderTopStyle'];

export interface Line {
  readonly style: LineStyle;
  readonly color: Color;
}

/** The area of a border or an outline. */
export interface BorderArea {
  readonly outer: RectShape;
  readonly inner: RectShape;
  readonly widths: Edges;
}

/** Sides that look alike, which are painted as one so that no seam shows between them. */
interface SideGroup {
  readonly style: LineStyle;
  /** From the outside in. Only grooves and ridges have two. */
  readonly colors: readonly Color[];
  /** Indices into `SIDES`. Side `i` runs from corner `i` to the next. */
  readonly sides: number[];
}

/** What browsers shade when a border in relief has no colour of its own. */
const RELIEF_COLOR: Color = { r: 238, g: 238, b: 238, a: 1 };
const RELIEF_STYLES: ReadonlySet<LineStyle> = new Set(['inset', 'outset', 'groove', 'ridge']);

/** Top, bottom, right, left: the order in which Chromium paints, and so overlaps them. */
const PAINT_ORDER = [0, 2, 1, 3];

function linesOf(box: ComputedStyle): Line[] {
  const line = (style: LineStyle, color: ComputedColor): Line => ({
    style,
    color:
      color === 'currentcolor' && RELIEF_STYLES.has(style) && !box.display.includes('table')
        ? RELIEF_COLOR
        : usedColor(color, box),
  });
  return [
    line(box.borderTopStyle, box.borderTopColor),
    line(box.borderRightStyle, box.borderRightColor),
    line(box.borderBottomStyle, box.borderBottomColor),
    line(box.borderLeftStyle, box.borderLeftColor),
  ];
}

export function paintBorder(node: PaintedBox, recorder: Recorder, lines: readonly Line[] = linesOf(node.style)): void {
  paintBorderArea({ outer: borderEdge(node), inner: paddingEdge(node), widths: node.fragment.border }, lines, recorder);
}

/** What the border would cover if it were opaque. */
export function paintBorderMask(node: PaintedBox, recorder: Recorder): void {
  paintBorder(
    node,
    recorder,
    linesOf(node.style).map(({ style }) => ({ style, color: BLACK })),
  );
}

/** Whether the border hides all that is under it, all round the box. */
export function hasOpaqueBorder({ style: box, fragment }: PaintedBox): boolean {
  if (box.borderImageSource !== 'none' || SIDES.some((side) => fragment.border[side] === 0)) return false;
  return linesOf(box).every(({ style, color }) => color.a === 1 && (style === 'solid' || RELIEF_STYLES.has(style)));
}

/** One straight side that fills a rectangle, as a collapsed border or a column rule does. */
export function paintBorderSide(area: Rect, side: Side, line: Line, recorder: Recorder): void {
  const widths = { ...NO_EDGES, [side]: side === 'top' || side === 'bottom' ? area.height : area.width };
  const outer = rectShape(area);
  paintBorderArea({ outer, inner: insetShape(outer, widths), widths }, [line, line, line, line], recorder);
}

/** Paints a line along each side, clockwise from the top. */
export function paintBorderArea(ring: BorderArea, lines: readonly Line[], recorder: Recorder): void {
  const groups = groupSides(ring.widths, lines);
  const isRound = ring.outer.radii !== undefined;
  groups.forEach((group, index) => {
    const { style, colors, sides } = group;
    const isAlone = SIDES.every((side, i) => sides.includes(i) || ring.widths[side] === 0);
    const isPlain = style === 'solid' && !isRound && sides.length < 4;
    if (isAlone && !isPlain) return paintLines(ring, group, recorder);
    // A side runs on under the corner of a later one that hides it, or the background would show through the mitre.
    const hiding = isRound ? [] : groups.slice(index + 1).filter(isOpaque);
    const region = regionOf(ring, sides, (side) => hiding.some((later) => later.sides.includes(side)));
    if (isPlain) recorder.fill(region, solid(colors[0]!));
    else paintLines(ring, group, recorder.clipped(region));
  });
}

function isOpaque({ style, colors }: SideGroup): boolean {
  return colors[0]!.a === 1 && (style === 'solid' || style === 'groove');
}

function isSameColor(a: Color, b: Color | undefined): boolean {
  return a.r === b?.r && a.g === b.g && a.b === b.b && a.a === b.a;
}

/** In paint order: those that hide what is under them come last. */
function groupSides(widths: Edges, lines: readonly Line[]): SideGroup[] {
  const groups: SideGroup[] = [];
  for (const side of PAINT_ORDER) {
    const line = lines[side]!;
    const width = widths[SIDES[side]!];
    if (width <= 0 || line.color.a === 0 || line.style === 'none' || line.style === 'hidden') continue;
    const { style, colors } = simplify(line, side, width);
    const group = groups.find(
      (each) => each.style === style && colors.every((color, i) => isSameColor(color, each.colors[i])),
    );
    if (group) group.sides.push(side);
    else groups.push({ style, colors, sides: [side] });
  }
  return groups.length > 1 ? groups.sort((a, b) => Number(isOpaque(a)) - Number(isOpaque(b))) : groups;
}

/** Once shaded, an inset or outset side is solid, and a ridge is a groove. So is a side too thin for its stripes. */
function simplify({ style, color }: Line, side: number, width: number): Omit<SideGroup, 'sides'> {
  if (!RELIEF_STYLES.has(style)) return { style: style === 'double' && width < 3 ? 'solid' : style, colors: [color] };
  const { dark, light } = shadesOf(color);
  const isSunken = style === 'inset' || style === 'groove';
  const colors = isSunken === (side === 0 || side === 3) ? [dark, light] : [light, dark];
  if (style === 'inset' || style === 'outset') return { style: 'solid', colors: [colors[0]!] };
  return width > 1 ? { style: 'groove', colors } : { style: 'solid', colors: [color] };
}

/** Paints all round the ring; the recorder's clip leaves the group's own sides. */
function paintLines(ring: BorderArea, { style, colors, sides }: SideGroup, recorder: Recorder): void {
  const { outer, inner, widths } = ring;
  const fill = (from: RectShape, to: RectShape, band: number = 0): void =>
    recorder.fill(ringShape(from, to), solid(colors[band]!));
  const curveAt = (fraction: number, roundFarSides: (width: number) => number = Math.round): RectShape =>
    insetShape(outer, {
      top: Math.round(widths.top * fraction),
      right: roundFarSides(widths.right * fraction),
      bottom: roundFarSides(widths.bottom * fraction),
      left: Math.round(widths.left * fraction),
    });
  if (style === 'dashed' || style === 'dotted') paintDashes(ring, sides, { style, color: colors[0]! }, recorder);
  else if (style === 'double') {
    fill(outer, curveAt(1 / 3));
    fill(curveAt(2 / 3), inner);
  } else if (style === 'groove') {
    const middle = curveAt(1 / 2, Math.floor);
    fill(outer, colors[0]!.a === 1 ? inner : middle);
    fill(middle, inner, 1);
  } else fill(outer, inner);
}

/** The part of the ring that belongs to some of its sides: a polygon for each run of neighbours. */
function regionOf(ring: BorderArea, sides: readonly number[], runsUnder: (side: number) => boolean): Shape {
  const outer = corners(ring.outer.rect);
  const inner = mitreEnds(ring);
  const has = (side: number): boolean => sides.includes(side % 4);
  const endOf = (corner: number, side: number, neighbour: number): Point => {
    const [from, to] = [outer[corner]!, inner[corner]!];
    if (!runsUnder(neighbour)) return to;
    return side % 2 === 0 ? { x: from.x, y: to.y } : { x: to.x, y: from.y };
  };
  const polygons = sides
    .filter((side) => !has(side + 3))
    .map((first) => {
      const run = [first];
      while (has(run.at(-1)! + 1)) run.push((run.at(-1)! + 1) % 4);
      const last = run.at(-1)!;
      const end = (last + 1) % 4;
      const inside = [
        endOf(first, first, (first + 3) % 4),
        // Corners that are not round can reach far in, so their sides go right to the middle.
        ...(ring.outer.contour ? [lerpPoints(outer[0]!, outer[2]!, 1 / 2)] : run.slice(1).map((i) => inner[i]!)),
        endOf(end, last, end),
      ];
      return [...[...run, end].map((i) => outer[i]!), ...inside.reverse()];
    });
  const isUpright = (point: Point, i: number, all: Point[]): boolean =>
    point.x === all.at(i - 1)!.x || point.y === all.at(i - 1)!.y;
  if (sides.length === 1 && polygons[0]!.every(isUpright)) return rectShape(boundsOfPoints(polygons[0]!));
  return pathShape(polygons.flatMap(polygonPath));
}

/** Each mitre runs from an outer corner through the inner one, to the chord of the inner curve or past a shaped corner. */
function mitreEnds({ outer, inner }: BorderArea): Point[] {
  const starts = corners(outer.rect);
  return corners(inner.rect).map((corner, index) => {
    const radius = inner.radii?.[index];
    const [dx, dy] = [corner.x - starts[index]!.x, corner.y - starts[index]!.y];
    if (dx === 0 && dy === 0) return corner;
    const cut = outer.contour?.radii[index];
    if (cut?.x) {
      const reach = (size: number, step: number, side: number): number =>
        Math.min(size + Math.hypot(dx, dy), side / 2) / Math.abs(step);
      const steps = Math.min(reach(cut.x, dx, outer.rect.width), reach(cut.y, dy, outer.rect.height));
      return { x: starts[index]!.x + dx * steps, y: starts[index]!.y + dy * steps };
    }
    if (!radius?.x) return corner;
    const beyond = 1 / (Math.abs(dx) / radius.x + Math.abs(dy) / radius.y);
    return { x: corner.x + dx * beyond, y: corner.y + dy * beyond };
  });
}
