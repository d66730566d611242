import type { Warning } from '../../engine/host/warnings.ts';
import type { ReftestRun, SubtestResult, TestResult } from '../runner/reftest.ts';
import { describeWarning, explainResult, groupByFolder } from './wording.ts';

type Attributes = Record<string, string | number>;

/** XML 1.0 cannot hold these at all, not even as references. */
const NOT_XML = /[^\t\n\r\x20-\u{D7FF}\u{E000}-\u{FFFD}\u{10000}-\u{10FFFF}]/gu;

interface Case {
  readonly name: string;
  readonly result: TestResult | SubtestResult;
  readonly warnings: readonly Warning[];
  readonly durationMs: number;
}

/** A suite for each folder. The file fails where the run does: a known failure counts as skipped. */
export function formatJunit({ results }: ReftestRun): string {
  const suites = [...groupByFolder(results)].map(([name, tests]) => {
    const cases = tests.flatMap(casesOf);
    return element('testsuite', { name, ...totals(cases) }, cases.map((each) => testCase(each, name)).join('\n'));
  });
  const all = element(
    'testsuites',
    { name: 'skewbox reftest', ...totals(results.flatMap(casesOf)) },
    suites.join('\n'),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${all}\n`;
}

/** JUnit has no nesting, so each subtest is a case after that of its test. */
function casesOf(test: TestResult): Case[] {
  const subtests = (test.status !== 'SKIP' && test.subtests) || [];
  return [
    { ...test, result: test },
    ...subtests.map((result) => ({ name: `${test.name}: ${result.name}`, result, warnings: [], durationMs: 0 })),
  ];
}

function testCase({ name, result, warnings, durationMs }: Case, classname: string): string {
  const { status } = result;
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

function kindOf({ status, expected }: Case['result']): 'failure' | 'error' | 'skipped' | undefined {
  if (status === expected) return status === 'PASS' ? undefined : 'skipped';
  return status === 'PASS' || status === 'FAIL' ? 'failure' : 'error';
}

function totals(cases: readonly Case[]): Attributes {
  const count = (kind: string): number => cases.filter(({ result }) => kindOf(result) === kind).length;
  const time = cases.reduce((sum, { durationMs }) => sum + durationMs, 0) / 1000;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped'), time };
}

function element(name: string, attributes: Attributes, content: string = ''): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  return `<${name}${pairs.join('')}${content ? `>\n${content}\n</${name}>` : '/>'}`;
}

function escape(text: string): string {
  return text.replace(NOT_XML, '\uFFFD').replace(/[<>&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
