import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';

/** Most renders load these. As hundreds of small modules they take longer to load than a picture takes to draw. */
const INLINED = /^(parse5|css-tree|css-select|css-what|culori|image-dimensions)(\/|$)/;

/** Several builds write into one folder, so the list of licences grows with each. */
const inlinedFolders = new Set();

/** Bundles the inlined libraries with what they import, writes their licences beside them, and leaves the rest alone. */
const inlineLibraries = {
  name: 'inline-libraries',
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const isInlined = kind === 'entry-point' || INLINED.test(path) || importer.includes('node_modules');
      return isInlined && !isBuiltin(path) ? undefined : { path, external: true };
    });
    build.onEnd(({ metafile }) => {
      if (!metafile) return;
      const folders = Object.keys(metafile.inputs).flatMap((file) => file.match(/^.*node_modules\/[^/]+/) ?? []);
      for (const folder of folders) inlinedFolders.add(folder);
      writeFileSync(
        `${build.initialOptions.outdir}/LICENSES.txt`,
        [...inlinedFolders].sort().map(licenceOf).join('\n\n'),
      );
    });
  },
};

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `=== ${name} ${version} (${license}) ===\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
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
  plugins: [inlineLibraries],
  logLevel: 'warning',
};
