import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { lacksChromium, launchChromium } from '../../reftests/chromium.ts';
import { CLI, skewbox } from './testing.ts';

const SCENE = `<!doctype html><style>
  body { margin: 0 } div { position: absolute; width: 40px; height: 40px }
  #a { background: red; transform: translate(100px) scale(2); transform-origin: 0 0 }
  #b { background: blue; top: 100px; z-index: -1; animation: k 1s linear both }
  @keyframes k { from { transform: translateX(0) scale(1) } to { transform: translateX(100px) rotate(90deg) } }
</style><div id=a></div><div id=b></div>`;
const [RED, BLUE, WHITE] = ['255,0,0', '0,0,255', '255,255,255'];

describe.skipIf(lacksChromium('the explain page'))('in Chromium', () => {
  let browser, cwd, page, problems, requests;

  beforeAll(async () => {
    cwd = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
    browser = await launchChromium();
  }, 60_000);
  afterAll(async () => {
    await browser.close();
    rmSync(cwd, { recursive: true });
  }, 60_000);
  beforeEach(async () => {
    [page, problems, requests] = [await browser.newPage({ viewport: { width: 1400, height: 800 } }), [], []];
    page.on('console', (message) => problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => requests.push(request.url()));
  }, 60_000);
  afterEach(async () => {
    await page.close();
    expect(problems).toEqual([]);
  }, 60_000);

  async function open(html, ...flags) {
    skewbox(['explain', '-', ...flags, '-o', 'out.html', '--width', '200', '--height', '200'], { cwd, input: html });
    await page.goto(pathToFileURL(path.join(cwd, 'out.html')).href);
  }

  const textOf = (selector) => page.locator(selector).first().textContent();
  const eventually = (read) => expect.poll(read, { timeout: 30_000 });
  const shape = () => page.locator('.overlays .after .line').getAttribute('d');
  const selection = () =>
    Promise.all(
      ['.selected', '#box-tree [aria-selected=true] .name', '#stacking-tree [aria-selected=true] .name'].map(textOf),
    );
  const colorAt = (x, y) =>
    page.locator('canvas[aria-busy=false]').evaluate(
      (canvas, point) => {
        const [left, top] = point.map((value) => (value * canvas.width) / 200);
        return canvas.getContext('2d').getImageData(left, top, 1, 1).data.slice(0, 3).join();
      },
      [x, y],
    );

  test('a click on either tree or on the picture selects in all, with no network', async () => {
    await open(SCENE);
    await page.locator('#box-tree').getByText('div#b').click();
    expect(await selection()).toEqual(['div#b', 'div#b', 'div#b']);
    await page.locator('#stacking-tree').getByText('html').click();
    expect(await selection()).toEqual(['html', 'html', 'html']);
    const { width } = await page.locator('.sheet').boundingBox();
    await page.locator('.sheet').click({ position: { x: width * 0.85, y: width * 0.35 } });
    expect([...(await selection()), await shape()]).toEqual(['div#a', 'div#a', 'div#a', 'M100 0L180 0L180 80L100 80Z']);
    expect(requests.filter((url) => !/^(file|data):/.test(url))).toEqual([]);
  });

  test('the stepper changes the shape and the matrix together', async () => {
    await open(SCENE);
    const state = async () => [
      (await shape()).split('Z')[0],
      await page.locator('.result td').allTextContents().then(String),
    ];
    await page.getByRole('button', { name: 'Next step' }).click();
    expect(await state()).toEqual(['M0 0L40 0L40 40L0 40', '1,0,0,0,1,0,0,0,1']);
    await page.getByRole('radio', { name: 'translate(100px)' }).check();
    expect(await state()).toEqual(['M100 0L140 0L140 40L100 40', '1,0,100,0,1,0,0,0,1']);
    await page.keyboard.press('ArrowDown');
    expect(await state()).toEqual(['M100 0L180 0L180 80L100 80', '2,0,100,0,2,0,0,0,1']);
  });

  test('the scrubber draws item by item, and names each step', async () => {
    await open(SCENE);
    const state = async () => [await colorAt(120, 120), await colorAt(120, 20), await textOf('output')];
    await page.getByRole('slider', { name: 'Paint order' }).press('Home');
    expect(await state()).toEqual([WHITE, WHITE, '0 / 2 Nothing is painted yet']);
    await page.keyboard.press('ArrowRight');
    expect(await state()).toEqual([BLUE, WHITE, '1 / 2 Background of div#b']);
    await page.keyboard.press('ArrowRight');
    expect(await state()).toEqual([BLUE, RED, '2 / 2 Background of div#a']);
  });

  test('the time slider moves the picture, and shows the blend', async () => {
    await open(SCENE);
    await page.locator('#box-tree').getByText('div#b').click();
    await page.getByRole('slider', { name: 'Time' }).fill('16');
    expect([await colorAt(70, 120), await colorAt(120, 120)]).toEqual([BLUE, WHITE]);
    expect(await textOf('.as-pairwise')).toContain('translateX(50px)');
    expect(await textOf('.as-matrix')).toContain('angle0°45°90°');
  });

  test('the trees, overlays and theme work by keyboard', async () => {
    await open(SCENE);
    await page.locator('#box-tree').press('End');
    expect(await textOf('.selected')).toBe('div#b');
    for (const key of ['ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
    expect([await textOf('.selected'), await page.locator('#box-tree [role=treeitem]').count()]).toEqual(['body', 3]);
    for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    expect(await textOf('.selected')).toBe('div#a');

    await page.getByRole('checkbox', { name: 'Origin' }).press('Space');
    expect([
      await page.locator('.overlays .origin').isVisible(),
      await page.locator('.overlays .axes').isVisible(),
    ]).toEqual([false, true]);
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).not.toBe(light);
    await page.getByRole('button', { name: 'light and dark' }).press('Enter');
    expect(await background()).toBe(light);
  });

  test('text from the explained page stays text', async () => {
    await open(`<p id="</script><!--<img src=x>" style="scale: 2; rotate: '</script><u>'">&lt;/script>&lt;u>text`);
    expect(await textOf('.selected')).toBe('p#</script><!--<img src=x>');
    expect(await textOf('#box-tree [aria-selected=true]')).toContain('</script><u>text');
    expect([await page.locator('img, u').count(), await page.locator('script').count()]).toEqual([0, 2]);
  });

  test('stays usable at 5,000 boxes', async () => {
    await open(
      Array.from(
        { length: 5000 },
        (_, n) => `<p id=p${n} style="float: left; margin: 0; padding: 1px; background: red">`,
      ).join(''),
      '--selector',
      '#p900',
    );
    expect(await textOf('#box-tree [aria-selected=true]')).toBe('p#p900');
    await page.locator('#box-tree').press('End');
    expect(await textOf('#box-tree [aria-selected=true]')).toBe('p#p4999');
    await page.getByRole('searchbox').fill('p2500');
    expect(await textOf('#box-tree [aria-selected=true]')).toBe('p#p2500');
    expect(await page.locator('*').count()).toBeLessThan(1000);
    expect(await textOf('.notes')).toContain('5000 paint items are merged');
  });

  test('the playground explains edits, follows its file, and offers the lessons', async () => {
    const file = path.join(cwd, 'page.html');
    const markup = (transform) => `<p id=a style="transform: ${transform}">x`;
    writeFileSync(file, markup('scale(2)'));
    const server = spawn(process.execPath, [CLI, 'explain', '--serve', 'page.html'], { cwd });
    const exit = once(server, 'exit');
    try {
      await page.goto(/http\S+/.exec(await once(server.stdout, 'data'))[0]);
      await eventually(() => textOf('.steps')).toContain('scale(2)');
      await page.getByRole('textbox', { name: 'Source' }).fill(markup('rotate(30deg)'));
      await eventually(() => textOf('.steps')).toContain('rotate(30deg)');
      expect(readFileSync(file, 'utf8')).toBe(markup('scale(2)'));

      for (const saved of ['skewX(10deg)', 'skewX(20deg)']) {
        writeFileSync(file, markup(saved));
        await eventually(() => textOf('.steps')).toContain(saved);
      }
      await page.getByRole('button', { name: 'Bring back my edits' }).click();
      await eventually(() => textOf('.steps')).toContain('rotate(30deg)');

      for (const [index, label] of [
        'div#move-first',
        'div#centre',
        'div#card',
        'header',
        'div#moved',
        'div#matrix',
      ].entries()) {
        await page.getByRole('combobox').selectOption({ index: index + 1 });
        await eventually(() => textOf('.selected')).toBe(label);
        expect(await page.locator('.warnings').isVisible()).toBe(false);
      }
      await page.goto('about:blank');
    } finally {
      server.kill('SIGINT');
    }
    expect(await exit).toEqual([0, null]);
  });
});
