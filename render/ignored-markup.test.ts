import { expect, test } from 'vitest';
import { loadScene } from '../reftests/testing.ts';

test.each([
  ['<div id="app"></div><script type="module">start()</script>', ['SCRIPT_IGNORED']],
  ['<script src="https://cdn.tailwindcss.com"></script><p class="p-4">Hi', ['SCRIPT_IGNORED']],
  ['<p>Hi<script>count()</script>', []],
  ['<script type="application/ld+json">{}</script>', []],
])('a script gets a warning only where it is plainly missed: %s', async (html, codes) => {
  const page = await loadScene(html);
  await page.render({ format: 'raw' });
  expect(page.warnings.map(({ code }) => code)).toEqual(codes);
});
