import path from 'node:path';
import { SkewboxError } from '../../engine/host/errors.ts';
import { isInside, writeWhole } from '../../render/resources/files.ts';
import type { HtmlReport } from '../report/html.ts';
import { formatJunit } from '../report/junit.ts';
import { formatWptReport } from '../report/wptreport.ts';
import type { BrowserDrawer } from './browser.ts';
import { findTests, matchesFilter } from './discover.ts';
import { Drawer, pagesOf, SharedDrawings } from './drawings.ts';
import { Expectations } from './expectations.ts';
import { judge, type Judgement } from './judge.ts';
import type { Settings } from './options.ts';
import { STATUSES, type Reftest, type ReftestRun, type Status, type Subtest, type TestResult } from './reftest.ts';
import { fileAt } from './urls.ts';

/** A result before it is set against what was expected, and what it was made from. */
interface Outcome {
  readonly test: Reftest;
  readonly found: Omit<TestResult, 'expected' | 'isUnexpected' | 'subtests'>;
  readonly subtests: readonly Subtest[] | undefined;
  readonly files: readonly string[];
}

/** The processes and the browser of one run, or of all the runs of a watch. */
export class Session {
  private readonly settings: Settings;
  private readonly drawer: Drawer;
  private browser: BrowserDrawer | undefined;
  private report: HtmlReport | undefined;
  private readonly outcomes = new Map<string, Outcome>();
  private searched: readonly string[] = [];

  constructor(settings: Settings) {
    this.settings = settings;
    this.drawer = new Drawer(settings);
  }

  /** Where a change could change a result. */
  get folders(): Set<string> {
    const used = [...this.outcomes.values()].flatMap(({ files }) => files.map((file) => path.dirname(file)));
    return new Set([...this.searched, ...used]);
  }

  /** Marks the tests that used any of these files, or anything in these folders, to be run again. */
  forget(changed: ReadonlySet<string>): void {
    const isChanged = (file: string): boolean =>
      changed.has(file) || (file !== path.dirname(file) && isChanged(path.dirname(file)));
    for (const [name, { files }] of this.outcomes) if (files.some(isChanged)) this.outcomes.delete(name);
  }

  /** Runs the tests that have no result yet, and gives the results of all. Gives nothing if none has changed. */
  async run(): Promise<ReftestRun | undefined> {
    const { settings, outcomes } = this;
    const startTime = Date.now();
    const expectations = await this.readExpectations();
    const tests = await this.selectTests(expectations);
    const isKnown = (test: Reftest): boolean => JSON.stringify(outcomes.get(test.name)?.test) === JSON.stringify(test);
    const due = tests.filter((test) => !isKnown(test));
    if (due.length === 0 && tests.length === outcomes.size) return undefined;

    const names = new Set(tests.map(({ name }) => name));
    for (const name of outcomes.keys()) if (!names.has(name)) outcomes.delete(name);
    const resultOf = ({ test, found, subtests: own }: Outcome): TestResult => {
      if (settings.update) expectations.record(test, found.status, own);
      const expected = expectations.expectedOf(test, found.status);
      const subtests = own && expectations.withExpected(test, own);
      const isSurprise = found.status !== 'SKIP' && subtests?.some((each) => each.status !== each.expected);
      return {
        ...found,
        expected,
        isUnexpected: isSurprise || expected !== found.status,
        ...(subtests && { subtests }),
      };
    };
    let done = 0;
    await this.runAll(due, (outcome) => {
      outcomes.set(outcome.test.name, outcome);
      const result = resultOf(outcome);
      settings.onResult?.(result, ++done, due.length);
    });
    const run = summarize(
      tests.map(({ name }) => resultOf(outcomes.get(name)!)),
      settings.page.root,
      startTime,
    );
    if (settings.update) await expectations.write(settings.expectations!);
    await this.writeReports(run);
    return run;
  }

  async close(): Promise<void> {
    await Promise.all([this.drawer.close(), this.browser?.close()]);
  }

  private async readExpectations(): Promise<Expectations> {
    const { expectations, update = false } = this.settings;
    return expectations === undefined ? new Expectations() : Expectations.read(expectations, update);
  }

