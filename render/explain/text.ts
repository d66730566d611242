/** The explanation for a terminal. */
import { boundsOfPoints, type Rect } from '../../engine/geometry/rect.ts';
import { serializeMatrix } from '../../engine/transform/serialize.ts';
import type {
  ExplainedBlend,
  ExplainedBox,
  ExplainedProperty,
  ExplainedTransform,
  Explanation,
  Reason,
  StackingLayer,
} from './format.ts';
import { formatNumber, formatNumbers } from './numbers.ts';
import { describeLayer, describeOrigin, describePlace, describeValue } from './wording.ts';

type Row = readonly [name: string, value: string];

/** Longer names have their value after them, instead of pushing all the others aside. */
const WIDEST_NAME = 36;
/** A page must not get to steer the terminal, or to reorder what it shows. */
const CONTROL_CHARACTERS = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export function formatExplanation(explanation: Explanation): string {
  const { boxes, selected } = explanation;
  const shown = selected ? selected.map((id) => boxes[id]!) : boxes.filter(isRemarkable);
  const lines = [
    selected ? 'Stacking contexts around the selection, in paint order' : 'Stacking contexts, in paint order',
    ...stackingLines(explanation, selected && new Set(shown.map(({ layer }) => layer))),
    ...shown.flatMap((box) => ['', ...boxLines(box, selected !== undefined)]),
  ];
  return lines.map((line) => `${line.replace(CONTROL_CHARACTERS, '\ufffd').trimEnd()}\n`).join('');
}

/** Transformed, meant to be, or caught by a transform; or a frame, which may hide such boxes. */
function isRemarkable({ transform, reasons, blends, cascade }: ExplainedBox): boolean {
  if (transform || blends.some(({ steps }) => steps.length > 0)) return true;
  if (cascade.some(({ property, computed }) => property === 'position' && computed === 'fixed')) return true;
  return reasons.some(({ topic }) => topic === 'no-effect' || topic === 'cascade' || topic === 'content');
}

function stackingLines({ stacking, boxes }: Explanation, wanted: ReadonlySet<number> | undefined): string[] {
  const linesOf = (layer: StackingLayer, indent: string): string[] => {
    const inner = layer.layers.flatMap((each) => linesOf(each, `${indent}  `));
    if (wanted && inner.length === 0 && !wanted.has(layer.box)) return [];
    const { label, reasons } = boxes[layer.box]!;
    const { section } = reasons.find(({ topic }) => topic === 'stacking')!;
    return [`${indent}${label}  (${describeLayer(layer)})  [${section}]`, ...inner];
  };
  return stacking.layers.flatMap((layer) => linesOf(layer, '  '));
}

function boxLines(box: ExplainedBox, withCascade: boolean): string[] {
  const rows: Row[] = box.kind === 'none' ? [] : [['bounds', formatRect(boundsOfPoints(box.polygon))]];
  const { scrollableOverflow: area } = box;
  if (area) rows.push(['scrollable overflow', `${formatNumber(area.width)} × ${formatNumber(area.height)}`]);
  const ctm: Row[] = box.kind === 'none' ? [] : [['CTM', serializeMatrix(box.ctm)]];
  return [
    `${box.label}  ${describePlace(box.source ?? {})}`,
    ...table([...rows, ...(box.transform ? transformRows(box.transform) : []), ...ctm], '  '),
    ...box.reasons.map((reason) => `  - ${formatReason(reason)}`),
    ...box.blends.flatMap(blendLines),
    ...(withCascade ? box.cascade.flatMap(cascadeLines) : []),
  ];
}

function transformRows({ referenceBox, origin, functions, product, matrix }: ExplainedTransform): Row[] {
  return [
    ['reference box', formatRect(referenceBox)],
    ['origin', origin.z ? formatNumbers(origin.x, origin.y, origin.z) : formatNumbers(origin.x, origin.y)],
    ...functions.map(({ text, matrix: own }): Row => [`  ${text}`, serializeMatrix(own)]),
    ['product', serializeMatrix(product)],
    ['about the origin', serializeMatrix(matrix)],
  ];
}

function blendLines({ property, cause, name, from, to, progress, steps }: ExplainedBlend): string[] {
  return [
    `  ${cause} ${name}: ${property} is ${formatNumber(progress * 100)}% from ${from} to ${to}`,
    ...steps.flatMap((step) => [
      `    ${step.kind}: ${step.from} to ${step.to}${step.result ? ` gives ${step.result}` : ''}`,
      `      ${formatReason(step.reason)}`,
      ...table(
        step.decomposed.map((part) => [
          part.name,
          `(${formatNumbers(...part.from)}) to (${formatNumbers(...part.to)}) gives (${formatNumbers(...part.result)})`,
        ]),
        '      ',
      ),
    ]),
  ];
}

function cascadeLines({ property, computed, declarations }: ExplainedProperty): string[] {
  const rows = declarations.map((each): Row => [each.outcome, `${describeValue(each)}, from ${describeOrigin(each)}`]);
  return [`  ${property}: ${computed}`, ...table(rows, '    ')];
}

function table(rows: readonly Row[], indent: string): string[] {
  const width = rows.reduce((widest, [name]) => Math.max(widest, Math.min(name.length, WIDEST_NAME)), 0);
  return rows.map(([name, value]) => `${indent}${name.padEnd(width)}  ${value}`);
}

function formatReason({ text, section }: Reason): string {
  return `${text} [${section}]`;
}

function formatRect({ x, y, width, height }: Rect): string {
  return `${formatNumber(width)} × ${formatNumber(height)} at ${formatNumbers(x, y)}`;
}
