import { setTimeout } from 'node:timers/promises';
import { JSDOM } from 'jsdom';
import { onTestFinished } from 'vitest';
import type { LoadOptions } from '../options.ts';
import { attach } from './index.ts';
import type { DomWindow } from './internals.ts';

/** For tests: an attached window in standards mode whose body has no margin. */
export async function open(markup: string, options: LoadOptions = {}) {
  const dom = new JSDOM(`<!doctype html><body style="margin: 0">${markup}`);
  const window = dom.window as unknown as DomWindow;
  const view = await attach(window, { systemFonts: false, ...options });
  onTestFinished(() => view.detach());
  const $ = <E extends Element = HTMLElement>(selector: string): E => window.document.querySelector<E>(selector)!;
  return { dom, window, document: window.document, view, $ };
}

/** A frame that has been asked for is a timer of no delay, and so comes before this one. */
export async function nextFrame(): Promise<void> {
  await Promise.resolve();
  await setTimeout();
}

export function boxOf(subject: Element | Range): number[] {
  const { x, y, width, height } = subject.getBoundingClientRect();
  return [x, y, width, height];
}
