import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: [{ find: /^skewbox$/, replacement: fileURLToPath(new URL('render/index.ts', import.meta.url)) }] },
  // Test files share their modules: loading Skia and the engine once per file would take longer than the tests.
  test: { include: ['{engine,render,reftests,scripts}/**/*.test.ts'], isolate: false, testTimeout: 60_000 },
});
