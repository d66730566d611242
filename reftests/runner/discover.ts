import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { Limits } from '../../engine/host/limits.ts';
import { urlOf } from '../../render/resources/loader.ts';
import { PAGE_EXTENSION, readLinkedTest } from './links.ts';
import { ManifestReader } from './manifest.ts';
import type { Reftest } from './reftest.ts';
import { isFolder } from './root.ts';
import { fileAt, nameOf, pathOf } from './urls.ts';

/** WPT keeps no tests in these: the names anywhere, and the paths from its root. */
const SUPPORT_NAMES = ['resources', 'support', 'tools', 'node_modules'];
const SUPPORT_PATHS = ['common', 'css/common', 'css/CSS2/archive'];
const FILES_AT_ONCE = 32;

export interface Discovery {
  /** In the order of their names. */
  readonly tests: readonly Reftest[];
  /** Where a new test could appear. */
  readonly folders: readonly string[];
}

export async function findTests(paths: readonly string[], root: string, limits: Limits): Promise<Discovery> {
  const files = new Set<string>();
  const folders = new Set<string>();
  for (const name of paths) {
    if (isFolder(name)) await walk(path.resolve(name), root, files, folders);
    else files.add(path.resolve(name));
  }

  const manifests = new ManifestReader(root);
  for (const file of files) if (/\.list$/i.test(file)) await manifests.read(file);
  for (const file of [...files, ...manifests.files]) folders.add(path.dirname(file));

  // Where a manifest lists a page that also has links, the manifest has the say.
  const listed = new Set(manifests.tests.map(({ url }) => fileAt(url, root)));
  const pages = [...files].filter((file) => PAGE_EXTENSION.test(file) && !listed.has(file));
  const tests = nameApart(manifests.tests);
  for (let start = 0; start < pages.length; start += FILES_AT_ONCE) {
    const batch = pages.slice(start, start + FILES_AT_ONCE).map((file) => readLinkedTest(file, root, limits));
    for (const test of await Promise.all(batch)) if (test) tests.push(test);
  }
  return { tests: tests.sort((a, b) => (a.name < b.name ? -1 : 1)), folders: [...folders] };
}

/** A folder's files come before those of its folders, so that a manifest is read before those that it includes. */
async function walk(folder: string, root: string, files: Set<string>, folders: Set<string>): Promise<void> {
  folders.add(folder);
  const entries = await readdir(folder, { withFileTypes: true }).catch((cause: Error) => {
    throw new SkewboxError('READ_FAILED', `Cannot list ${folder}: ${cause.message}.`, { cause });
  });
  const visible = entries.filter(({ name }) => !name.startsWith('.'));
  for (const entry of visible) {
    const mayHoldTests = entry.name.toLowerCase() === 'reftest.list' || PAGE_EXTENSION.test(entry.name);
    if (mayHoldTests && !entry.isDirectory()) files.add(path.join(folder, entry.name));
  }
  for (const entry of visible) {
    if (!entry.isDirectory() || SUPPORT_NAMES.includes(entry.name)) continue;
    const child = path.join(folder, entry.name);
    if (!SUPPORT_PATHS.includes(pathOf(urlOf(child, root))!)) await walk(child, root, files, folders);
  }
}

/** A manifest may list one page several times. From the second on, the name also tells the reference. */
function nameApart(tests: readonly Reftest[]): Reftest[] {
  const uses = new Map<string, number>();
  const use = (name: string): number => uses.set(name, (uses.get(name) ?? 0) + 1).get(name)!;
  return tests.map((test) => {
    if (use(test.name) === 1) return test;
    const [reference] = test.references;
    const sign = reference?.relation === 'match' ? '==' : '!=';
    const name = `${test.name} ${reference ? `${sign} ${nameOf(reference.url)}` : 'load'}`;
    const count = use(name);
    return { ...test, name: count === 1 ? name : `${name} (${count})` };
  });
}

/** Whether a name holds the text, in which `*` stands for any characters. */
export function matchesFilter(name: string, filter: string): boolean {
  let from = 0;
  return filter.split('*').every((part) => {
    const at = name.indexOf(part, from);
    from = at + part.length;
    return at >= 0;
  });
}
