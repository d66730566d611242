import { FRAME_MS } from '../../render/jsdom/scripting/clock.ts';
import type { ScriptedPage } from '../../render/jsdom/scripting/page.ts';
import { runTo } from '../../render/jsdom/scripting/settle.ts';
import type { Harnessed } from './drawings.ts';
import { SUBTEST_STATUSES, type Subtest, type Verdict } from './reftest.ts';
import { waitingClassOf } from './script.ts';

export { readPage } from '../../render/jsdom/scripting/open.ts';

/** What WPT's own runner does with a page that has scripts. */

/** On the page's clock. It is past the time that testharness.js gives a long test, so that it can say what hung. */
const PATIENCE_MS = 61_000;

/** As testharness.js reports a test or itself. Its statuses are numbers, in the order of our lists. */
interface Reported {
  readonly name: string;
  readonly status: number;
  readonly message: string | null;
}

interface Harness {
  setup(properties: object): void;
  add_completion_callback(callback: (tests: Reported[], harness: Reported) => void): void;
}

const HARNESS_STATUSES = ['PASS', 'ERROR', 'TIMEOUT', 'SKIP'] as const;

/** Loads a reftest or a reference, and runs it until it is ready to be drawn. Gives a verdict if it never is. */
export async function runReftest(page: ScriptedPage, time: number | 'end'): Promise<Verdict | undefined> {
  const { window, loop } = page;
  const waiting = (): string | undefined => waitingClassOf(page.pipeline.document.root);
  const paint = (): Promise<void> => runTo(page, loop.clock.now + 2 * FRAME_MS);
  await page.load();
  await paint();
  if (waiting()) {
    await loop.run(() =>
      window.document.documentElement.dispatchEvent(new window.Event('TestRendered', { bubbles: true })),
    );
    while (waiting()) {
      if (!(await loop.step(PATIENCE_MS))) return { status: 'TIMEOUT', message: `never lost its class ${waiting()}.` };
    }
    await paint();
  }
  if (time === 'end') page.pipeline.seek(time);
  else await runTo(page, time);
  return undefined;
}

export async function runHarness(page: ScriptedPage): Promise<Pick<Harnessed, 'verdict' | 'subtests'>> {
  const window: typeof page.window & Partial<Harness> = page.window;
  let outcome: Pick<Harnessed, 'verdict' | 'subtests'> | undefined;
  // In place of the testharnessreport.js that WPT's runner serves. The table of results would change the layout.
  const enlist = (): void => {
    if (!window.add_completion_callback) return;
    window.document.removeEventListener('load', enlist, true);
    window.setup?.({ output: false });
    window.add_completion_callback((tests, harness) => {
      const subtests = Array.from(tests, toSubtest);
      outcome ??= { subtests, verdict: verdictOf(harness, subtests) };
    });
  };
  window.document.addEventListener('load', enlist, true);
  await page.load();
  while (!outcome && (await page.loop.step(PATIENCE_MS)));
  if (outcome) return outcome;
  const verdict: Verdict = window.add_completion_callback
    ? { status: 'TIMEOUT', message: 'It never completed.' }
    : { status: 'ERROR', message: 'Its testharness.js was not loaded. The root must hold resources/testharness.js.' };
  return { verdict, subtests: [] };
}

const inOneLine = (message: string): string => String(message).replace(/\s*\n\s*/g, ' ');

function toSubtest({ name, status, message }: Reported): Subtest {
  return { name: String(name), status: SUBTEST_STATUSES[status] ?? 'FAIL', message: inOneLine(message ?? '') };
}

function verdictOf({ status: code, message }: Reported, subtests: readonly Subtest[]): Verdict {
  const status = HARNESS_STATUSES[code] ?? 'ERROR';
  if (status !== 'PASS') return { status, message: inOneLine(message ?? 'It did not complete in time.') };
  const failed = subtests.filter((subtest) => subtest.status !== 'PASS').length;
  if (failed === 0) return { status, message: '' };
  return { status: 'FAIL', message: `${failed} of its ${subtests.length} subtests did not pass.` };
}
