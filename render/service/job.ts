import { createHash } from 'node:crypto';
import type { Warning } from '../../engine/host/warnings.ts';
import type { JsxElement, PlainElement } from '../elements/element.ts';
import type { RenderOptions, Source } from '../options.ts';
import { fileOf, unknownSourceError, type Resource } from '../resources/loader.ts';
import type { ErrorData } from './processes/messages.ts';

/** The options that a job takes to another process. */
export type JobOptions = Omit<RenderOptions, 'signal' | 'onWarning'>;

export type JobSource =
  | { readonly markup: string }
  | { readonly bytes: Uint8Array; readonly contentType?: string }
  /** `text` stands in for what the file holds, so a filled template keeps its name and its links. */
  | { readonly file: string; readonly text?: string }
  | { readonly url: string }
  | { readonly element: PlainElement };

/** A file's bytes, or why it cannot be read. */
export type FileCopy = { readonly bytes: Uint8Array } | { readonly error: ErrorData };

/** By absolute path, the digest of each file that a page asked for, or null where it could not be read. */
export type FileDigests = Record<string, string | null>;

/** @internal What `loadResource` gave for one URL, or how it failed. */
export type ResourceAnswer = { readonly resource: Resource | undefined } | { readonly error: ErrorData };

export interface Job {
  readonly source: JobSource;
  readonly options: JobOptions;
  /** Asks for `Drawing.files`. */
  readonly listsFiles?: boolean;
  /** By absolute path. With these, the job reads nothing from the disk of the machine that it runs on. */
  readonly copies?: Readonly<Record<string, FileCopy>>;
  /** @internal By URL. They stand in for the option `loadResource`. */
  readonly answers?: ReadonlyMap<string, ResourceAnswer>;
}

export interface Drawing {
  readonly picture: Buffer;
  readonly warnings: readonly Warning[];
  readonly files: FileDigests;
}

/** The page asked for files that were not among its copies. */
export interface Shortfall {
  readonly wanted: readonly string[];
}

/** Where jobs are drawn: in this machine's pool, or by the workers of a queue. */
export interface Renderer {
  /** How many jobs at once keep it busy. */
  readonly capacity: number;
  draw(job: Job, signal?: AbortSignal): Promise<Drawing>;
  close(): Promise<void>;
}

/** Functions cannot be sent to another process, so an element's components are called in this one. */
export async function withComponentsCalled(element: JsxElement, options: RenderOptions): Promise<JobSource> {
  return { element: await (await import('../elements/resolve.ts')).resolveElement(element, options) };
}

export function toJobSource(source: Exclude<Source, JsxElement>): JobSource {
  if (typeof source === 'string') return { markup: source };
  if (source instanceof Uint8Array) return { bytes: source };
  const file = fileOf(source);
  if (file !== undefined) return { file };
  if (source instanceof URL) return { url: source.href };
  throw unknownSourceError();
}

export function digestOf(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('base64url');
}

/** Later options win, unless they are undefined. Limits are merged one by one. */
export function mergeOptions(base: JobOptions, own: JobOptions = {}): JobOptions {
  const given = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  const merged = { ...base, ...given, ...(base.limits && own.limits && { limits: { ...base.limits, ...own.limits } }) };
  // A URL cannot be cloned.
  return merged.baseUrl instanceof URL ? { ...merged, baseUrl: merged.baseUrl.href } : merged;
}
