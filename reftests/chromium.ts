/** For the project's own tests of pages that run in a browser, and for the benchmark. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export function findChromium(): string | undefined {
  const { CHROMIUM: given, PATH = '' } = process.env;
  const candidates = given
    ? [given]
    : PATH.split(path.delimiter).flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  return candidates.find((file) => existsSync(file));
}

/** For `describe.skipIf(lacksChromium('…'))`. It says what is skipped, and how to run it. */
export function lacksChromium(subject: string): boolean {
  if (findChromium()) return false;
  process.stderr.write(`Skipping the tests of ${subject}: put chromium on the PATH, or name it in CHROMIUM.\n`);
  return true;
}

export async function launchChromium(): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: findChromium() });
}
