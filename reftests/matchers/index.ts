import { expect, type Assertion } from 'vitest';
import type { MatcherOptions, Renderable } from './subject.ts';
import { toMatchRenderSnapshot } from './snapshot.ts';
import { toRenderLike } from './render-like.ts';

export type { MatcherOptions, Renderable } from './subject.ts';

export interface RenderMatchers {
  /** Draws both, and compares their pixels. On failure it writes the two pictures and their difference. */
  toRenderLike(reference: Renderable, options?: MatcherOptions): Promise<void>;
  /** Compares with a PNG under `__snapshots__`, which is written as vitest writes its own snapshots. */
  toMatchRenderSnapshot(options?: MatcherOptions): Promise<void>;
}

declare module 'vitest' {
  interface Matchers<T> extends RenderMatchers {}
}

// The type holds only where the declaration above has reached vitest's assertions.
expect.extend({ toRenderLike, toMatchRenderSnapshot } satisfies Partial<Record<keyof Assertion, unknown>>);
