// Installs the package as its users do, from the tarball and from a git URL, each in an empty folder, and tries it there.
// The git URL gives the last commit, not the working tree. Then it deploys an application made with the tarball.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkDeployments } from './check-deployments.mjs';
import { install, run } from './commands.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const subpaths = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => path.posix.join('skewbox', subpath));
const scratch = mkdtempSync(path.join(tmpdir(), 'skewbox-install-'));

const NO_FONTS = { DISABLE_SYSTEM_FONTS_LOAD: '1', FONTCONFIG_FILE: path.join(scratch, 'fonts.conf') };
const PAGE = '<body style="font-size: 40px">Hello';

/** It also holds the command's picture against the library's, and both against one that may use no installed font. */
const DRAW = `
  import assert from 'node:assert/strict';
  import { readFileSync } from 'node:fs';
  import { createRequire } from 'node:module';
  import { GlobalFonts } from '@napi-rs/canvas';
  import { render } from 'skewbox';
  import { createPool } from 'skewbox/service';

  assert.deepEqual(GlobalFonts.families, [], 'Skia can see fonts');
  const source = { file: 'page.html' };
  const ink = (await render(source, { format: 'raw' })).filter((value, index) => index % 4 === 0 && value < 128).length;
  assert.ok(ink > 300 && ink < 3000, 'The text has ' + ink + ' dark pixels');
  const picture = await render(source);
  assert.ok(picture.equals(readFileSync('page.png')), 'The command drew another picture');
  assert.ok(picture.equals(await render(source, { systemFonts: false })), 'An installed font was used');
  assert.ok(picture.equals(await createPool().render(source)), 'The pool drew another picture');
  for (const subpath of ${JSON.stringify(subpaths)}) createRequire(import.meta.url).resolve(subpath);
`;

/** The last lines would pass unnoticed if the types had fallen back to `any`. */
const TYPES = `${subpaths.map((subpath, index) => `export * as subpath${index} from '${subpath}';`).join('\n')}
  import { animate, load, render } from 'skewbox';
  import { ImageResponse } from 'skewbox/og';
  import { createPool } from 'skewbox/service';
  export const responses: Response[] = [
    new Response(await render('<p>')),
    new Response(await (await load('<p>')).render()),
    new Response(await animate('<p>')),
    new Response(await createPool().render({ type: 'p', props: {} })),
    new ImageResponse({ type: 'p', props: {} }, { fonts: [{ name: 'a', data: new ArrayBuffer(1) }], status: 201 }),
  ];
  export const picture: Buffer = await render('<p>', { width: 100 });
  // @ts-expect-error
  await render('<p>', { width: 'wide' });
`;

function check(name, specifier) {
  const folder = path.join(scratch, name.replace(' ', '-'));
  mkdirSync(folder);
  const files = { 'package.json': '{"type": "module"}', 'page.html': PAGE, 'draw.js': DRAW, 'types.ts': TYPES };
  for (const [file, text] of Object.entries(files)) writeFileSync(path.join(folder, file), text);

  install(folder, specifier);
  run(folder, ['npx', '--no', 'skewbox', 'render', 'page.html'], { env: NO_FONTS });
  run(folder, ['node', 'draw.js'], { env: NO_FONTS });
  // The optional packages are missing, so this ends before it connects to anything.
  const worker = run(folder, ['npx', '--no', 'skewbox', 'worker', '--redis', 'redis://redis.invalid'], { status: 1 });
  assert.match(worker, /npm install bullmq/);

  install(
    folder,
    ...['typescript', '@types/node', 'vitest'].map((tool) => `${tool}@${manifest.devDependencies[tool]}`),
  );
  const strict = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023', '--types', 'node'];
  run(folder, ['npx', '--no', '--', 'tsc', ...strict, 'types.ts']);
  console.log(`From the ${name}: the command and the library draw text, and ${subpaths.join(', ')} have types.`);
}

try {
  const pinned = /"resolved": "(.*?)"/.exec(readFileSync('package-lock.json', 'utf8'));
  assert.ok(!pinned, `package-lock.json names a registry host, which others may not reach: ${pinned?.[1]}`);
  writeFileSync(NO_FONTS.FONTCONFIG_FILE, '<fontconfig></fontconfig>');
  run('.', ['npm', 'pack', '--pack-destination', scratch]);
  const tarball = readdirSync(scratch).find((file) => file.endsWith('.tgz'));
  check('tarball', path.join(scratch, tarball));
  check('git URL', `git+${pathToFileURL('.').href}`);
  await checkDeployments(path.join(scratch, tarball), scratch, NO_FONTS);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
