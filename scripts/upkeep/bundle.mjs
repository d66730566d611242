// Bundles each entry point into dist/. A few large files load much faster than hundreds of small ones.
import { cpSync, readdirSync, mkdirSync, rmSync } from 'node:fs';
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
    cli: 'scripts/cli/main.ts',
    precompiled: 'scripts/cli/precompiled.ts',
  },
  outdir: 'dist',
});

// `skewbox render` once more, as the plain script that scripts/cli/precompiled.ts explains.
await build({
  ...BUNDLE_OPTIONS,
  entryPoints: ['scripts/cli/render-only.ts'],
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  splitting: false,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
});
const { run, saveBytecode } = (await import('../../dist/precompiled.js')).loadPrecompiled();
if ((await run(['render', 'examples/card.html', '-o', 'dist/first.png', '--no-system-fonts'])) !== 0) process.exit(1);
rmSync('dist/first.png');
saveBytecode();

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
