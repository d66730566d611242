import { SkewboxError } from '../../engine/host/errors.ts';
import { readRegularFile, writeWhole } from '../../render/resources/files.ts';
import { STATUSES, type Reftest, type Status } from './reftest.ts';

const VERSION = 1;

/** The file of known failures: `{ "version": 1, "tests": { "a/b.html": "FAIL" } }`. */
export class Expectations {
  private readonly statuses: Map<string, Status>;

  constructor(statuses: Iterable<[string, Status]> = []) {
    this.statuses = new Map(statuses);
  }

  static async read(file: string, mayBeMissing: boolean): Promise<Expectations> {
    try {
      return new Expectations(parse((await readRegularFile(file)).toString(), file));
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

  /** A skip says nothing about a known failure, so its entry stays. */
  record(test: Reftest, status: Status): void {
    if (status === declaredBy(test, status)) this.statuses.delete(test.name);
    else if (status !== 'SKIP') this.statuses.set(test.name, status);
  }

  forget(isGone: (name: string) => boolean): void {
    for (const name of this.statuses.keys()) if (isGone(name)) this.statuses.delete(name);
  }

  /** One sorted line for each test, so that a change makes a small diff. */
  write(file: string): Promise<void> {
    const tests = Object.fromEntries([...this.statuses].sort(([a], [b]) => (a < b ? -1 : 1)));
    return writeWhole(file, `${JSON.stringify({ version: VERSION, tests }, undefined, 2)}\n`);
  }
}

function declaredBy({ expected }: Reftest, status: Status): Status {
  if (expected !== 'ANY') return expected ?? 'PASS';
  return status === 'FAIL' ? 'FAIL' : 'PASS';
}

function parse(text: string, file: string): [string, Status][] {
  const refuse = (fault: string): SkewboxError =>
    new SkewboxError('INVALID_OPTION', `The expectations in ${file} cannot be used: ${fault}.`);
  if (text.trim() === '') return [];
  let stored: { version?: unknown; tests?: unknown } | null;
  try {
    stored = JSON.parse(text) as typeof stored;
  } catch {
    throw refuse('they are not JSON');
  }
  const { version, tests } = stored ?? {};
  if (version !== VERSION) {
    throw refuse(`their version is ${JSON.stringify(version)}, and this Skewbox reads ${VERSION}`);
  }
  if (typeof tests !== 'object' || !tests || Array.isArray(tests)) throw refuse('"tests" must map names to statuses');
  const entries = Object.entries(tests) as [string, Status][];
  const wrong = entries.find(([, status]) => !STATUSES.includes(status));
  if (wrong) throw refuse(`the status of ${wrong[0]} must be one of ${STATUSES.join(', ')}`);
  return entries;
}
