import { stat } from 'node:fs/promises';
import path from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { optionError, SkewboxError } from '../../../engine/host/errors.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import type { Source } from '../../options.ts';
import { isInside } from '../../resources/files.ts';
import type { JobOptions } from '../job.ts';
import { checkSentOptions } from '../narrowing.ts';
import { isRecord, readPageFields } from '../page-fields.ts';
import { PLACEHOLDER, textOf, type Values } from '../template.ts';
import { readDataFile } from './data-file.ts';
import { parseJsonRows, parseRows, type Row } from './rows.ts';
import type { BatchJob } from './run.ts';
import { readTemplate } from './templates.ts';

/** A job, or a line that was meant to be one. */
export type Planned = BatchJob | { readonly name: string; readonly fault: string };

export interface PlanSettings {
  readonly outDir: string | undefined;
  /** Of the manifest and the data file. */
  readonly encoding: string | undefined;
  readonly options: JobOptions;
  /** Told of bad bytes in the manifest, the data file or the template. */
  readonly onWarning: (warning: Warning) => void;
}

const MANIFEST_VERSION = 1;
const PAGES = '**/*.{html,htm,xhtml,xht,svg,svgz,mhtml,mht}';

const withFormat = (file: string, format: string = 'png'): string =>
  `${file.slice(0, file.length - path.extname(file).length)}.${format}`;

/** Files, folders and globs. The outputs keep the folders that lie below what the inputs have in common. */
export async function planFiles(
  inputs: readonly string[],
  { outDir = '.', options }: PlanSettings,
): Promise<Planned[]> {
  const found = await Promise.all(inputs.map(expand));
  const base = found.reduce((common, { folder }) => commonFolder(common, folder), found[0]?.folder ?? '');
  const files = new Map(found.flatMap((input) => input.files).map((file) => [path.resolve(file), file]));
  return [...files].map(([absolute, file]) => ({
    source: { file },
    output: path.join(outDir, withFormat(path.relative(base, absolute), options.format)),
  }));
}

async function expand(input: string): Promise<{ folder: string; files: string[] }> {
  if (/^https?:\/\//i.test(input)) {
    throw optionError(`${input} needs a name for its output. List it in a manifest.`);
  }
  // A file that exists is itself, even with brackets in its name.
  const stats = await stat(input).catch(() => undefined);
  if (stats ? !stats.isDirectory() : !isDynamicPattern(input)) {
    return { folder: path.resolve(input, '..'), files: [input] };
  }
  const steps = input.split('/');
  const fixed = stats
    ? steps.length
    : Math.max(
        0,
        steps.findIndex((step) => step !== '' && isDynamicPattern(step)),
      );
  const folder = fixed === 0 ? '.' : `${steps.slice(0, fixed).join('/')}/`;
  const pattern = stats ? PAGES : steps.slice(fixed).join('/');
  const matches = await glob(pattern, { cwd: folder, caseSensitiveMatch: !stats, expandDirectories: false });
  if (matches.length === 0) throw new SkewboxError('FILE_NOT_FOUND', `No page matches ${input}.`);
  return { folder: path.resolve(folder), files: matches.sort().map((match) => path.join(folder, match)) };
}

function commonFolder(folder: string, other: string): string {
  return isInside(folder, other) || path.dirname(folder) === folder
    ? folder
    : commonFolder(path.dirname(folder), other);
}

/** One job on each line. Its paths start at the manifest's folder. */
export async function planManifest(file: string, settings: PlanSettings): Promise<Planned[]> {
  const rows = parseJsonRows(await readDataFile(file, settings.encoding, settings.onWarning), file);
  for (const row of rows) {
    const { version = MANIFEST_VERSION } = 'values' in row ? row.values : {};
    if (version === MANIFEST_VERSION) continue;
    const message = `${row.place} has version ${JSON.stringify(version)}, and this Skewbox reads manifests of version ${MANIFEST_VERSION}.`;
    throw new SkewboxError('INVALID_SOURCE', message);
  }
  const jobs = rows.filter((row) => !('values' in row) || Object.keys(row.values).join() !== 'version');
  return planRows(jobs, (fields) => manifestJob(fields, path.dirname(file), settings));
}

function manifestJob(line: Values, folder: string, settings: PlanSettings): BatchJob {
  const { version: _version, output, values, ...fields } = line;
  const within = (base: string, file: string): string => (path.isAbsolute(file) ? file : path.join(base, file));
  const { kind, value, options } = readPageFields(fields);
  checkSentOptions(options, 'manifest');
  if (values !== undefined && !isRecord(values)) throw optionError('The values must be an object.');
  if (kind === 'url' && !URL.canParse(value)) throw optionError(`${value} is not a URL.`);
  let source: Source = value;
  if (kind === 'url') source = new URL(value);
  if (kind === 'file') source = { file: within(folder, value) };
  const format = options.format ?? settings.options.format;
  const name = output ?? (kind === 'file' ? withFormat(path.basename(value), format) : undefined);
  if (typeof name !== 'string' || name === '') throw optionError('It needs an output, as a path.');
  const fonts = options.fonts?.map((font) => {
    if (typeof font === 'string') return within(folder, font);
    return 'file' in font && typeof font.file === 'string' ? { ...font, file: within(folder, font.file) } : font;
  });
  const root = options.root === undefined ? undefined : within(folder, options.root);
  return { source, output: within(settings.outDir ?? folder, name), values, options: { ...options, root, fonts } };
}

/** One job for each row of `data`. `pattern` names the outputs; in it, `{{#}}` is the number of the row. */
export async function planTemplate(
  template: string,
  data: string,
  pattern: string | undefined,
  { outDir = '.', encoding, options, onWarning }: PlanSettings,
): Promise<Planned[]> {
  const parts = (pattern ?? `${path.parse(template).name}-{{#}}`).split(PLACEHOLDER);
  const extension = /\.\w+$/.test(parts.at(-1)!) ? '' : `.${options.format ?? 'png'}`;
  const inPattern = parts.filter((_, index) => index % 2).map((name) => name.trim());
  const names = new Set([
    ...(await readTemplate(template, options, onWarning)).names,
    ...inPattern.filter((name) => name !== '#'),
  ]);
  const rows = parseRows(await readDataFile(data, encoding, onWarning), data, [...names]);
  return planRows(rows, (values, number) => {
    const name = parts.map((part, index) => (index % 2 ? nameFrom(part.trim(), { ...values, '#': number }) : part));
    return { source: { file: template }, output: path.join(outDir, name.join('') + extension), values };
  });
}

/** A value names a file, and never the way to another folder or a hidden file such as the journal. */
function nameFrom(name: string, values: Values): string {
  const text = textOf(name, values).trim();
  if (text !== '' && !/^\.|[/\\\p{Cc}]/u.test(text)) return text;
  const message = `{{${name}}} is ${JSON.stringify(text)}, which cannot name a file: it must not be empty, start with a dot or hold a slash.`;
  throw new SkewboxError('INVALID_VALUE', message);
}

function planRows(rows: readonly Row[], toJob: (values: Values, number: number) => BatchJob): Planned[] {
  return rows.map((row, index) => {
    if ('fault' in row) return { name: row.place, fault: row.fault };
    try {
      return { ...toJob(row.values, index + 1), name: row.place };
    } catch (error) {
      if (!(error instanceof SkewboxError)) throw error;
      return { name: row.place, fault: error.message };
    }
  });
}
