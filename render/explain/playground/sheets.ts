import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { DEFAULT_LIMITS, enforceLimit } from '../../../engine/host/limits.ts';
import type { LoadOptions } from '../../options.ts';
import { decodeMarkup } from '../../resources/decode.ts';
import { readRegularFile } from '../../resources/files.ts';
import { decompress } from '../../resources/source.ts';
import { ASSETS } from '../lecture/html.ts';
import type { Sheet } from './protocol.ts';

export async function readLessons(): Promise<Sheet[]> {
  const folder = path.join(ASSETS, 'lessons');
  const read = async (name: string): Promise<Sheet> => {
    const text = await readFile(path.join(folder, name), 'utf8');
    return { name, title: /<title>(.*?)<\/title>/.exec(text)?.[1] ?? name, text, isFile: false };
  };
  return Promise.all((await readdir(folder)).sort().map(read));
}

/** Decoded as the renderer would, and under its limits. */
export async function readFollowedFile(file: string, options: LoadOptions): Promise<Sheet> {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const bytes = await readRegularFile(path.resolve(file), {
    name: file,
    root: path.resolve(options.root ?? path.dirname(file)),
    checkSize: (size) => enforceLimit(limits, 'documentBytes', size),
  });
  const resource = await decompress({ bytes, url: '', name: file, contentType: undefined }, limits);
  const { text } = decodeMarkup(resource, options.encoding);
  return { name: path.isAbsolute(file) ? file : `./${path.normalize(file)}`, title: file, text, isFile: true };
}
