import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import type * as RenderOnly from './render-only.ts';

const SOURCE = new URL('render-only.cjs', import.meta.url);
/** Bytecode suits only the Node that made it. Any other finds no file, and compiles the source. */
const BYTECODE = new URL(`render-only.${process.version}-${process.platform}-${process.arch}.cache`, import.meta.url);

/**
 * Compiling the engine takes longer than drawing a picture, and Node 20 cannot cache the bytecode of ES modules. So
 * `skewbox render` is also built as one plain script, whose bytecode the build saves after a first picture.
 */
export function loadPrecompiled(): typeof RenderOnly & { saveBytecode(this: void): void } {
  const script = new Script(`(function (module, require, moduleUrl) {${readFileSync(SOURCE, 'utf8')}\n})`, {
    filename: SOURCE.href,
    cachedData: existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined,
  });
  const module = { exports: {} as typeof RenderOnly };
  script.runInThisContext()(module, createRequire(SOURCE), SOURCE.href);
  return { run: module.exports.run, saveBytecode: () => writeFileSync(BYTECODE, script.createCachedData()) };
}
