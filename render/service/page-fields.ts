import { optionError } from '../../engine/host/errors.ts';
import { checkOptions, ofType } from '../options.ts';
import type { JobOptions } from './job.ts';

/** How JSON names a page, in a request and in a line of a manifest. */
export interface PageFields {
  readonly kind: 'html' | 'file' | 'url';
  readonly value: string;
  readonly options: JobOptions;
}

const KINDS = ['html', 'file', 'url'] as const;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Options stand in `options`, or beside the page. */
export function readPageFields(fields: Record<string, unknown>): PageFields {
  const { html, file, url, options: nested = {}, ...beside } = fields;
  const named = KINDS.filter((kind) => fields[kind] !== undefined);
  if (named.length !== 1) {
    throw optionError('Give the page as exactly one of html, file and url.');
  }
  if (!isRecord(nested)) throw optionError('The options must be an object.');
  const kind = named[0]!;
  const value = html ?? file ?? url ?? null;
  const options = { ...beside, ...nested };
  checkOptions({ ...options, [kind]: value }, { [kind]: ofType('string') });
  return { kind, value: value as string, options };
}
