// `skewbox/jsdom/vitest`, a set-up file: our matchers, and our layout for the window of vitest's jsdom environment.
import { attach } from '../../render/jsdom/index.ts';
import { windowOf } from '../../render/jsdom/internals.ts';
import './index.ts';

export type * from './index.ts';

// A project's tests may run in several environments, and all get its set-up files.
if (windowOf(globalThis.document)) await attach(globalThis, { root: process.cwd(), systemFonts: false });
