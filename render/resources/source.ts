import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseHtml } from '../../engine/dom/html.ts';
import type { Document } from '../../engine/dom/nodes.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { PageHost } from '../host.ts';
import type { Source } from '../options.ts';
import { ROOT_URL } from './loader.ts';

export async function loadDocument(source: Source, { loader, settings }: PageHost): Promise<Document> {
  if (typeof source === 'string') return parseHtml({ text: source, url: ROOT_URL, file: undefined }, settings.limits);
  if (!('file' in source)) throw new SkewboxError('INVALID_SOURCE', 'The source must be markup or { file }.');
  const { file } = source;
  const markup = {
    text: new TextDecoder().decode(await readFile(file)),
    url: pathToFileURL(`/${path.relative(loader.root!, file)}`).href,
    file,
  };
  if (!/\.(svg|xht|xhtml|xml)$/i.test(file)) return parseHtml(markup, settings.limits);
  return (await import('../../engine/dom/xml.ts')).parseXml(markup, settings.limits);
}
