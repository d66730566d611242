import { is2D } from '../../../engine/geometry/matrix.ts';
import type { ExplainedTransform, TransformStep } from '../format.ts';
import { formatNumber, formatNumbers } from '../numbers.ts';
import { SECTIONS } from '../reasons/sections.ts';
import { citation } from './citation.ts';
import { button, fill, html } from './dom.ts';
import { matrixFigure } from './matrix.ts';
import type { Session } from './session.ts';

const PURPOSES = { 1: 'start', 2: 'to the origin', 4: 'and back' };

/** §3, one multiplication at a time. The overlays follow the same step, so shape and matrix change together. */
export function stepperSection(session: Session): HTMLElement {
  const facts = html('dl', { class: 'facts' });
  const list = html('div', { class: 'steps', role: 'radiogroup', 'aria-label': 'Steps of the transformation matrix' });
  const working = html('div', { class: 'working' });
  const by = (offset: number) => (): void => {
    const { length } = session.box.transform!.steps;
    session.stepTo((session.step + offset + length) % length);
  };
  const buttons = html(
    'span',
    { class: 'buttons' },
    button('‹', by(-1), 'Previous step'),
    button('›', by(1), 'Next step'),
  );
  const heading = html('header', {}, html('h3', {}, 'Transform'), citation(SECTIONS.renderingModel), buttons);
  const section = html('section', { class: 'stepper' }, heading, facts, list, working);

  let shown: ExplainedTransform | undefined;
  session.watch(() => {
    const { transform } = session.box;
    section.hidden = !transform;
    if (!transform) return;
    if (transform !== shown) {
      fill(facts, ...factsOf(transform));
      fill(list, ...transform.steps.map((step, index) => stepRow(step, index, () => session.stepTo(index))));
    }
    shown = transform;
    list.querySelectorAll('input')[session.step]!.checked = true;
    fill(working, ...workingOf(transform, session.step));
  });
  return section;
}

function factsOf({ referenceBox: { x, y, width, height }, origin }: ExplainedTransform): HTMLElement[] {
  return [
    html('dt', { class: 'reference-box' }, 'Reference box'),
    html('dd', {}, `${formatNumber(width)} × ${formatNumber(height)} at ${formatNumbers(x, y)}`),
    html('dt', { class: 'origin' }, 'Origin'),
    html('dd', {}, origin.z ? formatNumbers(origin.x, origin.y, origin.z) : formatNumbers(origin.x, origin.y)),
  ];
}

function stepRow({ step, text }: TransformStep, index: number, onChoose: () => void): HTMLElement {
  const input = html('input', { type: 'radio', name: 'step' });
  input.addEventListener('change', onChoose);
  const purpose = html('span', { class: 'aside' }, step === 3 ? `function ${index - 1}` : PURPOSES[step]);
  return html('label', {}, input, html('span', { class: 'number' }, String(step)), html('code', {}, text), purpose);
}

function workingOf({ steps }: ExplainedTransform, index: number): HTMLElement[] {
  const { factor, matrix, ctm, text } = steps[index]!;
  const isFlat = steps.every((step) => is2D(step.factor));
  const isLast = index === steps.length - 1;
  const sign = (name: string): HTMLElement => html('span', { class: 'sign' }, name);
  const row = (...children: HTMLElement[]): HTMLElement => html('div', { class: 'equation' }, ...children);
  const result = matrixFigure(matrix, isLast ? 'transformation matrix' : 'matrix so far', isFlat);
  result.classList.add('result');
  const before = steps[Math.max(0, index - 1)]!.matrix;
  return [
    row(matrixFigure(before, 'before this step', isFlat), sign('×'), matrixFigure(factor, text, isFlat)),
    row(sign('='), result, matrixFigure(ctm, isLast ? 'CTM' : 'CTM so far')),
  ];
}
