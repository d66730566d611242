import path from 'node:path';
import { SkewboxError } from '../../engine/host/errors.ts';
import { rethrowAsLimit } from '../exhaustion.ts';
import { openPage } from '../open.ts';
import { toFontSource, type FontSource, type Source } from '../options.ts';
import { renderPicture } from '../output.ts';
import { readRegularFile, type ReadOptions } from '../resources/files.ts';
import { EditedFile } from '../resources/source.ts';
import {
  digestOf,
  type Drawing,
  type FileDigests,
  type Job,
  type JobOptions,
  type JobSource,
  type Shortfall,
} from './job.ts';
import { fromErrorData } from './processes/messages.ts';
import { askerFor, type Unanswered } from './remote-loading.ts';

/** Stands between a page and the disk: it notes what is read, and answers from the job's copies if it has them. */
class JobFiles {
  readonly digests: FileDigests = {};
  readonly wanted = new Set<string>();
  private readonly job: Job;

  constructor(job: Job) {
    this.job = job;
  }

  readonly read = async (file: string, options: ReadOptions = {}): Promise<Buffer> => {
    const { copies, listsFiles } = this.job;
    if (listsFiles) this.digests[file] = null;
    const bytes = copies ? this.copyOf(file, options) : await readRegularFile(file, options);
    if (listsFiles) this.digests[file] = digestOf(bytes);
    return bytes;
  };

  private copyOf(file: string, { checkSize }: ReadOptions): Buffer {
    const copy = this.job.copies![file];
    if (!copy) this.wanted.add(file);
    if (!copy) throw new SkewboxError('FILE_NOT_FOUND', `${file} was not sent with the job.`);
    if ('error' in copy) throw fromErrorData(copy.error);
    checkSize?.(copy.bytes.length);
    return Buffer.from(copy.bytes.buffer, copy.bytes.byteOffset, copy.bytes.length);
  }
}

/** What `render` does, with one clock for loading and drawing, and with the job's own door to files. */
export async function draw(job: Job): Promise<Drawing | Shortfall | Unanswered> {
  const files = new JobFiles(job);
  const unanswered = new Set<string>();
  const lacking = (): Shortfall | Unanswered | undefined => {
    if (unanswered.size > 0) return { unanswered: [...unanswered] };
    return files.wanted.size > 0 ? { wanted: [...files.wanted] } : undefined;
  };
  const contentType = 'bytes' in job.source ? job.source.contentType : undefined;
  try {
    const options = job.copies || job.listsFiles ? await withFontsRead(job.options, files) : job.options;
    const supply = { readFile: files.read, contentType, ask: askerFor(job, unanswered) };
    const pipeline = await openPage(toSource(job.source), options, supply);
    const lack = lacking();
    if (lack) return lack;
    pipeline.mayChange = false;
    const picture = await renderPicture(pipeline, options);
    return { picture, warnings: pipeline.host.warnings, files: files.digests };
  } catch (error) {
    return lacking() ?? rethrowAsLimit(error);
  }
}

function toSource(source: JobSource): Source {
  if ('markup' in source) return source.markup;
  if ('bytes' in source) return source.bytes;
  if ('element' in source) return source.element;
  if ('url' in source) return new URL(source.url);
  return source.text === undefined ? { file: source.file } : new EditedFile(source.file, source.text);
}

async function withFontsRead(options: JobOptions, files: JobFiles): Promise<JobOptions> {
  const fonts = (options.fonts ?? []).map(async (given): Promise<FontSource> => {
    const font = toFontSource(given);
    if (font.data instanceof Uint8Array || typeof font.file !== 'string') return font;
    return { ...font, data: await files.read(path.resolve(font.file), { name: font.file }) };
  });
  return { ...options, fonts: await Promise.all(fonts) };
}
