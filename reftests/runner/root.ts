import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { SkewboxError } from '../../engine/host/errors.ts';
import { isInside } from '../../render/resources/files.ts';

/** What marks the top of web-platform-tests: first in a whole checkout, then in a copy of some folders. */
const WPT_MARKS = [
  ['wpt.py', 'tools/wptrunner'],
  ['resources/testharness.js', 'fonts/ahem.css', 'common/blank.html'],
];

/**
 * What `/x.css` resolves against, and the tests are named from: the given folder, or else the checkout of
 * web-platform-tests that holds the paths, or else the current folder if it holds them, or else the nearest that does.
 */
export function chooseRoot(paths: readonly string[], given: string | undefined): string {
  const folders = paths.map((name) => (isFolder(name) ? path.resolve(name) : path.resolve(name, '..')));
  const holdsAll = (candidate: string): boolean => folders.every((folder) => isInside(candidate, folder));
  if (given !== undefined) {
    if (holdsAll(path.resolve(given))) return path.resolve(given);
    throw new SkewboxError('INVALID_OPTION', `The root ${given} does not hold all the paths. Choose one that does.`);
  }
  const candidates = selfAndAncestors(folders[0]!).filter(holdsAll);
  for (const marks of WPT_MARKS) {
    const checkout = candidates.find((folder) => marks.some((mark) => existsSync(path.join(folder, mark))));
    if (checkout) return checkout;
  }
  const root = holdsAll(process.cwd()) ? process.cwd() : candidates[0];
  if (root) return root;
  throw new SkewboxError('INVALID_OPTION', 'No folder holds all the paths. Run them one at a time.');
}

/** A path that leads nowhere from the current folder may be one from the root, as the names of tests are. */
export function locate(name: string, root: string | undefined): string {
  return root !== undefined && !existsSync(name) && existsSync(path.join(root, name)) ? path.join(root, name) : name;
}

export function isFolder(name: string): boolean {
  try {
    return statSync(name).isDirectory();
  } catch (cause) {
    throw new SkewboxError('FILE_NOT_FOUND', `There is no file or folder ${name}.`, { cause });
  }
}

function selfAndAncestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...selfAndAncestors(parent)];
}
