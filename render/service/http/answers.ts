import type { Warning } from '../../../engine/host/warnings.ts';
import type { Format } from '../../options.ts';
import { digestOf, type Drawing } from '../job.ts';

export const MEDIA_TYPES: Record<Format, string> = {
  png: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  avif: 'image/avif',
  pdf: 'application/pdf',
  svg: 'image/svg+xml',
  raw: 'application/octet-stream',
};

/** A proxy may have room for no more than 4 kB of headers in all. */
const WARNING_LIST_BYTES = 2048;
const LONGEST_MESSAGE = 250;

/** The first warnings, as JSON that is fit for a header: in ASCII, and short. */
export function warningList(warnings: readonly Warning[]): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const items: string[] = [];
  let size = '['.length;
  for (const { message, ...rest } of warnings) {
    const short = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message;
    const item = JSON.stringify({ ...rest, message: short }).replace(/[^ -~]/g, escape);
    if ((size += item.length + 1) > WARNING_LIST_BYTES) break;
    items.push(item);
  }
  return `[${items.join()}]`;
}

/** The tag is made from the picture, so it follows every sheet, font and image that went into it. */
export function cacheHeaders(
  { picture, warnings }: Drawing,
  audience: 'public' | 'private',
  maxAge: number,
): { etag: string; 'cache-control': string } {
  // An image that failed to load may be back in a moment, and the picture without it should not be kept.
  const isIncomplete = warnings.some(({ code }) => code === 'RESOURCE_FAILED');
  return {
    etag: `"${digestOf(picture)}"`,
    'cache-control': `${audience}, ${isIncomplete ? 'no-cache' : `max-age=${maxAge}`}`,
  };
}

/** RFC 9110 §13.1.2. The comparison is weak, since a proxy that compresses marks the tag as weak. */
export function isUnchanged(ifNoneMatch: string | undefined, etag: string): boolean {
  return (ifNoneMatch ?? '').split(',').some((tag) => ['*', etag, `W/${etag}`].includes(tag.trim()));
}
