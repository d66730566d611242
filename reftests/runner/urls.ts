import path from 'node:path';
import { ROOT_URL } from '../../render/resources/loader.ts';

/** Pages are known by the URLs that the renderer gives them, so a link to a reference resolves as any other does. */

/** The path from the root, or nothing for a URL that is no file there, such as `about:blank`. */
export function pathOf(url: string): string | undefined {
  if (!url.startsWith(ROOT_URL)) return undefined;
  const encoded = url.slice(ROOT_URL.length).replace(/[?#][^]*/, '');
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

/** What follows the path of a file's URL. Only its scripts can tell. */
export function queryOf(url: string): string {
  return url.startsWith(ROOT_URL) ? url.replace(/^[^?#]*/, '') : '';
}

export function fileAt(url: string, root: string): string | undefined {
  const name = pathOf(url);
  return name === undefined ? undefined : path.join(root, name);
}

const LONGEST_URL_SHOWN = 80;

export function nameOf(url: string): string {
  return pathOf(url) ?? url.slice(0, LONGEST_URL_SHOWN);
}
