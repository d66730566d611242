import path from 'node:path';
import { BoundedCache } from '../../../engine/host/cache.ts';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { DEFAULT_LIMITS, enforceLimit } from '../../../engine/host/limits.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import { decodeMarkup, reportBadBytes } from '../../resources/decode.ts';
import { readRegularFile } from '../../resources/files.ts';
import type { JobOptions, JobSource } from '../job.ts';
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

  async fill(source: JobSource, values: Values, options: JobOptions): Promise<JobSource> {
    const { root, encoding, scripts } = options;
    if ('url' in source || 'element' in source) {
      throw new SkewboxError('INVALID_SOURCE', 'A template must be a file or markup, not a URL or an element.');
    }
    if ('file' in source) {
      const { file } = source;
      const fill = await this.once([file, root, encoding, scripts], () => readTemplate(file, options));
      return { file, text: fill(values) };
    }
    const markup =
      'markup' in source ? source.markup : decodeMarkup({ ...source, contentType: undefined }, encoding).text;
    const fill = await this.once([markup, scripts], async () => compileTemplate(markup, undefined, options));
    return { markup: fill(values) };
  }

  private once(inputs: readonly unknown[], compile: () => Promise<Template>): Promise<Template> {
    const key = JSON.stringify(inputs);
    return this.compiled.get(key) ?? this.compiled.add(key, compile());
  }
}
