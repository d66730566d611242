import asc from 'assemblyscript/asc';
import { expect, test } from 'vitest';

/** Warnings that do not apply: of addresses that are 64 bits wide, and of vectors that JavaScript could be given. */
const QUIET = ['201', '112'].flatMap((code) => ['--disableWarning', code]);
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=', ...QUIET];

test('render/png/kernel.ts is what its source compiles to (`npm run wasm` writes it)', async () => {
  let binary = '';
  const { error, stderr } = await asc.main(['render/png/assembly/main.ts', '-o', 'kernel.wasm', ...FLAGS], {
    writeFile: (_, bytes) => void (binary = Buffer.from(bytes).toString('base64')),
  });
  expect([error, stderr.toString()]).toEqual([null, '']);
  const text = `// Written by \`npm run wasm\` from assembly/. It is text so that no bundler can leave it behind.
export const KERNEL: string = \`
${binary.replace(/.{120}/g, '$&\n')}\`;
`;
  await expect(text).toMatchFileSnapshot('../../render/png/kernel.ts');
});
