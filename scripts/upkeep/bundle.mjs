// Bundles each entry point into dist/. A few large files load much faster than hundreds of small ones.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { BUNDLE_OPTIONS } from './bundle-options.mjs';

mkdirSync('dist', { recursive: true });
for (const file of readdirSync('dist')) if (file !== 'types') rmSync(`dist/${file}`, { recursive: true });

await build({
  ...BUNDLE_OPTIONS,
  entryPoints: {
    index: 'render/index.ts',
    og: 'render/og/index.ts',
    transform: 'engine/transform/index.ts',
    reftest: 'reftests/runner/index.ts',
    'reftest-child': 'reftests/runner/child.ts',
    vitest: 'reftests/matchers/index.ts',
    service: 'render/service/index.ts',
    'service-child': 'render/service/child-main.ts',
    jsdom: 'render/jsdom/index.ts',
    'jsdom-vitest': 'reftests/matchers/jsdom.ts',
    cli: 'scripts/cli/main.ts',
  },
  outdir: 'dist',
});

/** Commander joins the bytecode. It needs child processes only for commands that are other programs, and we have none. */
const commanderInScript = {
  name: 'commander-in-script',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^commander$/ }, () => ({ path: createRequire(import.meta.url).resolve('commander') }));
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

// `skewbox render` once more, as the plain script that scripts/cli/precompiled.ts explains.
await build({
  ...BUNDLE_OPTIONS,
  entryPoints: ['scripts/cli/render-only.ts'],
  banner: { js: '(function (module, require, moduleUrl) {' },
  footer: { js: '})' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  splitting: false,
  plugins: [commanderInScript, ...BUNDLE_OPTIONS.plugins],
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
});
// esbuild escapes all but regular expressions and comments.
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/render-only.cjs', readFileSync('dist/render-only.cjs', 'utf8').replace(/[\x80-\uffff]/g, escaped));
// The command saves its bytecode after a picture, here into the package.
const first = ['dist/cli.js', 'render', 'examples/card.html', '-o', 'dist/first/card.png', '--no-system-fonts'];
mkdirSync('dist/first', { mode: 0o700 });
execFileSync(process.execPath, first, { env: { ...process.env, NODE_OPTIONS: '', SKEWBOX_CACHE_DIR: 'dist/first' } });
const bytecode = readdirSync('dist/first').find((file) => file.endsWith('.cache'));
cpSync(`dist/first/${bytecode}`, `dist/${bytecode}`);
rmSync('dist/first', { recursive: true });

// What `skewbox explain` and the reftest report send to a browser.
await build({
  entryPoints: {
    'explain/page': 'render/explain/browser/page.ts',
    'explain/playground': 'render/explain/browser/playground.ts',
    'explain/styles': 'render/explain/browser/styles.css',
    'report/page': 'reftests/report/browser/page.ts',
    'report/styles': 'reftests/report/browser/styles.css',
  },
  outdir: 'dist',
  bundle: true,
  minify: true,
  target: 'es2023',
  logLevel: 'warning',
});
cpSync('examples/lessons', 'dist/explain/lessons', { recursive: true });
