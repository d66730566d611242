// Bundles the fuzzer as the package is bundled, so that it runs the same code.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE_OPTIONS } from '../upkeep/bundle-options.mjs';

const outdir = 'scripts/fuzz/out';
rmSync(outdir, { recursive: true, force: true });
await build({ ...BUNDLE_OPTIONS, entryPoints: ['scripts/fuzz/main.ts', 'scripts/fuzz/child.ts'], outdir });
