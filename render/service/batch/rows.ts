import { parse, type Options } from 'csv-parse/sync';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { isRecord } from '../page-fields.ts';
import type { Values } from '../template.ts';

/** `place` is where it stands in its file, as in `posts.csv:12`. A row that cannot be read has a fault and no values. */
export type Row = { readonly place: string } & ({ readonly values: Values } | { readonly fault: string });

const DELIMITERS = [',', ';', '\t', '|'];
/** Spreadsheets put titles and notes above the header. */
const MOST_LINES_ABOVE_HEADER = 20;

const refusal = (message: string): SkewboxError => new SkewboxError('INVALID_SOURCE', message);

/** JSON Lines, a JSON list or CSV, whichever the text is. `names` are those that the template needs. */
export function parseRows(text: string, file: string, names: readonly string[]): Row[] {
  const isJson = /\.(json|jsonl|ndjson)$/i.test(file) || (!/\.[ct]sv$/i.test(file) && /^\s*[[{]/.test(text));
  return isJson ? parseJsonRows(text, file) : parseCsvRows(text, file, names);
}

export function parseJsonRows(text: string, file: string): Row[] {
  const toRow = (place: string, values: unknown): Row =>
    isRecord(values) ? { place, values } : { place, fault: 'It must be a JSON object.' };
  try {
    const whole: unknown = JSON.parse(text);
    if (!Array.isArray(whole)) return [toRow(`${file}:1`, whole)];
    return whole.map((values, index) => toRow(`${file}, item ${index + 1}`, values));
  } catch (error) {
    // A bracket on a line of its own shows one JSON value, even below a comment.
    if (/^\s*\[/.test(text) || /^[[{][ \t]*$/m.test(text.trimStart())) {
      const reason = (error as Error).message.replace(/\s+/g, ' ');
      throw refusal(`${file} is neither JSON nor one object on each line: ${reason}.`);
    }
  }
  return text.split(/\r*\n|\r/).flatMap((line, index) => {
    const place = `${file}:${index + 1}`;
    try {
      // Trimming also takes off the byte-order marks that joining files leaves.
      return line.trim() === '' ? [] : toRow(place, JSON.parse(line.trim()));
    } catch (error) {
      return { place, fault: `It is not valid JSON: ${(error as Error).message}.` };
    }
  });
}

interface CsvRecord {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

const normalName = (name: string): string => name.normalize().trim().toLowerCase();

function records(text: string, options: Options): CsvRecord[] {
  const leniency = { relax_column_count: true, relax_quotes: true, skip_records_with_empty_values: true, ltrim: true };
  return parse(text, { ...leniency, ...options, info: true }) as unknown as CsvRecord[];
}

/** The header is the first row that has every name, and the delimiter is the one that splits it into the most cells. */
function findHeader(text: string, file: string, names: readonly string[]): { delimiter: string; index: number } {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    records(text, { delimiter, to: MOST_LINES_ABOVE_HEADER, skip_records_with_error: true }).map(
      ({ record }, index) => ({ delimiter, index, cells: record.map(normalName) }),
    ),
  );
  const missingFrom = (cells: string[]): string[] => names.filter((name) => !cells.includes(normalName(name)));
  const [best] = candidates.sort(
    (a, b) =>
      missingFrom(a.cells).length - missingFrom(b.cells).length || a.index - b.index || b.cells.length - a.cells.length,
  );
  if (!best) throw refusal(`${file} has no header row.`);
  const missing = missingFrom(best.cells);
  if (missing.length > 0) {
    throw refusal(`${file} has no column ${missing.join(', ')}. Its header has ${best.cells.join(', ')}.`);
  }
  return best;
}

function parseCsvRows(given: string, file: string, names: readonly string[]): Row[] {
  // Excel's "sep=;" line is blanked and not cut, which keeps the line numbers.
  const text = given.replace(/\r*\n|\r/g, '\n').replace(/^"?sep=.{1,2}\n/i, '\n');
  const { delimiter, index } = findHeader(text, file, names);
  let all: CsvRecord[];
  try {
    all = records(text, { delimiter });
  } catch (error) {
    throw refusal(`${file} is not valid CSV. ${(error as Error).message}.`);
  }
  const header = all[index]!.record.map(normalName);
  const columns = names.map((name): [string, number] => [name, header.indexOf(normalName(name))]);
  const twice = columns.find(([name, column]) => header.lastIndexOf(normalName(name)) !== column);
  if (twice) throw refusal(`${file} has two columns named ${twice[0]}. Rename one.`);

  const isHeaderAgain = (cells: string[]): boolean =>
    cells.every((cell, column) => normalName(cell) === header[column]);
  return all
    .slice(index + 1)
    .filter(({ record }) => record.length < 2 || !isHeaderAgain(record))
    .map(({ record, info }): Row => {
      const place = `${file}:${info.lines}`;
      // A cell past the header shows a delimiter that should have been quoted, and so shifted values.
      if (record.slice(header.length).some(Boolean) || columns.some(([, column]) => column >= record.length)) {
        return { place, fault: `It has ${record.length} cells, and the header has ${header.length}.` };
      }
      return { place, values: Object.fromEntries(columns.map(([name, column]) => [name, record[column]!.trim()])) };
    });
}
