import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { builtinsWithoutRequire, writePackages } from './bundle-packages.mjs';

/** Most renders load these. As hundreds of small modules they take longer to load than a picture takes to draw. */
const INLINED = /^(parse5|css-tree|css-select|css-what|culori|image-dimensions|lru-cache)(\/|$)/;
/** These `require` Node's modules, so an application could not bundle them as ESM. They get chunks of their own. */
const INLINED_AS_CHUNKS = /^undici(\/|$)/;

const PACKAGES = './packages/index.cjs';

/** Several builds write into one folder, so the list of licences grows with each. */
const inlinedFolders = new Set();
const foldersWithPackages = new Set();

/** Bundles the inlined libraries with what they import, writes their licences beside them, and leaves the rest alone. */
const inlineLibraries = {
  name: 'inline-libraries',
  setup(build) {
    const { outdir, splitting } = build.initialOptions;
    build.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const isListed = INLINED.test(path) || (splitting && INLINED_AS_CHUNKS.test(path));
      const isInlined = kind === 'entry-point' || isListed || importer.includes('node_modules');
      return isInlined && !isBuiltin(path) ? undefined : { path, external: true };
    });
    build.onLoad({ filter: /[/\\]render[/\\]package-access\.ts$/ }, () => ({
      contents: `export { readFile, requireModule, importPeer, findFile } from '${PACKAGES}';`,
    }));
    build.onResolve({ filter: /^\.\/packages\/index\.cjs$/ }, () => ({
      external: true,
      path: PACKAGES,
      sideEffects: false,
    }));
    build.onEnd(async ({ metafile }) => {
      if (!metafile) return;
      const copied = foldersWithPackages.has(outdir) ? [] : await writePackages(outdir);
      foldersWithPackages.add(outdir);
      for (const file of [...Object.keys(metafile.inputs), ...copied]) {
        const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file) ?? [];
        if (folder) inlinedFolders.add(folder);
      }
      writeFileSync(`${outdir}/LICENSES.txt`, [...inlinedFolders].sort().map(licenceOf).join('\n\n'));
    });
  },
};

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = readdirSync(folder).filter((each) => /^licen[cs]e/i.test(each));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  return [`=== ${name} ${version} (${license}) ===`, ...texts].join('\n\n');
}

/** How the package is bundled. The benchmark is bundled the same way, so that it times the same code. */
export const BUNDLE_OPTIONS = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Less text is quicker to load. Names stay, for stack traces and profiles.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  metafile: true,
  plugins: [builtinsWithoutRequire, inlineLibraries],
  logLevel: 'warning',
};
