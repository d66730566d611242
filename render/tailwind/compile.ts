import { compile } from 'tailwindcss';
import { elementsIn, type Document } from '../../engine/dom/nodes.ts';
import { BoundedCache } from '../../engine/host/cache.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { packageFile } from '../packages.ts';

/** All that a theme may import. It can come from a request, so it reaches no file and runs no code. */
const SHEETS = new Map([
  ['tailwindcss', () => packageFile('tailwindcss/index.css')],
  ['tailwindcss/index', () => packageFile('tailwindcss/index.css')],
  ['tailwindcss/theme', () => packageFile('tailwindcss/theme.css')],
  ['tailwindcss/preflight', () => packageFile('tailwindcss/preflight.css')],
  ['tailwindcss/utilities', () => packageFile('tailwindcss/utilities.css')],
]);

/** The engine knows `@property` and `color-mix()`. */
const NO_POLYFILLS = 0;

/** By theme and set of classes, within a budget of characters. Cards from one template share an entry. */
const compiledCache = new BoundedCache<string, string>(4_000_000);

async function loadStylesheet(id: string, base: string): Promise<{ path: string; base: string; content: string }> {
  const read = SHEETS.get(id.replace(/\.css$/, ''));
  if (!read) throw new Error(`it imports "${id}". Put that sheet's text into the theme`);
  return { path: id, base, content: read().toString() };
}

async function loadModule(id: string): Promise<never> {
  throw new Error(
    `it asks for the script "${id}", and @plugin and @config are not run. Say the same with @theme and @utility`,
  );
}

function refuseTheme(cause: unknown): never {
  const reason = cause instanceof Error ? cause.message.replace(/\.$/, '') : String(cause);
  throw new SkewboxError('INVALID_OPTION', `The theme in the option tailwind cannot be used: ${reason}.`, { cause });
}

/** Gives a function from classes to a style sheet, which also has the classes of all its earlier calls. */
export async function tailwindCompiler(theme: string): Promise<(classes: string[]) => string> {
  if (/^[^{};]+\.css$/i.test(theme)) refuseTheme(`${theme} is the name of a file. Give its text`);
  const input = /@import\s+["']tailwindcss\b/.test(theme) ? theme : `@import "tailwindcss";\n${theme}`;
  const compiler = await compile(input.replace(/\r\n?/g, '\n'), {
    loadStylesheet,
    loadModule,
    polyfills: NO_POLYFILLS,
  }).catch(refuseTheme);
  return (classes) => {
    try {
      const css = compiler.build(classes);
      // Tailwind leaves an import of a URL where it stood, and CSS ignores one that follows a rule.
      const imports = /^@import .*;$/gm;
      return (css.match(imports) ?? []).join('') + css.replace(imports, '');
    } catch (cause) {
      return refuseTheme(cause);
    }
  };
}

/** Tailwind's style sheet for some classes. `theme` is CSS as Tailwind 4 takes it, with or without the import of Tailwind. */
export async function tailwindCss(classes: Iterable<string>, theme: string): Promise<string> {
  const names = [...new Set(classes)].sort();
  const key = `${names.join(' ')}\n${theme}`;
  const known = compiledCache.get(key);
  if (known !== undefined) return known;
  const css = (await tailwindCompiler(theme))(names);
  return compiledCache.get(key) ?? compiledCache.add(key, css, key.length + css.length);
}

export function classesIn({ root }: Document): string[] {
  return elementsIn(root).flatMap(({ attributes }) => attributes.get('class')?.match(/\S+/g) ?? []);
}
