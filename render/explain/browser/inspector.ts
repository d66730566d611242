import { boundsOfPoints } from '../../../engine/geometry/rect.ts';
import type { ExplainedBox, ExplainedDeclaration, ExplainedProperty, Reason } from '../format.ts';
import { formatNumber, formatNumbers } from '../numbers.ts';
import { SECTIONS } from '../reasons/sections.ts';
import { describeOrigin, describePlace, describeValue, TOPIC_TITLES } from '../wording.ts';
import { blendSection } from './blend.ts';
import { citation } from './citation.ts';
import { button, fill, html, type Child } from './dom.ts';
import { matrixFigure } from './matrix.ts';
import type { Session } from './session.ts';
import { stepperSection } from './stepper.ts';

/** What is likely to be the answer comes before the working. */
const ALERTS = new Set<Reason['topic']>(['not-painted', 'no-effect', 'side-effects']);

/** All that is known about the selected box. */
export function inspectorPane(session: Session): HTMLElement {
  const [heading, above, below] = [html('header', { 'aria-live': 'polite' }), html('div'), html('div')];
  const body = html('div', { class: 'scroller', tabindex: 0, role: 'group', 'aria-label': 'Explanation' });
  fill(body, above, stepperSection(session), below);

  const reasonCard = ({ topic, text, section, box }: Reason): HTMLElement => {
    const goTo = (id: number): void => {
      session.select(id);
      body.focus();
    };
    const link = box !== undefined && button(`${session.frame.boxes[box]!.label} →`, () => goTo(box));
    const title = html('header', {}, html('h4', {}, TOPIC_TITLES[topic]), link);
    return html('div', { class: `card reason ${topic}` }, title, html('p', {}, text, ' ', citation(section)));
  };

  let shown: ExplainedBox | undefined;
  session.watch(() => {
    const { box } = session;
    if (box === shown) return;
    if (box.id !== shown?.id) body.scrollTop = 0;
    shown = box;
    const alerts = box.reasons.filter(({ topic }) => ALERTS.has(topic));
    const reasons = box.reasons.filter((reason) => !alerts.includes(reason) && reason.topic !== 'cascade');
    fill(heading, html('h2', { class: 'selected' }, box.label), html('span', { class: 'aside' }, summaryOf(box)));
    fill(above, titled('Note', alerts.map(reasonCard)), ...box.blends.map(blendSection));
    fill(
      below,
      titled('Why', reasons.map(reasonCard)),
      titled('Cascade', box.cascade.map(propertyRows), SECTIONS.cascade),
      !box.transform && box.kind !== 'none' && titled('Position', [matrixFigure(box.ctm, 'CTM')]),
    );
  });
  return html('section', { class: 'pane inspector' }, heading, body);
}

function titled(title: string, children: readonly HTMLElement[], section?: string): Child {
  const heading = html('header', {}, html('h3', {}, title), section && citation(section));
  return children.length > 0 && html('section', {}, heading, ...children);
}

function summaryOf({ kind, display, polygon, source }: ExplainedBox): string {
  const { x, y, width, height } = boundsOfPoints(polygon);
  const bounds = kind !== 'none' && `${formatNumber(width)} × ${formatNumber(height)} at ${formatNumbers(x, y)}`;
  return [kind === 'svg' ? 'SVG' : display, bounds, describePlace({ line: source?.line })].filter(Boolean).join(' · ');
}

function propertyRows({ property, declarations }: ExplainedProperty): HTMLElement {
  const row = (declaration: ExplainedDeclaration): HTMLElement =>
    html(
      'li',
      { class: declaration.outcome },
      html('code', {}, `${property}: ${describeValue(declaration)}`),
      declaration.outcome !== 'won' && html('span', { class: 'badge warning' }, declaration.outcome),
      html('span', { class: 'aside' }, describeOrigin(declaration)),
    );
  return html('ul', { class: 'declarations' }, ...declarations.map(row));
}
