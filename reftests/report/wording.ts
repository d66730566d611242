import type { Warning } from '../../engine/host/warnings.ts';
import {
  STATUSES,
  type BrowserResult,
  type Flag,
  type ReftestRun,
  type SubtestResult,
  type TestResult,
} from '../runner/reftest.ts';

/** What the terminal, the JUnit file and the report page all say in the same words. */

const FLAG_WORDS: Record<Flag, string> = {
  blank: 'Both pictures are blank.',
  'unsupported-css': 'It met CSS that is unsupported or invalid.',
  'missing-content': 'An image, font, element or character was left out.',
  'script-error': 'A script threw an error.',
};

/** The reason for its status, and the doubts about a pass. */
export function explainResult(result: TestResult | SubtestResult): string {
  const { status, expected, message } = result;
  const surprise = expected !== status && expected !== 'PASS' ? `${expected} was expected.` : '';
  const doubts = 'flags' in result ? result.flags.map((flag) => FLAG_WORDS[flag]) : [];
  return [surprise, message, ...doubts].filter(Boolean).join(' ');
}

export function differsInBrowser({ status, browser }: TestResult): boolean {
  return browser !== undefined && (browser.totalPixels > 0 || browser.status !== status);
}

export function explainBrowser({ status, totalPixels, message }: BrowserResult): string {
  if (status === 'ERROR') return message;
  const looks = totalPixels === 0 ? 'draws it as we do' : `draws ${totalPixels} of its pixels differently`;
  return `The browser ${status === 'PASS' ? 'passes' : 'fails'} it, and ${looks}.`;
}

export function describeWarning({ file, line, column, code, message }: Warning): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place ? `${place}: ` : ''}${message} [${code}]`;
}

export function summarizeRun({ results, counts, startTime, endTime }: Omit<ReftestRun, 'root'>): string {
  const count = (holds: (result: TestResult) => boolean): number => results.filter(holds).length;
  const statuses = STATUSES.filter((status) => counts[status] > 0).map((status) => `${counts[status]} ${status}`);
  const subtests = results.flatMap((result) => result.subtests ?? []);
  const passed = subtests.filter(({ status }) => status === 'PASS').length;
  const remarks = [
    `${count(({ isUnexpected }) => isUnexpected)} unexpected`,
    `${count(({ flags }) => flags.length > 0)} flagged`,
    ...(results.some(({ browser }) => browser) ? [`${count(differsInBrowser)} different in the browser`] : []),
    ...(subtests.length > 0 ? [`${passed} of ${subtests.length} subtests passed`] : []),
  ];
  const tests = `${results.length} ${results.length === 1 ? 'test' : 'tests'}`;
  return `${tests} in ${((endTime - startTime) / 1000).toFixed(1)} s: ${statuses.join(', ')}; ${remarks.join(', ')}.`;
}

export function folderOf(name: string): string {
  // A name may go on with the path of a reference.
  const [file = ''] = name.split(/ [=!]= /, 1);
  return file.includes('/') ? file.slice(0, file.lastIndexOf('/')) : '.';
}

export function groupByFolder<T extends { readonly name: string }>(results: readonly T[]): Map<string, T[]> {
  const folders = new Map<string, T[]>();
  for (const result of results) {
    const folder = folderOf(result.name);
    if (!folders.has(folder)) folders.set(folder, []);
    folders.get(folder)!.push(result);
  }
  return folders;
}
