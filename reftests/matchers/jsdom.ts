// `skewbox/jsdom/vitest`, a set-up file: our matchers, and our layout for the window of vitest's jsdom environment.
import { attach } from '../../render/jsdom/index.ts';
import { windowOf } from '../../render/jsdom/internals.ts';
import { viewOf, type View } from '../../render/jsdom/view.ts';
import './index.ts';

export type * from './index.ts';

async function setUp(): Promise<View | undefined> {
  // A project's tests may run in several environments, and all get its set-up files.
  if (!windowOf(globalThis.document)) return undefined;
  return viewOf(document) ?? attach(globalThis, { root: process.cwd(), systemFonts: false });
}

/** The view of the test's window. Outside the jsdom environment there is none. */
export const view = (await setUp())!;
