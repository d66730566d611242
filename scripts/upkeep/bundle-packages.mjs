// Makes dist/packages, the built form of render/package-access.ts. An application may be bundled or traced, and shipped without
// node_modules. Bundlers carry only modules, and tracing sees only literal names, so each file becomes a JSON module,
// and each library one script, behind a `require` that runs when it is first needed.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { build, transformSync } from 'esbuild';

const NOTO_LIST = 'render/fonts/noto-packages.ts';
const quote = JSON.stringify;

/** What is taken of a library whose entry point brings much more. BudouX's has a DOM and four other models. */
const PARTS = {
  budoux: `exports.Parser = require('./node_modules/budoux/dist/parser.js').Parser;
    exports.jaModel = require('./node_modules/budoux/dist/data/models/ja.js').model;`,
};

/** An ES module has no `require`, so a library that requires one of Node's modules would fail in an ESM bundle. */
export const builtinsWithoutRequire = {
  name: 'builtins-without-require',
  setup(build) {
    const writesRequire = build.initialOptions.format === 'cjs';
    build.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      const isRequired = kind === 'require-call' || (writesRequire && importer.includes('node_modules'));
      return isRequired && (isBuiltin(path) || path.startsWith('node:')) ? { path, namespace: 'builtin' } : undefined;
    });
    // Libraries try for modules that only a newer Node has, and expect this error.
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${quote(path)});
        if (!module.exports) throw Object.assign(new Error(${quote(path)}), { code: 'ERR_UNKNOWN_BUILTIN_MODULE' });`,
    }));
  },
};

/** The arguments that a function of render/packages.ts is called with. */
function argumentsOf(name, sources) {
  const calls = sources.flatMap((text) => [
    ...text.replace(/^\s*(\/?\*|\/\/).*/gm, '').matchAll(new RegExp(`\\b${name}\\(\\s*([^,)]*)`, 'g')),
  ]);
  const specifiers = calls.map(([, argument]) => {
    const literal = /^'([^']+)'\s*$/.exec(argument);
    if (!literal) {
      throw new Error(`${name}(${argument}) needs a string literal, or the build cannot see what it loads.`);
    }
    return literal[1];
  });
  return [...new Set(specifiers)].sort();
}

async function notoFiles() {
  if (!existsSync(NOTO_LIST)) return [];
  const { code } = transformSync(readFileSync(NOTO_LIST, 'utf8'), { loader: 'ts' });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).NOTO_FILES;
}

const flatName = (specifier) => specifier.replace(/^@/, '').replace(/[/.]/g, '-');
const table = (specifiers, load) =>
  `{\n${specifiers.map((each) => `  ${quote(each)}: () => ${load(each)},\n`).join('')}}`;

const indexScript = (files, modules) => `'use strict';
const FILES = ${table(files, (file) => `require('./${flatName(file)}.json')`)};
const MODULES = ${table(modules, (name) => `require('./${flatName(name)}.cjs')`)};
exports.readFile = (specifier) => Buffer.from(FILES[specifier](), 'base64');
exports.requireModule = (specifier) => MODULES[specifier]();
exports.importPeer = (specifier) => require('./optional.cjs').importPeer(specifier);
exports.findFile = (specifier) => require('./optional.cjs').findFile(specifier);
`;

/** Turbopack follows the first form, and the tracer of Next's webpack builds the second. */
const tracedRead = (file) => `  fs.readFileSync(${file});\n  fs.readFileSync(path.join(process.cwd(), ${file}));`;

/**
 * What the user installs cannot be copied ahead of time, so each file is named in the forms that tools follow, and that
 * none refuses when it is absent: a path from the current folder for tracing, and an import of bytes for esbuild.
 */
const optionalScript = (files) => `'use strict';
exports.neverCalled = () => {
  const fs = require('node:fs');
  const path = require('node:path');
${files.map((file) => tracedRead(quote(`node_modules/${file}`))).join('\n')}
};
const IMPORTED = ${table(files, (file) => `import(/* webpackIgnore: true */ ${quote(file)}, { with: { type: 'bytes' } }).catch(() => {})`)};
let inTurn = Promise.resolve();
async function bundledFile(specifier) {
  // Unless it is given a target, esbuild decodes with a function that only a recent Node has.
  const isLent = !Uint8Array.fromBase64;
  if (isLent) Uint8Array.fromBase64 = (text) => Buffer.from(text, 'base64');
  try {
    return (await IMPORTED[specifier]?.())?.default;
  } finally {
    if (isLent) delete Uint8Array.fromBase64;
  }
}
exports.importPeer = (specifier) => import(/* webpackIgnore: true */ specifier);
exports.findFile = async (specifier) => {
  const { createRequire } = process.getBuiltinModule('node:module');
  for (const from of [typeof __filename === 'string' && __filename, process.argv[1], process.cwd() + '/index.js']) {
    try {
      return process.getBuiltinModule('node:fs').readFileSync(createRequire(from).resolve(specifier));
    } catch {}
  }
  return (inTurn = inTurn.then(() => bundledFile(specifier)));
};
`;

/** Gives the paths of all that it copied, whose licences must go with them. */
export async function writePackages(outdir) {
  const sources = readdirSync('render', { recursive: true })
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && file !== 'packages.ts')
    .map((file) => readFileSync(`render/${file}`, 'utf8'));
  const files = argumentsOf('packageFile', sources);
  const modules = argumentsOf('packageModule', sources);
  const folder = `${outdir}/packages`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/index.cjs`, indexScript(files, modules));
  writeFileSync(`${folder}/optional.cjs`, optionalScript(await notoFiles()));
  const { resolve } = createRequire(import.meta.url);
  for (const file of files) {
    writeFileSync(`${folder}/${flatName(file)}.json`, `"${readFileSync(resolve(file), 'base64')}"`);
  }
  const libraries = modules.map((name) =>
    build({
      stdin: { contents: PARTS[name] ?? `module.exports = require(${quote(name)});`, resolveDir: '.' },
      outfile: `${folder}/${flatName(name)}.cjs`,
      bundle: true,
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      minifyWhitespace: true,
      metafile: true,
      plugins: [builtinsWithoutRequire],
      logLevel: 'warning',
    }),
  );
  const bundled = (await Promise.all(libraries)).flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return [...files.map((file) => `node_modules/${file}`), ...bundled];
}
