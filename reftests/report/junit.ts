import type { ReftestRun, TestResult } from '../runner/reftest.ts';
import { describeWarning, explainResult, groupByFolder } from './wording.ts';

type Attributes = Record<string, string | number>;

/** XML 1.0 cannot hold these at all, not even as references. */
const NOT_XML = /[^\t\n\r\x20-\u{D7FF}\u{E000}-\u{FFFD}\u{10000}-\u{10FFFF}]/gu;

/** A suite for each folder. The file fails where the run does: a known failure counts as skipped. */
export function formatJunit({ results }: ReftestRun): string {
  const suites = [...groupByFolder(results)].map(([name, tests]) =>
    element('testsuite', { name, ...totals(tests) }, tests.map((test) => testCase(test, name)).join('\n')),
  );
  const all = element('testsuites', { name: 'skewbox reftest', ...totals(results) }, suites.join('\n'));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${all}\n`;
}

function testCase(result: TestResult, classname: string): string {
  const { name, status, durationMs, warnings } = result;
  const kind = kindOf(result);
  const reason = explainResult(result);
  const message = kind === 'skipped' && status !== 'SKIP' ? `${status}, as expected. ${reason}` : reason;
  const output = [...(kind || !reason ? [] : [reason]), ...warnings.map(describeWarning)];
  const children = [
    ...(kind ? [element(kind, kind === 'skipped' ? { message } : { message, type: status })] : []),
    ...(output.length > 0 ? [element('system-out', {}, output.map(escape).join('\n'))] : []),
  ];
  return element('testcase', { name, classname, time: durationMs / 1000 }, children.join('\n'));
}

function kindOf({ status, isUnexpected }: TestResult): 'failure' | 'error' | 'skipped' | undefined {
  if (!isUnexpected) return status === 'PASS' ? undefined : 'skipped';
  return status === 'PASS' || status === 'FAIL' ? 'failure' : 'error';
}

function totals(results: readonly TestResult[]): Attributes {
  const count = (kind: string): number => results.filter((result) => kindOf(result) === kind).length;
  const time = results.reduce((sum, { durationMs }) => sum + durationMs, 0) / 1000;
  return { tests: results.length, failures: count('failure'), errors: count('error'), skipped: count('skipped'), time };
}

function element(name: string, attributes: Attributes, content: string = ''): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  return `<${name}${pairs.join('')}${content ? `>\n${content}\n</${name}>` : '/>'}`;
}

function escape(text: string): string {
  return text.replace(NOT_XML, '\uFFFD').replace(/[<>&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
