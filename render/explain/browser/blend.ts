import type { DecomposedPart, ExplainedBlend, ExplainedBlendStep } from '../format.ts';
import { formatNumber } from '../numbers.ts';
import { citation } from './citation.ts';
import { html } from './dom.ts';

/** What an animation is between, and for a transform how each part of it is blended. */
export function blendSection({ property, cause, name, from, to, progress, steps }: ExplainedBlend): HTMLElement {
  const percent = `${Math.round(progress * 100)}%`;
  const heading = html(
    'header',
    {},
    html('h3', {}, cause === 'transition' ? 'Transition' : 'Animation'),
    html('code', {}, name === property ? name : `${name} · ${property}`),
    html('progress', { value: Math.max(0, progress), 'aria-label': 'Progress' }),
    html('b', {}, percent),
  );
  const body = steps.length > 0 ? steps.map(stepCard) : [ends({ from, to })];
  return html('section', { class: 'blend' }, heading, ...body);
}

function ends(values: { from: string; to: string; now?: string }): HTMLElement {
  const rows = Object.entries(values).filter(([, value]) => value !== undefined);
  return html(
    'dl',
    { class: 'facts' },
    ...rows.flatMap(([name, value]) => [html('dt', {}, name), html('dd', {}, value)]),
  );
}

function stepCard({ kind, from, to, result, reason, decomposed }: ExplainedBlendStep): HTMLElement {
  const badge = html('span', { class: 'badge' }, kind === 'pairwise' ? 'pairwise' : 'as a matrix');
  return html(
    'div',
    { class: `card as-${kind}` },
    html('p', {}, badge, ' ', reason.text, ' ', citation(reason.section)),
    ends({ from, to, now: result }),
    decomposed.length > 0 && partsTable(decomposed),
  );
}

function partsTable(parts: readonly DecomposedPart[]): HTMLElement {
  const heading = html(
    'tr',
    {},
    ...['decomposed', 'from', 'now', 'to'].map((name) => html('th', { scope: 'col' }, name)),
  );
  const rows = parts.map(({ name, from, result, to }) => {
    const unit = name === 'angle' ? '°' : '';
    const cells = [from, result, to].map((values) => html('td', {}, values.map(formatNumber).join(', ') + unit));
    return html('tr', {}, html('th', { scope: 'row' }, name), ...cells);
  });
  return html('table', { class: 'parts' }, heading, ...rows);
}
