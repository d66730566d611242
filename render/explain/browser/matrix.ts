import { is2D, type Matrix } from '../../../engine/geometry/matrix.ts';
import { matrixRows } from '../numbers.ts';
import { html } from './dom.ts';

/** A matrix between brackets. The entries that are those of the identity recede. */
export function matrixFigure(matrix: Matrix, caption: string, isFlat: boolean = is2D(matrix)): HTMLElement {
  const cell = (text: string, isDiagonal: boolean): HTMLElement =>
    html('td', { class: text === (isDiagonal ? '1' : '0') ? 'plain' : undefined }, text.replace(/^-/, '−'));
  const rows = matrixRows(matrix, isFlat).map((row, y) => html('tr', {}, ...row.map((text, x) => cell(text, x === y))));
  return html('figure', { class: 'matrix' }, html('table', {}, ...rows), html('figcaption', {}, caption));
}
