// Installs the peers apart from the main install, and bundles the benchmark beside them, where it can import them.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE_OPTIONS } from '../upkeep/bundle-options.mjs';

const peers = 'scripts/bench/peers';
if (!existsSync(`${peers}/node_modules`)) execSync('npm ci --no-audit --no-fund', { cwd: peers, stdio: 'inherit' });
await build({
  ...BUNDLE_OPTIONS,
  entryPoints: ['scripts/bench/main.ts', 'scripts/bench/cold.ts'],
  outdir: `${peers}/out`,
});
