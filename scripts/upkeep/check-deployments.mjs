// Deploys scripts/upkeep/application in three ways, removes its sources and node_modules, and runs what is left.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { buildSync } from 'esbuild';
import { install, run } from './commands.mjs';

const PACKAGES = ['next@16', 'react@19', 'react-dom@19', '@expo-google-fonts/noto-sans-thai@0.4'];
const QUIET = { NEXT_TELEMETRY_DISABLED: '1' };

/** The card has dark letters and, beside its pale blue, the warm colours of an emoji. */
async function assertCard(png) {
  const image = await loadImage(png);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, 1200, 630);
  const count = (holds) => data.filter((red, index) => index % 4 === 0 && holds(red, data[index + 2])).length;
  const [letters, emoji] = [count((red, blue) => red + blue < 60), count((red, blue) => red - blue > 100)];
  assert.ok(letters > 2000 && letters < 20_000 && emoji > 1000, `${letters} pixels of text, ${emoji} of an emoji`);
}

function bundle(source, outfile, options) {
  const { warnings } = buildSync({
    absWorkingDir: source,
    entryPoints: ['main.js'],
    outfile,
    bundle: true,
    platform: 'node',
    jsx: 'automatic',
    ...options,
  });
  assert.deepEqual(warnings, []);
}

function runScript(file, env) {
  const folder = path.dirname(file);
  const digests = JSON.parse(run(folder, ['node', file], { env }));
  return { digests, card: readFileSync(path.join(folder, 'card.png')) };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function runNext(folder, env) {
  const port = await freePort();
  const server = spawn('node', ['server.js'], {
    cwd: folder,
    env: { ...process.env, ...env, ...QUIET, HOSTNAME: '127.0.0.1', PORT: port },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    for await (const text of server.stdout.iterator({ destroyOnReturn: false })) if (/Ready/.test(text)) break;
    const ask = async (method) => {
      const response = await fetch(`http://127.0.0.1:${port}/card`, { method });
      assert.equal(response.status, 200);
      return response;
    };
    return { card: Buffer.from(await (await ask('GET')).arrayBuffer()), digests: await (await ask('POST')).json() };
  } finally {
    server.kill();
  }
}

/** `env` hides the machine's fonts. */
export async function checkDeployments(tarball, scratch, env) {
  const inScratch = (...names) => path.join(scratch, ...names);
  const source = inScratch('application');
  cpSync('scripts/upkeep/application', source, { recursive: true });
  writeFileSync(path.join(source, 'package.json'), '{"type": "module"}');
  install(source, tarball, ...PACKAGES);

  bundle(source, path.join(source, 'installed.js'), { format: 'esm', packages: 'external' });
  const expected = runScript(path.join(source, 'installed.js'), env);
  await assertCard(expected.card);

  const scripts = { esm: inScratch('esm/main.mjs'), cjs: inScratch('cjs/main.cjs') };
  for (const [format, file] of Object.entries(scripts)) {
    bundle(source, file, { format, external: ['@napi-rs/canvas'] });
    cpSync(path.join(source, 'node_modules/@napi-rs'), inScratch(format, 'node_modules/@napi-rs'), { recursive: true });
  }
  const log = run(source, ['npx', '--no', 'next', 'build'], { env: QUIET });
  assert.doesNotMatch(log, /warning/i);
  renameSync(path.join(source, '.next/standalone'), inScratch('next'));
  rmSync(source, { recursive: true });

  const results = {
    'an esbuild ESM bundle': runScript(scripts.esm, env),
    'an esbuild CJS bundle': runScript(scripts.cjs, env),
    'Next standalone': await runNext(inScratch('next'), env),
  };
  for (const [name, { card, digests }] of Object.entries(results)) {
    assert.ok(card.equals(expected.card), `The card from ${name} differs`);
    assert.deepEqual(digests, expected.digests, `The pictures from ${name} differ`);
    console.log(`From ${name}: a card with text and emoji, and ${Object.keys(digests).length} more pictures.`);
  }
}
