import type { Lecture } from '../lecture/lecture-data.ts';
import { describePlace } from '../wording.ts';
import { button, fill, html, type Child } from './dom.ts';
import { inspectorPane } from './inspector.ts';
import type { Session } from './session.ts';
import { stagePane } from './stage.ts';
import { boxTreePane, stackingTreePane } from './trees.ts';

/** The bar across the top. What the page or the playground puts in it comes after the name. */
export function topBar(...children: Child[]): HTMLElement {
  const name = html('h1', {}, html('span', { class: 'logo' }), 'Skewbox ', html('span', {}, 'explain'));
  return html('header', { class: 'bar' }, name, ...children, button('◐', toggleTheme, 'Switch between light and dark'));
}

function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const current = dataset['theme'] ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
  dataset['theme'] = current === 'dark' ? 'light' : 'dark';
}

export function panesOf(session: Session): HTMLElement[] {
  return [boxTreePane(session), stackingTreePane(session), stagePane(session), inspectorPane(session)];
}

/** What was left out of the picture or of the sliders, and why. */
export function notices(session: Session): HTMLElement {
  const [notes, summary, list] = [html('span', { class: 'aside notes' }), html('summary'), html('ul')];
  const details = html('details', { class: 'warnings' }, summary, list);
  let shown: Lecture | undefined;
  session.watch(() => {
    if (session.lecture === shown) return;
    shown = session.lecture;
    const { warnings, viewport } = shown.explanation;
    notes.title = notes.textContent = [`${viewport.width} × ${viewport.height}`, ...shown.notes].join(' · ');
    details.hidden = warnings.length === 0;
    fill(summary, `${warnings.length} ${warnings.length === 1 ? 'warning' : 'warnings'}`);
    fill(list, ...warnings.map((each) => html('li', {}, each.message, ' ', html('cite', {}, describePlace(each)))));
  });
  return html('div', { class: 'notices' }, notes, details);
}