  /** Also drops the expectations of tests that are no longer where they were looked for. */
  private async selectTests(expectations: Expectations): Promise<readonly Reftest[]> {
    const { paths, page, filter } = this.settings;
    const { tests: found, folders } = await findTests(paths, page.root, page.limits);
    this.searched = folders;
    const tests = found.filter(({ kind }) => page.scripts || !kind);
    const names = new Set(found.map(({ name }) => name));
    const isInPaths = (name: string): boolean => paths.some((given) => isInside(given, path.join(page.root, name)));
    expectations.forget((name) => !names.has(name) && isInPaths(name));

    const chosen = tests.filter(({ name }) => filter.length === 0 || filter.some((text) => matchesFilter(name, text)));
    if (chosen.length > 0) return chosen;
    this.outcomes.clear();
    const cure =
      tests.length > 0
        ? `None of the ${tests.length} there has "${filter.join('" or "')}" in its name.`
        : 'A test has a <link rel=match> or <link rel=mismatch>, or a line in a reftest.list. Those of testharness.js need the option scripts.';
    throw new SkewboxError('NO_TESTS', `No tests were found in ${paths.join(', ')}. ${cure}`);
  }

  private async runAll(tests: readonly Reftest[], onOutcome: (outcome: Outcome) => void): Promise<void> {
    const { settings } = this;
    if (settings.report !== undefined) {
      this.report ??= new (await import('../report/html.ts')).HtmlReport(settings.report);
    }
    if (settings.browser !== undefined) {
      this.browser ??= await (await import('./browser.ts')).BrowserDrawer.launch(settings.browser, settings);
    }
    const { browser, report } = this;
    const ours = new SharedDrawings(tests, this.drawer.draw);
    const theirs = browser && new SharedDrawings(tests, browser.draw);
    // Twice as many tests as processes are under way, so that no process waits while pictures are compared.
    await inParallel(tests, browser ? settings.jobs : settings.jobs * 2, async (test) => {
      const judgement = await judge(test, ours.draw, settings.threshold);
      const { picture } = judgement;
      const second = theirs && picture && (await judge(test, theirs.draw, settings.threshold));
      ours.release(test);
      theirs?.release(test);
      await report?.addPictures(test.name, judgement, second?.picture);
      const { found, ...rest } = this.outcomeOf(test, judgement);
      onOutcome({ ...rest, found: second ? { ...found, browser: browser.compare(picture, second) } : found });
    });
  }

  private outcomeOf(test: Reftest, judgement: Judgement): Outcome {
    const { status, message, flags, warnings, durationMs, compared, resources, subtests } = judgement;
    const comparisons = compared.map(({ comparison }) => comparison);
    const files = [...pagesOf(test), ...resources].flatMap((url) => fileAt(url, this.settings.page.root) ?? []);
    return {
      test,
      files,
      subtests,
      found: { name: test.name, status, message, flags, comparisons, warnings, durationMs },
    };
  }

  private async writeReports(run: ReftestRun): Promise<void> {
    const { junit, wptreport } = this.settings;
    if (junit !== undefined) await writeWhole(junit, formatJunit(run));
    if (wptreport !== undefined) await writeWhole(wptreport, await formatWptReport(run));
    await this.report?.write(run);
  }
}

function summarize(results: readonly TestResult[], root: string, startTime: number): ReftestRun {
  const counts = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Record<Status, number>;
  for (const { status } of results) counts[status]++;
  return {
    ok: !results.some(({ isUnexpected }) => isUnexpected),
    root,
    counts,
    results,
    startTime,
    endTime: Date.now(),
  };
}

/** After a failure no more items are begun, and it is thrown once those under way have ended. */
async function inParallel<T>(items: readonly T[], lanes: number, work: (item: T) => Promise<void>): Promise<void> {
  const errors: unknown[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    while (errors.length === 0 && next < items.length) await work(items[next++]!).catch((error) => errors.push(error));
  };
  await Promise.all(Array.from({ length: Math.min(lanes, items.length) }, lane));
  if (errors.length > 0) throw errors[0];
}
