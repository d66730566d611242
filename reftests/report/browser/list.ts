import { button, fill, html } from '../../../render/explain/browser/dom.ts';
import { STATUSES } from '../../runner/reftest.ts';
import type { ReportedTest } from '../data.ts';
import { differsInBrowser, folderOf, groupByFolder } from '../wording.ts';

type Predicate = (test: ReportedTest) => boolean;

const KINDS: Record<string, Predicate> = {
  all: () => true,
  unexpected: ({ isUnexpected }) => isUnexpected,
  flagged: ({ flags }) => flags.length > 0,
  'different in the browser': differsInBrowser,
  ...Object.fromEntries(STATUSES.map((wanted): [string, Predicate] => [wanted, ({ status }) => status === wanted])),
};
/** A whole checkout has tens of thousands of tests, which would take seconds to list. */
const ROWS_AT_ONCE = 1000;

/** The counts by folder, the filters, and the tests that pass them, with those that need attention first. */
export class TestList {
  readonly element: HTMLElement;
  private readonly tests: readonly ReportedTest[];
  private readonly onSelect: (test: ReportedTest | undefined) => void;
  private readonly filter = html('input', { type: 'search', placeholder: 'Filter by name', 'aria-label': 'Filter' });
  private readonly rows = html('ul', { class: 'tests', 'aria-label': 'Tests' });
  private readonly kindButtons = new Map<string, HTMLElement>();
  private readonly folderButtons = new Map<string, HTMLElement>();
  private readonly testButtons = new Map<ReportedTest, HTMLElement>();
  private kind = 'all';
  private folder: string | undefined;
  private matching: readonly ReportedTest[] = [];
  private selected: ReportedTest | undefined;

  constructor(tests: readonly ReportedTest[], onSelect: (test: ReportedTest | undefined) => void) {
    this.tests = tests.toSorted((a, b) => urgency(b) - urgency(a));
    this.onSelect = onSelect;
    this.filter.addEventListener('input', () => this.refresh());
    this.element = html('nav', {}, this.filter, this.createKinds(), this.createFolders(tests), this.rows);
  }

  /** Lifts the filters and selects the test of this name, or else the first. */
  open(name: string | null): void {
    [this.kind, this.folder, this.filter.value] = ['all', undefined, ''];
    this.selected = this.tests.find((test) => test.name === name);
    this.refresh();
  }

  step(by: number): void {
    const next = this.selected && this.matching[this.matching.indexOf(this.selected) + by];
    if (next) this.select(next);
  }

  focusFilter(): void {
    this.filter.focus();
  }

  private createKinds(): HTMLElement {
    for (const [kind, holds] of Object.entries(KINDS)) {
      const count = this.tests.filter(holds).length;
      const choose = (): void => ((this.kind = kind), this.refresh());
      if (count > 0) this.kindButtons.set(kind, button(`${kind} ${count}`, choose));
    }
    return html('div', { class: 'kinds' }, ...this.kindButtons.values());
  }

  private createFolders(tests: readonly ReportedTest[]): HTMLElement {
    const statuses = STATUSES.filter((status) => this.kindButtons.has(status));
    const body = html('tbody');
    for (const [folder, members] of [...groupByFolder(tests)].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const toggle = (): void => ((this.folder = this.folder === folder ? undefined : folder), this.refresh());
      const choice = button(folder, toggle);
      const counts = statuses.map((status) => {
        const count = members.filter(KINDS[status]!).length;
        return html('td', { class: count > 0 ? status : 'none' }, String(count));
      });
      this.folderButtons.set(folder, choice);
      body.append(html('tr', {}, html('th', { scope: 'row' }, choice), ...counts));
    }
    const head = html('tr', {}, ...['Folder', ...statuses].map((title) => html('th', { scope: 'col' }, title)));
    return html('div', { class: 'folders' }, html('table', {}, html('thead', {}, head), body));
  }

  private refresh(): void {
    const { kind, folder, selected } = this;
    const text = this.filter.value.trim().toLowerCase();
    for (const [name, each] of this.kindButtons) each.ariaPressed = String(name === kind);
    for (const [name, each] of this.folderButtons) each.ariaPressed = String(name === folder);
    this.matching = this.tests
      .filter(KINDS[kind]!)
      .filter(({ name }) => name.toLowerCase().includes(text) && (folder === undefined || folderOf(name) === folder));
    this.testButtons.clear();
    fill(this.rows);
    this.addRows();
    this.select(selected && this.matching.includes(selected) ? selected : this.matching[0]);
  }

  private addRows(): void {
    const start = this.testButtons.size;
    for (const test of this.matching.slice(start, start + ROWS_AT_ONCE)) {
      const row = button('', () => this.select(test));
      const remark = test.isUnexpected ? 'unexpected' : test.flags.length > 0 && 'flagged';
      fill(row, statusBadge(test), html('span', { class: 'name' }, test.name), remark && html('small', {}, remark));
      this.testButtons.set(test, row);
      this.rows.append(html('li', {}, row));
    }
    const left = this.matching.length - this.testButtons.size;
    if (left === 0) return;
    const more = html(
      'li',
      {},
      button(`Show more (${left} left)`, () => (more.remove(), this.addRows())),
    );
    this.rows.append(more);
  }

  private select(test: ReportedTest | undefined): void {
    this.rows.querySelector('[aria-current]')?.removeAttribute('aria-current');
    const row = test && this.testButtons.get(test);
    row?.setAttribute('aria-current', 'true');
    row?.scrollIntoView({ block: 'nearest' });
    this.selected = test;
    this.onSelect(test);
  }
}

export function statusBadge({ status }: { readonly status: string }): HTMLElement {
  return html('span', { class: `status ${status}` }, status);
}

function urgency(test: ReportedTest): number {
  if (test.isUnexpected) return 3;
  if (test.status !== 'PASS' && test.status !== 'SKIP') return 2;
  return test.flags.length > 0 || test.status === 'SKIP' || differsInBrowser(test) ? 1 : 0;
}
