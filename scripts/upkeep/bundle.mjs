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
    transform: 'engine/transform/index.ts',
    cli: 'scripts/cli/main.ts',
  },
  outdir: 'dist',
});

// What `skewbox explain` sends to a browser.
await build({
  entryPoints: ['page.ts', 'playground.ts', 'styles.css'].map((file) => `render/explain/browser/${file}`),
  outdir: 'dist/explain',
  bundle: true,
  minify: true,
  target: 'es2023',
  logLevel: 'warning',
});
cpSync('examples/lessons', 'dist/explain/lessons', { recursive: true });
