import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { folderWith } from '../../render/service/testing.ts';
import { lacksChromium, launchChromium } from '../chromium.ts';
import { runReftests } from '../runner/index.ts';
import { GREEN, match, mismatch, ONE_LEVEL_OFF, REFERENCES, square } from '../runner/testing.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const SMALL = { width: 40, height: 30, jobs: 1, timeout: 60_000 };

test('a new report clears away the pictures of the last, and nothing else', async () => {
  const root = folderWith({
    ...REFERENCES,
    'a.html': square('blue', match('green.html')),
    'out/pictures/mine.png': '',
  });
  const report = path.join(root, 'out');
  await runReftests(root, { ...SMALL, report });
  const first = readdirSync(path.join(report, 'pictures'));
  writeFileSync(path.join(root, 'a.html'), square(GREEN, match('green.html')));
  await runReftests(root, { ...SMALL, report });
  const second = readdirSync(path.join(report, 'pictures'));
  expect([first.length, second.length, second.includes('mine.png')]).toEqual([7, 3, true]);
});

describe.skipIf(lacksChromium('the reftest report'))('in a browser', () => {
  let root, browser, page, faults;
  const texts = (selector) => page.locator(selector).allTextContents();
  const poll = (read) => expect.poll(read, { timeout: 30_000 });

  beforeAll(async () => {
    root = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
    const files = {
      ...REFERENCES,
      'a/pass.html': square(GREEN, match('/green.html')),
      'a/shade.html': square(ONE_LEVEL_OFF, match('/green.html') + mismatch('/red.html')),
      [`b/${MARKUP}.html`]: square(GREEN, `${match('/green.html')}<style>div { color: "</script>${MARKUP}" }</style>`),
      'b/skip.html': `${match('/green.html')}<script>go()</script>`,
    };
    for (const folder of ['a', 'b']) mkdirSync(path.join(root, folder));
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(root, name), text);
    [browser] = await Promise.all([launchChromium(), runReftests(root, { ...SMALL, report: path.join(root, 'out') })]);
    page = await browser.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
  }, 60_000);
  beforeEach(async () => {
    faults = [];
    await page.goto(pathToFileURL(path.join(root, 'out/index.html')).href);
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(root, { recursive: true });
  }, 60_000);

  test('it counts by folder, and opens on the failure with its three pictures', async () => {
    expect(await texts('.folders tr > *')).toEqual('Folder PASS FAIL SKIP a 1 1 0 b 1 0 1'.split(' '));
    expect(await texts('h2, figcaption')).toEqual(['FAILa/shade.html', 'Test', 'Reference', 'Difference']);
    const widths = () =>
      page.locator('.frame > img').evaluateAll((images) => images.map((image) => image.naturalWidth));
    await poll(widths).toEqual([40, 40, 40]);
  });

  test('it filters by name, status and folder', async () => {
    await page.getByLabel('Filter').fill('a/s');
    expect(await texts('.tests .name')).toEqual(['a/shade.html']);
    await page.getByLabel('Filter').fill('');
    await page.getByRole('button', { name: 'PASS 2' }).click();
    await page.getByRole('button', { name: 'a', exact: true }).click();
    expect(await texts('.tests .name, h2')).toEqual(['a/pass.html', 'PASSa/pass.html']);
  });

  test('the magnifier starts on the first difference, and follows the pointer and the arrow keys', async () => {
    await poll(() => texts('output')).toEqual(['0, 0: rgb(0, 129, 0)', '0, 0: rgb(0, 128, 0)', '0, 0']);
    const frame = page.locator('.frame').nth(1);
    const scale = (await frame.boundingBox()).width / 40;
    await frame.click({ position: { x: 9.5 * scale, y: 3.5 * scale } });
    expect((await texts('output'))[0]).toBe('9, 3: rgb(0, 129, 0)');
    await page.keyboard.press('ArrowRight');
    expect((await texts('output'))[0]).toBe('10, 3: rgb(255, 255, 255)');
  });

  test('each reference can be shown, and flickered against the test', async () => {
    await page.getByRole('button', { name: '!= red.html' }).click();
    await poll(() => texts('output')).toContain('0, 0: rgb(255, 0, 0)');
    const opacity = () => page.locator('.overlay').evaluate((overlay) => getComputedStyle(overlay).opacity);
    expect(await opacity()).toBe('0');
    await page.getByLabel('Flicker').check();
    await poll(opacity).toBe('1');
    await poll(opacity).toBe('0');
  });

  test('names and warnings stay text, and the address leads back to a test', async () => {
    await page.keyboard.press('j');
    await page.reload();
    expect(await texts('h2')).toEqual([`PASSb/${MARKUP}.html`]);
    expect(await texts('.warnings li')).toEqual([expect.stringContaining('</script><img')]);
    expect(await page.locator('img[src=x]').count()).toBe(0);
  });
});
