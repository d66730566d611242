import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseModule } from './module-syntax.ts';
import { logOf, runPage } from './testing.ts';

const run = (main, files, head = '') => logOf(`${head}<script type=module>${main}</script>`, files);

test('every form of import and export', async () => {
  const files = {
    'a.js': `export default function () { return 'anonymous' }
      export const { x, y: [y], ...rest } = { x: 1, y: [2], z: 3 }; export class C {}
      const hidden = 4; export { hidden as 'a string' }`,
    'b.js': `export * from './a.js'; export * as a from './a.js'; export { default as f } from './a.js'
      export default (5, 6)
      ;[].length`,
    'c.js': 'export default class {}\n(log)("apart")',
  };
  const main = `import six, * as b from './b.js'; import { f, 'a string' as four, rest } from './b.js'; import './c.js'
    log(Object.keys(b), f(), b.a.y, rest.z, four, six, this === undefined)`;
  const names = ['C', 'a', 'a string', 'default', 'f', 'rest', 'x', 'y'];
  expect(await run(main, files)).toEqual(['apart', names, 'anonymous', 2, 3, 4, 6, true]);
});

test('bindings are live and read-only, a module runs once, and a cycle sees hoisted functions', async () => {
  const files = {
    'a.js': `import './b.js'; export let count = 0; export function add() { count++ } export function early() { return 'hoisted' } log('a')`,
    'b.js': `import { early } from './a.js'; log(early())`,
  };
  const main = `import { count, add } from './a.js'; import './b.js'; add(); log(count); try { count = 5 } catch ({ name }) { log(name) }`;
  expect(await run(main, files)).toEqual(['hoisted', 'a', 1, 'TypeError']);
});

test('a module that awaits holds up those that import it, and no others', async () => {
  const files = {
    'slow.js': 'await new Promise((done) => setTimeout(done, 500)); log("slow")',
    'quick.js': 'log("quick")',
  };
  expect(await run('import "./slow.js"; import "./quick.js"; log("main")', files)).toEqual(['quick', 'slow', 'main']);
});

test('import() resolves from the script that has it, in modules and in classic scripts', async () => {
  const files = {
    'lib/classic.js': `const text = " import('no')"; import('./a.js').then(({ url }) => log(url, text))`,
    'lib/a.js': 'export const { url } = import.meta',
  };
  expect(await logOf('<script src=lib/classic.js></script>', files)).toEqual(['file://root/lib/a.js', " import('no')"]);
  const { log } = await runPage(
    '<script type=module>await import("./gone.js").catch(({ name }) => log(name))</script>',
  );
  expect(log).toEqual(['TypeError']);
});

test('import maps, with prefixes and scopes, and JSON modules', async () => {
  const map = { imports: { one: './1.js', 'lib/': './lib/' }, scopes: { './lib/': { one: './2.js' } } };
  const files = {
    '1.js': 'export default 1',
    '2.js': 'export default 2',
    'lib/a.js': 'export { default } from "one"',
    'a.json': '[3]',
  };
  const main = `import a from 'one'; import b from 'lib/a.js'; import c from './a.json' with { type: 'json' }; log(a, b, c)`;
  expect(await run(main, files, `<script type=importmap>${JSON.stringify(map)}</script>`)).toEqual([1, 2, [3]]);
});

test('a module keeps each of its lines', () => {
  const statement = fc.constantFrom(
    'import ~ {~} from "a"',
    'export ~ * from ~ "a"',
    'export ~ {}',
    'import(~"a")',
    '`~`',
  );
  const text = fc
    .array(fc.tuple(statement, fc.constantFrom(' ', '\n', '\n\n')))
    .map((parts) => parts.map(([code, space]) => `${code.replaceAll('~', space)};`).join('\n'));
  const lineOfEnd = (code: string): number => code.slice(0, code.indexOf('end')).split('\n').length;
  fc.assert(
    fc.property(text, (code) => lineOfEnd(parseModule(`${code} end`).body) === lineOfEnd(`${code} end`)),
    { seed: 1 },
  );
});
