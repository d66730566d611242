// Takes the screenshots of docs/teaching.md again. It needs a build, and Chromium (named in CHROMIUM, if not Debian's).
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';

const SHOTS = [
  { name: 'explain', lesson: 5, colorScheme: 'light' },
  { name: 'explain-steps', lesson: 1, colorScheme: 'light', act: (page) => page.getByRole('radio').nth(3).check() },
  {
    name: 'explain-time',
    lesson: 6,
    colorScheme: 'dark',
    act: (page) => page.getByRole('slider', { name: 'Time' }).fill('20'),
  },
];

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
const server = spawn(process.execPath, ['dist/cli.js', 'explain', '--serve']);
try {
  const [url] = /http\S+/.exec(await once(server.stdout, 'data'));
  const page = await browser.newPage({ viewport: { width: 1500, height: 920 }, reducedMotion: 'reduce' });
  await page.goto(url);
  const settle = () => page.waitForSelector('main[aria-busy=false] canvas[aria-busy=false]');
  for (const { name, lesson, colorScheme, act } of SHOTS) {
    await page.emulateMedia({ colorScheme });
    await page.getByRole('combobox').selectOption({ index: lesson - 1 });
    await settle();
    await act?.(page);
    await page.locator('h1').click();
    await settle();
    await page.screenshot({ path: `docs/images/${name}.png` });
  }
} finally {
  server.kill();
  await browser.close();
}
