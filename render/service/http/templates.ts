import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { optionError } from '../../../engine/host/errors.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import { formatOf } from '../../options.ts';
import { readTemplate } from '../batch/templates.ts';
import type { Job, JobOptions } from '../job.ts';
import { SIGNATURE } from '../signing.ts';
import type { Template } from '../template.ts';

export interface NamedTemplate {
  readonly file: string;
  readonly fill: Template;
}

const PAGE = /^[^.].*\.(html?|xht(ml)?|svg)$/i;

/** The pages of a folder, by their names without the extension. A request picks from these, and never names a file. */
export async function readTemplates(
  folder: string,
  options: JobOptions,
  onWarning: (warning: Warning) => void,
): Promise<Map<string, NamedTemplate>> {
  const entries = await readdir(folder).catch(() => []);
  const templates = new Map<string, NamedTemplate>();
  for (const entry of entries.filter((each) => PAGE.test(each)).sort()) {
    const { name } = path.parse(entry);
    const file = path.resolve(folder, entry);
    if (templates.has(name)) throw optionError(`${folder} has two templates named ${name}. Rename one.`);
    const fill = await readTemplate(file, options, onWarning);
    if (fill.names.includes(SIGNATURE)) {
      throw optionError(`${entry} has {{${SIGNATURE}}}, which signs a URL. Rename it.`);
    }
    templates.set(name, { file, fill });
  }
  if (templates.size > 0) return templates;
  throw optionError(`The option templates must be a folder with HTML or SVG files in it, and ${folder} is not.`);
}

/** The query holds values and nothing else: none is read as JSON, and none is an option. */
export function templateJob(
  { file, fill }: NamedTemplate,
  pictureName: string,
  query: URLSearchParams,
  granted: JobOptions,
): Job {
  const values = fill.names.map((name): [string, string] => {
    const given = query.getAll(name);
    if (given.length === 1) return [name, given[0]!];
    const fault = given.length === 0 ? `no ${name}` : `${name} ${given.length} times`;
    throw optionError(`The query has ${fault}. It needs each of these once: ${fill.names.join(', ')}.`);
  });
  const source = { file, text: fill(Object.fromEntries(values)) };
  return { source, options: { ...granted, format: formatOf(pictureName) } };
}
