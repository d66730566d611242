import { isSvg } from '../../dom/nodes.ts';
import { IDENTITY, isTranslation, product, rotation, scaling, translation } from '../../geometry/matrix.ts';
import { mapRect } from '../../geometry/projection.ts';
import { rect, union, type Rect } from '../../geometry/rect.ts';
import type { FontMetrics, TextRun } from '../../host/fonts.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import { resolveLength } from '../../syntax/length.ts';
import type { Attributes } from '../attributes.ts';
import { groupOf } from '../bounding-boxes.ts';
import type { SvgDocument } from '../document.ts';
import { createNode, type Decoration, type GroupContent, type PlacedRun } from '../nodes.ts';
import { collectCharacters, type CharacterRange, type Span, type StyleOf } from './characters.ts';
import { isVertical, shapeChunks } from './text-units.ts';
import { positionChunks, type PositionedTextUnit } from './positions.ts';

/** SVG 2 §11: a `<text>` as a group of glyphs and spans. It is shaped at `scale` times its size. */
export function layoutText(text: Attributes, document: SvgDocument, scale: number, styleOf: StyleOf): GroupContent {
  const { root, characters } = collectCharacters(text, styleOf);
  const runsByRange = new Map<CharacterRange, PlacedRun[]>();
  for (const positioned of positionChunks(shapeChunks(characters, scale, document.host), root, document)) {
    const { range } = positioned.unit.first;
    if (!runsByRange.has(range)) runsByRange.set(range, []);
    for (const run of placeRuns(positioned)) runsByRange.get(range)!.push(run);
  }
  const textBox = boundsOf([...runsByRange.values()].flat());

  // §2: the descendants of a text content element are not transformable.
  const groupFor = ({ attributes, children }: Span): GroupContent =>
    groupOf(
      children.map((child) => {
        if ('attributes' in child) return createNode(child.attributes, groupFor(child), undefined);
        const runs = runsByRange.get(child) ?? [];
        return createNode(attributes, { kind: 'glyphs', objectBox: boundsOf(runs), runs, textBox }, undefined);
      }),
    );
  return groupFor(root);
}

function boundsOf(runs: readonly PlacedRun[]): Rect | undefined {
  return runs.reduce<Rect | undefined>((bounds, { matrix, cell }) => union(bounds, mapRect(matrix, cell)), undefined);
}

function placeRuns({ unit, matrix: toText }: PositionedTextUnit): PlacedRun[] {
  const { first, font, scale, stretch, runs } = unit;
  const { ascent, descent } = font.metrics;
  const drop = baselineDrop(first.span, font.metrics) / scale - baselineShiftOf(first.span);
  const turn = unit.isUpright
    ? product(translation(unit.advance / 2, 0), rotation(-90), translation(-(runs[0]?.width ?? 0) / scale / 2, 0))
    : IDENTITY;
  const whole = product(toText, turn, translation(0, drop), scaling(stretch / scale, 1 / scale));
  // Plain text needs no space of its own.
  const isPlain = isTranslation(whole) && scale === 1;
  const matrix = isPlain ? IDENTITY : whole;
  const y = isPlain ? whole[13] : 0;
  let x = isPlain ? whole[12] : 0;
  const decorators = decoratingStyles(first.span);
  return runs.map((run): PlacedRun => {
    const cell = rect(x, y - ascent, run.width, ascent + descent);
    const origin = { x, y };
    x += run.width;
    return { run, origin, matrix, scale, cell, decorations: decorationsOf(decorators, run, cell, ascent) };
  });
}

/** CSS Inline §4: how far the alphabetic baseline lies below the one that the span is aligned by. */
function baselineDrop(span: Span, metrics: FontMetrics, own = span.attributes.style.alignmentBaseline): number {
  const { ascent, descent, xHeight } = metrics;
  const { dominantBaseline } = span.attributes.style;
  switch (own === 'auto' || own === 'baseline' ? dominantBaseline : own) {
    case 'text-before-edge':
    case 'before-edge':
      return ascent;
    case 'hanging':
      return ascent * 0.8;
    case 'mathematical':
      return ascent / 2;
    case 'central':
      return (ascent - descent) / 2;
    case 'middle':
      return xHeight / 2;
    case 'alphabetic':
      return 0;
    case 'ideographic':
    case 'text-after-edge':
    case 'after-edge':
      return -descent;
    default:
      if (span.parent) return baselineDrop(span.parent, metrics, 'auto');
      return isVertical(span) ? (ascent - descent) / 2 : 0;
  }
}

/** Upwards. The shifts of nested spans add up. */
function baselineShiftOf({ attributes, parent }: Span): number {
  const { style, document } = attributes;
  const { baselineShift: shift } = style;
  const inherited = parent ? baselineShiftOf(parent) : 0;
  if (typeof shift !== 'string') return inherited + resolveLength(shift, style.fontSize);
  if (shift === 'baseline') return inherited;
  const { ascent, descent } = document.host.font(describeFont(style)).metrics;
  return inherited + ((ascent + descent) / 2) * (shift === 'super' ? 1 : -1);
}

/** The styles of the span and those of its SVG ancestors that ask for lines, outermost first. */
function decoratingStyles(span: Span): ComputedStyle[] {
  const styles: ComputedStyle[] = [];
  let { element } = span.attributes;
  for (let each: Span | undefined = span; each; each = each.parent) {
    styles.push(each.attributes.style);
    element = each.attributes.element;
  }
  for (let each = element.parent; each && isSvg(each); each = each.parent) {
    styles.push(span.attributes.document.styles.of(each));
  }
  return styles.filter((style) => style.textDecorationLine.length > 0).reverse();
}

function decorationsOf(styles: readonly ComputedStyle[], run: TextRun, cell: Rect, ascent: number): Decoration[] {
  const thickness = Math.max(1, run.face.size / 10);
  const offsets: Record<string, number> = {
    underline: ascent + Math.ceil(thickness / 2),
    overline: -Math.floor(thickness),
    'line-through': (2 * ascent) / 3 - thickness / 2,
  };
  return styles.flatMap((style) =>
    style.textDecorationLine
      .filter((line) => line in offsets)
      .map((line) => ({
        rect: rect(cell.x, cell.y + offsets[line]!, cell.width, thickness),
        style,
        isAboveText: line === 'line-through',
      })),
  );
}
