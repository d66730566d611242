import { embeddedData, fill, html } from '../../../render/explain/browser/dom.ts';
import type { ReportData } from '../data.ts';
import { summarizeRun } from '../wording.ts';
import { Detail } from './detail.ts';
import { TestList } from './list.ts';

const report = embeddedData<ReportData>();
const detail = new Detail();
const list = new TestList(report.results, (test) => {
  detail.show(test);
  // The address of the page leads back to the test, so that it can be passed on.
  if (test) history.replaceState(null, '', `#${new URLSearchParams({ test: test.name })}`);
});

const verdict = html('span', { class: `status ${report.ok ? 'PASS' : 'FAIL'}` }, report.ok ? 'OK' : 'FAILED');
const header = html('header', {}, html('h1', {}, 'Reftests'), verdict, html('p', {}, summarizeRun(report)));
document.body.append(fill(html('div', { class: 'report' }), header, list.element, detail.element));

const followAddress = (): void => list.open(new URLSearchParams(location.hash.slice(1)).get('test'));
addEventListener('hashchange', followAddress);
followAddress();

const KEYS: Partial<Record<string, () => void>> = {
  j: () => list.step(1),
  k: () => list.step(-1),
  f: () => detail.toggleFlicker(),
  '/': () => list.focusFilter(),
};
addEventListener('keydown', (event) => {
  const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'search';
  const act = KEYS[event.key];
  if (!act || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act();
});
