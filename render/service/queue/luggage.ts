import path from 'node:path';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { DEFAULT_LIMITS, enforceLimit, type Limits } from '../../../engine/host/limits.ts';
import { toFontSource, type FontSource } from '../../options.ts';
import { readRegularFile } from '../../resources/files.ts';
import { digestOf, type Job } from '../job.ts';
import { checkSentOptions } from '../narrowing.ts';
import { toErrorData } from '../processes/messages.ts';
import { JOB_VERSION, type QueuedFile, type QueuedJob } from './protocol.ts';

/** Puts bytes where workers can fetch them by their digest. */
export type Upload = (digest: string, bytes: Uint8Array) => Promise<void>;

/** One job and the files that travel with it. A worker may ask for any path, so the root is enforced here. */
export class Luggage {
  readonly root: string | undefined;
  private readonly source: QueuedJob['source'];
  private readonly options: QueuedJob['options'];
  private readonly limits: Limits;
  private readonly upload: Upload;
  private readonly files: Record<string, QueuedFile> = {};
  private readonly sizes = new Map<string, number>();
  /** The fonts that the caller gave, which may lie outside the root: their bytes, or nothing if they are files. */
  private readonly fonts = new Map<string, Uint8Array | undefined>();

  constructor({ source, options }: Job, upload: Upload) {
    // A worker would refuse them too, but by then a secret among them would lie in Redis.
    checkSentOptions(options, 'queued job');
    if ('file' in source) this.source = { ...source, file: path.resolve(source.file) };
    else this.source = 'bytes' in source ? { base64: Buffer.from(source.bytes).toString('base64') } : source;
    const root = options.root ?? ('file' in source ? path.dirname(source.file) : undefined);
    this.root = root === undefined ? undefined : path.resolve(root);
    this.options = { ...options, root: this.root, fonts: options.fonts?.map((font) => this.nameFont(font)) };
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.upload = upload;
  }

  /** The files that the job needs whatever its page says. */
  get essentials(): string[] {
    const { source } = this;
    return [...('file' in source && source.text === undefined ? [source.file] : []), ...this.fonts.keys()];
  }

  get job(): QueuedJob {
    return { version: JOB_VERSION, source: this.source, options: this.options, files: this.files };
  }

  async pack(files: Iterable<string>): Promise<void> {
    for (const file of new Set(files)) {
      const bytes = await this.read(file).catch((error: unknown) => {
        this.files[file] = { error: toErrorData(error) };
      });
      if (!bytes) continue;
      const digest = digestOf(bytes);
      await this.upload(digest, bytes);
      this.files[file] = { digest };
    }
  }

  private async read(file: string): Promise<Uint8Array> {
    const { root, limits, sizes } = this;
    if (this.fonts.has(file)) return this.fonts.get(file) ?? readRegularFile(file);
    if (root === undefined) throw new SkewboxError('ACCESS_DENIED', 'Markup reads no files without the option root.');
    const checkSize = (bytes: number): void => {
      enforceLimit(
        limits,
        'file' in this.source && file === this.source.file ? 'documentBytes' : 'resourceBytes',
        bytes,
      );
      const total = [...sizes.set(file, bytes).values()].reduce((sum, size) => sum + size);
      enforceLimit(limits, 'totalResourceBytes', total);
    };
    return readRegularFile(file, { name: `${path.relative(root, file)} under the root folder`, root, checkSize });
  }

  /** A font given as bytes travels as a file, under a name made for it. */
  private nameFont(given: string | Uint8Array | FontSource): FontSource {
    const { data, ...font } = toFontSource(given);
    const file = path.resolve(data ? `/font given as bytes ${this.fonts.size + 1}` : String(font.file));
    this.fonts.set(file, data);
    return { ...font, file };
  }
}
