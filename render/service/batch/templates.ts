import path from 'node:path';
import { BoundedCache } from '../../../engine/host/cache.ts';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { DEFAULT_LIMITS, enforceLimit } from '../../../engine/host/limits.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import type { Source } from '../../options.ts';
import { decodeMarkup, reportBadBytes } from '../../resources/decode.ts';
import { readRegularFile } from '../../resources/files.ts';
import { toJobSource, type JobOptions, type JobSource } from '../job.ts';
import { compileTemplate, type Template, type Values } from '../template.ts';

const MOST_CACHED = 64;

export async function readTemplate(
  file: string,
  { root, limits, encoding, scripts }: JobOptions,
  warn: (warning: Warning) => void = () => {},
): Promise<Template> {
  const checkSize = (bytes: number): void => enforceLimit({ ...DEFAULT_LIMITS, ...limits }, 'documentBytes', bytes);
  const bytes = await readRegularFile(path.resolve(file), { name: file, root: root && path.resolve(root), checkSize });
  const resource = { bytes, name: file, url: file, contentType: undefined };
  const decoded = decodeMarkup(resource, encoding);
  reportBadBytes(resource, decoded, { warn });
  return compileTemplate(decoded.text, file, { scripts });
}

/** The templates of one batch. Each is read and checked once, however many rows it has. */
export class Templates {
  private readonly compiled = new BoundedCache<string, Promise<Template>>(MOST_CACHED);

  async fill(given: Source, values: Values, options: JobOptions): Promise<JobSource> {
    const source = toJobSource(given);
    if ('url' in source) throw new SkewboxError('INVALID_SOURCE', 'A template must be a file or markup, not a URL.');
    if ('file' in source) {
      const key = JSON.stringify([source.file, options.root, options.encoding, options.scripts]);
      return { ...source, text: (await this.once(key, () => readTemplate(source.file, options)))(values) };
    }
    const markup =
      'markup' in source ? source.markup : decodeMarkup({ ...source, contentType: undefined }, options.encoding).text;
    return {
      markup: (
        await this.once(`markup ${options.scripts} ${markup}`, async () => compileTemplate(markup, undefined, options))
      )(values),
    };
  }

  private once(key: string, compile: () => Promise<Template>): Promise<Template> {
    return this.compiled.get(key) ?? this.compiled.add(key, compile());
  }
}
