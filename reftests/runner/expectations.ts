import { SkewboxError } from '../../engine/host/errors.ts';
import { decodeText } from '../../render/resources/decode.ts';
import { readRegularFile, writeWhole } from '../../render/resources/files.ts';
import {
  STATUSES,
  SUBTEST_STATUSES,
  type Reftest,
  type Status,
  type Subtest,
  type SubtestResult,
  type SubtestStatus,
} from './reftest.ts';

/** Version 2 adds `subtests`. A file that has none is written as version 1, which an older Skewbox reads too. */
const VERSIONS = [1, 2];

type Statuses<S> = Map<string, S>;

/** The file of known failures: `{ "version": 2, "tests": { "a.html": "FAIL" }, "subtests": { "a.html": { "b": "FAIL" } } }`. */
export class Expectations {
  private readonly statuses: Statuses<Status>;
  private readonly subtests: Map<string, Statuses<SubtestStatus>>;

  constructor(statuses: Statuses<Status> = new Map(), subtests = new Map<string, Statuses<SubtestStatus>>()) {
    this.statuses = statuses;
    this.subtests = subtests;
  }

  static async read(file: string, mayBeMissing: boolean): Promise<Expectations> {
    try {
      const { text } = decodeText({ bytes: await readRegularFile(file), contentType: undefined });
      return new Expectations(...parse(text, file));
    } catch (error) {
      if (!(error instanceof SkewboxError && error.code === 'FILE_NOT_FOUND')) throw error;
      if (mayBeMissing) return new Expectations();
      throw new SkewboxError('FILE_NOT_FOUND', `${error.message} The option update creates it.`);
    }
  }

  /** The file comes before the test's manifest. What a random test is expected to give depends on what it gave. */
  expectedOf(test: Reftest, status: Status): Status {
    if (status === 'SKIP') return status;
    return this.statuses.get(test.name) ?? declaredBy(test, status);
  }

  /** A test that is listed without any subtests may fail whichever of them it does. */
  withExpected({ name }: Reftest, subtests: readonly Subtest[]): SubtestResult[] {
    const listed = this.subtests.get(name);
    const isExcused = !listed && (this.statuses.get(name) ?? 'PASS') !== 'PASS';
    return subtests.map((each) => ({
      ...each,
      expected: isExcused ? each.status : (listed?.get(each.name) ?? 'PASS'),
    }));
  }

  /** A skip says nothing about a known failure, so its entry stays. */
  record(test: Reftest, status: Status, subtests: readonly Subtest[] = []): void {
    if (status === 'SKIP') return;
    if (status === declaredBy(test, status)) this.statuses.delete(test.name);
    else this.statuses.set(test.name, status);
    const failed = subtests.filter((each) => each.status !== 'PASS');
    if (failed.length === 0) this.subtests.delete(test.name);
    else this.subtests.set(test.name, new Map(failed.map((each) => [each.name, each.status])));
  }

  forget(isGone: (name: string) => boolean): void {
    for (const entries of [this.statuses, this.subtests]) {
      for (const name of entries.keys()) if (isGone(name)) entries.delete(name);
    }
  }

  /** One sorted line for each test, so that a change makes a small diff. */
  write(file: string): Promise<void> {
    const { statuses: tests, subtests } = this;
    const stored = subtests.size > 0 ? { version: 2, tests, subtests } : { version: 1, tests };
    const sorted = (_: string, value: unknown): unknown =>
      value instanceof Map ? Object.fromEntries([...value].sort(([a], [b]) => (a < b ? -1 : 1))) : value;
    return writeWhole(file, `${JSON.stringify(stored, sorted, 2)}\n`);
  }
}

function declaredBy({ expected }: Reftest, status: Status): Status {
  if (expected !== 'ANY') return expected ?? 'PASS';
  return status === 'FAIL' ? 'FAIL' : 'PASS';
}

function parse(text: string, file: string): ConstructorParameters<typeof Expectations> {
  const refuse = (fault: string): SkewboxError =>
    new SkewboxError('INVALID_OPTION', `The expectations in ${file} cannot be used: ${fault}.`);
  if (text.trim() === '') return [];
  let stored: { version?: unknown; tests?: unknown; subtests?: unknown } | null;
  try {
    stored = JSON.parse(text) as typeof stored;
  } catch (error) {
    throw refuse(`they are not JSON. ${(error as Error).message.replace(/\s+/g, ' ')}`);
  }
  const { version, tests, subtests = {} } = stored ?? {};
  if (!VERSIONS.includes(version as number)) {
    throw refuse(`their version is ${JSON.stringify(version)}, and this Skewbox reads ${VERSIONS.join(' and ')}`);
  }
  const entriesOf = (value: unknown, key: string): [string, unknown][] => {
    if (typeof value === 'object' && value && !Array.isArray(value)) return Object.entries(value);
    throw refuse(`"${key}" must map names to statuses`);
  };
  const statusesIn = <S>(value: unknown, key: string, allowed: readonly S[]): Statuses<S> => {
    const entries = entriesOf(value, key) as [string, S][];
    const wrong = entries.find(([, status]) => !allowed.includes(status));
    if (wrong) throw refuse(`the status of ${wrong[0]} must be one of ${allowed.join(', ')}`);
    return new Map(entries);
  };
  return [
    statusesIn(tests, 'tests', STATUSES),
    new Map(entriesOf(subtests, 'subtests').map(([name, each]) => [name, statusesIn(each, name, SUBTEST_STATUSES)])),
  ];
}
