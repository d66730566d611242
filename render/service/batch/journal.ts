import { appendFile, readFile, stat } from 'node:fs/promises';
import { BoundedCache } from '../../../engine/host/cache.ts';
import { optionError, SkewboxError } from '../../../engine/host/errors.ts';
import { readRegularFile, writeWhole } from '../../resources/files.ts';
import { digestOf, type Drawing, type FileDigests, type Job } from '../job.ts';
import { isRecord } from '../page-fields.ts';
import manifest from '../../../package.json' with { type: 'json' };

const VERSION = 1;
const HEADER = { journal: 'skewbox batch', version: VERSION };
const MOST_CACHED_DIGESTS = 1000;

/** All that one output was made from, and what it was. */
interface Entry {
  readonly output: string;
  readonly job: string;
  readonly files: FileDigests;
  readonly picture: string;
  readonly warnings: number;
}

/** A line for each output that a batch has written, so that a later run can tell which are still right. */
export class Journal {
  private readonly file: string;
  private readonly entries: Map<string, Entry>;
  private readonly digests = new BoundedCache<string, Promise<string | null>>(MOST_CACHED_DIGESTS);

  private constructor(file: string, entries: Map<string, Entry>) {
    this.file = file;
    this.entries = entries;
  }

  /** Writes the file again, without the entries that were superseded or cut short. */
  static async open(file: string): Promise<Journal> {
    const [first = '', ...lines] = (await readFile(file, 'utf8').catch(() => '')).split('\n');
    if (first !== '' || lines.length > 0) checkHeader(file, parseLine(first));
    const entries = new Map<string, Entry>();
    for (const entry of lines.map(parseLine)) {
      if (typeof entry?.['output'] === 'string' && isRecord(entry['files'])) {
        entries.set(entry['output'], entry as unknown as Entry);
      }
    }
    await writeWhole(file, [HEADER, ...entries.values()].map((line) => `${JSON.stringify(line)}\n`).join(''));
    return new Journal(file, entries);
  }

  /** Whether `output` holds what this very job made, from files that have not changed since. */
  async isFinished(output: string, job: Job, strict: boolean): Promise<boolean> {
    const entry = this.entries.get(output);
    if (!entry || entry.job !== fingerprintOf(job) || (strict && entry.warnings > 0)) return false;
    for (const [file, digest] of Object.entries(entry.files)) {
      const isSame = digest === null ? !(await exists(file)) : digest === (await this.digestOfInput(file));
      if (!isSame) return false;
    }
    return entry.picture === (await digestOfFile(output));
  }

  async record(output: string, job: Job, { picture, files, warnings }: Drawing): Promise<void> {
    const entry: Entry = {
      output,
      job: fingerprintOf(job),
      files,
      picture: digestOf(picture),
      warnings: warnings.length,
    };
    await appendFile(this.file, `${JSON.stringify(entry)}\n`).catch((error: Error) => {
      throw new SkewboxError('WRITE_FAILED', `Cannot write the journal ${this.file}: ${error.message}.`);
    });
  }

  /** Most jobs of a batch share their sheets and fonts. */
  private digestOfInput(file: string): Promise<string | null> {
    return this.digests.get(file) ?? this.digests.add(file, digestOfFile(file));
  }
}

function checkHeader(file: string, header: Record<string, unknown> | undefined): void {
  if (header?.['journal'] !== HEADER.journal) {
    throw optionError(`${file} is not the journal of a batch. Name another.`);
  }
  if (header['version'] !== VERSION) {
    const message = `The journal ${file} has version ${JSON.stringify(header['version'])}, and this Skewbox reads version ${VERSION}. Delete it to start afresh.`;
    throw optionError(message);
  }
}

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    const parsed: unknown = JSON.parse(line);
    return isRecord(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

const exists = (file: string): Promise<boolean> => stat(file).then(Boolean, () => false);
const digestOfFile = (file: string): Promise<string | null> => readRegularFile(file).then(digestOf, () => null);

/** The same for the same job, in whatever order its options were given. Another release may draw it otherwise. */
function fingerprintOf({ source, options }: Job): string {
  const canonical = (value: unknown): unknown => {
    if (value instanceof Uint8Array) return { digest: digestOf(value) };
    if (!isRecord(value)) return Array.isArray(value) ? value.map(canonical) : value;
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    return names.sort().map((name) => [name, canonical(value[name])]);
  };
  return digestOf(JSON.stringify([manifest.version, process.cwd(), canonical(source), canonical(options)]));
}
