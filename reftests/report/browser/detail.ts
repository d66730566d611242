import { button, fill, html } from '../../../render/explain/browser/dom.ts';
import { describeDifference } from '../../runner/fuzzy.ts';
import type { SubtestResult } from '../../runner/reftest.ts';
import type { Counterpart, ReportedTest } from '../data.ts';
import { describeWarning, explainBrowser, explainResult } from '../wording.ts';
import { statusBadge } from './list.ts';
import { Magnifier } from './magnifier.ts';
import { pictureUrl } from './pixels.ts';

/** One thing that a test can be set against. */
interface View extends Counterpart {
  readonly title: 'Reference' | 'Browser';
  readonly label: string;
  readonly summary: string;
}

/** The selected test: its verdict, its pictures and its warnings. */
export class Detail {
  readonly element = html('main');
  private readonly stage = html('div');
  private readonly flicker = html('input', { type: 'checkbox' });

  constructor() {
    this.flicker.addEventListener('change', () => this.stage.classList.toggle('flickers', this.flicker.checked));
  }

  toggleFlicker(): void {
    this.flicker.click();
  }

  show(test: ReportedTest | undefined): void {
    if (!test) return void fill(this.element, html('p', { class: 'aside' }, 'No test passes the filters.'));
    const reason = explainResult(test);
    const warnings = test.warnings.map((warning) => html('li', {}, html('code', {}, describeWarning(warning))));
    fill(
      this.element,
      html('h2', {}, statusBadge(test), test.name),
      reason !== '' && html('p', { class: 'reason' }, reason),
      test.browser?.status === 'ERROR' && html('p', { class: 'reason' }, test.browser.message),
      ...(test.pictures.test ? this.createComparison(test.pictures.test, viewsOf(test)) : []),
      test.subtests && subtestList(test.subtests),
      html('h3', {}, warnings.length > 0 ? 'Warnings' : 'No warnings'),
      html('ul', { class: 'warnings' }, ...warnings),
    );
  }

  private createComparison(own: string, views: readonly View[]): HTMLElement[] {
    const choose = (index: number): void => {
      tabs.forEach((tab, at) => (tab.ariaPressed = String(at === index)));
      this.showPictures(own, views[index]);
    };
    const tabs = views.map(({ label }, index) => button(label, () => choose(index)));
    choose(0);
    const toggle = views.length > 0 && html('label', {}, this.flicker, 'Flicker');
    return [html('div', { class: 'tools' }, ...tabs, toggle), this.stage];
  }

  private showPictures(own: string, view: View | undefined): void {
    const magnifier = new Magnifier();
    const image = (hash: string, alt: string): HTMLImageElement => html('img', { src: pictureUrl(hash), alt });
    const panel = (title: string, hash: string, overlay?: HTMLElement): HTMLElement => {
      const picture = image(hash, title);
      const frame = html('div', { class: 'frame' }, picture, overlay);
      const lens = magnifier.addLens(frame, picture, title === 'Difference' ? undefined : hash);
      const caption = html('figcaption', {}, html('a', { href: pictureUrl(hash), target: '_blank' }, title));
      return html('figure', {}, caption, frame, lens);
    };
    const overlay = view && html('div', { class: 'overlay' }, image(view.picture, ''), html('b', {}, view.title));
    const identical = html('figure', {}, html('figcaption', {}, 'Difference'), html('p', { class: 'same' }, 'None'));
    const others = view && [
      panel(view.title, view.picture),
      view.difference ? panel('Difference', view.difference) : identical,
    ];
    fill(
      this.stage,
      view && html('p', { class: 'summary' }, view.summary),
      html('div', { class: 'panels' }, panel('Test', own, overlay), ...(others ?? [])),
      html(
        'p',
        { class: 'aside' },
        'Point at a picture to magnify it, and click to hold. Keys: arrows move the magnifier, f flickers, j and k step through the tests.',
      ),
    );
    magnifier.moveTo(view?.firstDifferent ?? { x: 0, y: 0 });
  }
}

/** Those that need attention come first. */
function subtestList(subtests: readonly SubtestResult[]): HTMLElement {
  const urgency = ({ status, expected }: SubtestResult): number =>
    status === expected ? Number(status !== 'PASS') : 2;
  const list = html('ul', { class: 'subtests', 'aria-label': 'Subtests' });
  for (const subtest of subtests.toSorted((a, b) => urgency(b) - urgency(a))) {
    const reason = explainResult(subtest);
    list.append(html('li', {}, statusBadge(subtest), subtest.name, reason !== '' && html('code', {}, reason)));
  }
  return list;
}

function viewsOf({ comparisons, browser, pictures }: ReportedTest): View[] {
  const views = comparisons.map((comparison, index): View => {
    const { relation, reference, fuzzy, holds } = comparison;
    return {
      ...pictures.references[index]!,
      title: 'Reference',
      label: `${relation === 'match' ? '==' : '!='} ${reference}`,
      summary: `${holds ? 'Holds' : 'Does not hold'}: ${describeDifference(comparison, fuzzy)}.`,
    };
  });
  if (!browser || !pictures.browser) return views;
  return [...views, { ...pictures.browser, title: 'Browser', label: 'Browser', summary: explainBrowser(browser) }];
}
