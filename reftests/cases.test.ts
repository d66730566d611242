import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { render } from 'skewbox';
import { expect, test } from 'vitest';

const root = path.join(import.meta.dirname, 'cases');
const draw = (file) => render({ file }, { root, format: 'raw', time: 0, systemFonts: false });

for (const name of readdirSync(root, { recursive: true }).filter((file) => /\.(html|svg)$/.test(file))) {
  const file = path.join(root, name);
  const reference = /rel="match" href="([^"]+)"/.exec(readFileSync(file, 'utf8'))?.[1];
  if (!reference) continue;
  test(name, async () => {
    expect((await draw(file)).equals(await draw(path.resolve(file, '..', reference)))).toBe(true);
  });
}
