import { bytecodeName, cacheBytecode, cacheFolder, readBytecode } from './bytecode.ts';
import type * as RenderOnly from './render-only.ts';

const { readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const path = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

const SOURCE = new URL('render-only.cjs', import.meta.url);

export interface Precompiled {
  readonly run: typeof RenderOnly.run;
  /** Saves the bytecode in the user's cache, unless this run started from bytecode. */
  keepBytecode(this: void): void;
}

/**
 * Compiling the engine takes longer than drawing a picture, and Node 20 cannot cache the bytecode of ES modules. So
 * `skewbox render` is also built as one plain script, whose bytecode is saved after a first picture. The build ships
 * that of the Node that it runs on.
 */
export function loadPrecompiled(): Precompiled {
  const source = readFileSync(SOURCE);
  const name = bytecodeName(source);
  const shipped = fileURLToPath(new URL(name, SOURCE));
  const folder = cacheFolder();
  const cached = folder && path.join(folder, name);
  // The cache comes first, since it is filled where V8 has refused what was shipped.
  const cachedData = (cached ? readBytecode(cached, 'cache') : undefined) ?? readBytecode(shipped, 'package');
  // The build has made it ASCII and a function expression, which spares two copies of 2 MB.
  const script = new Script(source.toString('latin1'), { filename: SOURCE.href, cachedData });
  const module = { exports: {} as typeof RenderOnly };
  script.runInThisContext()(module, createRequire(SOURCE), SOURCE.href);
  return {
    run: module.exports.run,
    keepBytecode() {
      if (cached && (!cachedData || script.cachedDataRejected)) cacheBytecode(cached, () => script.createCachedData());
    },
  };
}
