import path from 'node:path';
import { resolveUrl } from '../../engine/dom/urls.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { decodeText } from '../../render/resources/decode.ts';
import { readRegularFile } from '../../render/resources/files.ts';
import { urlOf } from '../../render/resources/loader.ts';
import { malformed, readAnnotations } from './annotations.ts';
import type { Reftest, Verdict } from './reftest.ts';
import { nameOf } from './urls.ts';

/** Mozilla's `reftest.list`, where each line names a test and its reference. */

/** What the lines so far have set for those that follow. */
interface ListState {
  readonly file: string;
  /** Why the line that includes it skips it, which is all that an include hands down. */
  readonly skip: string | undefined;
  defaults: readonly string[];
  urlPrefix: string;
}

const KINDS = ['==', '!=', 'load', 'script', 'print', 'include'];
const UNRUNNABLE: Record<string, string> = { script: 'It needs script.', print: 'It compares printed pages.' };

export class ManifestReader {
  readonly tests: Reftest[] = [];
  /** Each is read once, which also ends a cycle of includes. */
  readonly files = new Set<string>();
  private readonly root: string;
  private readonly skipped = new Map<string, string>();

  constructor(root: string) {
    this.root = root;
  }

  /**
   * Firefox never opens a manifest whose include is skipped. Here its tests are listed as skipped, but last, since
   * another line may include it in earnest; and its faults are not reported.
   */
  async read(file: string): Promise<void> {
    await this.readList(file);
    for (const [included, reason] of this.skipped) await this.readList(included, reason).catch(() => {});
    this.skipped.clear();
  }

  private async readList(file: string, skip?: string): Promise<void> {
    if (this.files.has(file)) return;
    this.files.add(file);
    const url = urlOf(file, this.root);
    const bytes = await readRegularFile(file, { name: nameOf(url), root: this.root });
    const { text } = decodeText({ bytes, contentType: undefined });
    const state: ListState = { file, skip, defaults: [], urlPrefix: '' };
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      try {
        await this.readLine(line.replace(/(^|\s)#.*/, '').match(/\S+/g) ?? [], state);
      } catch (error) {
        if (!(error instanceof SkewboxError)) throw error;
        if (skip) continue;
        const verdict: Verdict = { status: 'ERROR', message: error.message };
        this.tests.push({ name: `${nameOf(url)}:${index + 1}`, url, references: [], verdict });
      }
    }
  }

  private async readLine(words: readonly string[], state: ListState): Promise<void> {
    if (words.length === 0) return;
    if (words[0] === 'defaults') return void (state.defaults = words.slice(1));
    if (words[0] === 'url-prefix') {
      if (words.length !== 2) throw malformed('url-prefix takes one prefix.');
      return void (state.urlPrefix = words[1]!);
    }
    const at = words.findIndex((word) => KINDS.includes(word));
    if (at < 0) throw malformed(`The line has none of ${KINDS.join(', ')}.`);
    const [kind = '', ...operands] = words.slice(at);
    const count = ['==', '!=', 'print'].includes(kind) ? 2 : 1;
    if (operands.length !== count) throw malformed(`${kind} takes ${count === 1 ? 'one file' : 'two files'}.`);
    const annotating = [...state.defaults, ...words.slice(0, at)];
    if (kind === 'include') return this.include(operands[0]!, annotating, state);

    const { skip = state.skip ?? UNRUNNABLE[kind], expected, fuzzy, isSlow } = readAnnotations(annotating);
    if (kind === 'load' && (expected || fuzzy)) throw malformed('A load test cannot be fails, random or fuzzy.');
    if (kind === '!=' && fuzzy && fuzzy.totalPixels[0] > 0) throw malformed('With !=, the ranges of fuzzy start at 0.');
    const [url = '', reference] = operands.map((operand) => this.resolve(operand, state));
    this.tests.push({
      name: nameOf(url),
      url,
      references: reference ? [{ url: reference, relation: kind === '!=' ? 'mismatch' : 'match', fuzzy }] : [],
      expected,
      isSlow,
      verdict: skip ? { status: 'SKIP', message: skip } : undefined,
    });
  }

  /** A wrong annotation is reported, and the included tests still run. */
  private async include(name: string, annotating: readonly string[], state: ListState): Promise<void> {
    const file = path.resolve(state.file, '..', name);
    const { skip = state.skip } = readAnnotations(annotating);
    if (skip) this.skipped.set(file, skip);
    else await this.readList(file);
    const other = annotating.find((word) => !/^skip(-if\(|$)/.test(word));
    if (other) throw malformed(`An include takes only skip and skip-if, not ${other}. Put that in the included file.`);
  }

  private resolve(operand: string, { file, urlPrefix }: ListState): string {
    const reference = /^\w+:/.test(operand) ? operand : urlPrefix + operand;
    return resolveUrl(reference, urlOf(file, this.root)) ?? reference;
  }
}
