import path from 'node:path';
import { resolveUrl } from '../../engine/dom/urls.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { readRegularFile } from '../../render/resources/files.ts';
import { holds } from './condition.ts';
import { parseRange, type Fuzzy, type Range } from './fuzzy.ts';
import type { Reftest, Verdict } from './reftest.ts';
import { nameOf, urlOf } from './urls.ts';

/** Mozilla's `reftest.list`, where each line names a test and its reference. */

interface Annotations {
  readonly skip?: string;
  readonly expected?: Reftest['expected'];
  readonly fuzzy?: Fuzzy;
  readonly isSlow?: boolean;
}

/** What the lines so far have set for those that follow. */
interface ListState {
  readonly file: string;
  readonly inherited: Annotations;
  defaults: readonly string[];
  urlPrefix: string;
}

const KINDS = ['==', '!=', 'load', 'script', 'print', 'include'];
/** These set Firefox up, and mean nothing here. */
const FIREFOX_SETTINGS =
  /^(HTTP|(test-|ref-)?pref|asserts|needs-focus|silentfail|noautofuzz|chaos-mode|wr-capture(-ref)?)$/;
const UNRUNNABLE: Record<string, string> = { script: 'It needs script.', print: 'It compares printed pages.' };

export class ManifestReader {
  readonly tests: Reftest[] = [];
  /** Each is read once, which also ends a cycle of includes. */
  readonly files = new Set<string>();
  private readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  async read(file: string, inherited: Annotations = {}): Promise<void> {
    if (this.files.has(file)) return;
    this.files.add(file);
    const url = urlOf(file, this.root);
    const text = (await readRegularFile(file, { name: nameOf(url), root: this.root })).toString();
    const state: ListState = { file, inherited, defaults: [], urlPrefix: '' };
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      try {
        await this.readLine(line.replace(/(^|\s)#.*/, '').match(/\S+/g) ?? [], state);
      } catch (error) {
        if (!(error instanceof SkewboxError)) throw error;
        const verdict: Verdict = { status: 'ERROR', message: error.message };
        this.tests.push({ name: `${nameOf(url)}:${index + 1}`, url, references: [], verdict });
      }
    }
  }

  private async readLine(words: readonly string[], state: ListState): Promise<void> {
    if (words.length === 0) return;
    if (words[0] === 'defaults') return void (state.defaults = words.slice(1));
    if (words[0] === 'url-prefix') return void (state.urlPrefix = words[1] ?? '');
    const at = words.findIndex((word) => KINDS.includes(word));
    if (at < 0) throw malformed(`The line has none of ${KINDS.join(', ')}.`);
    const [kind = '', ...operands] = words.slice(at);
    const count = ['==', '!=', 'print'].includes(kind) ? 2 : 1;
    if (operands.length !== count) throw malformed(`${kind} takes ${count === 1 ? 'one file' : 'two files'}.`);
    const annotations = [...state.defaults, ...words.slice(0, at)].reduce(annotate, state.inherited);
    if (kind === 'include') return this.read(path.resolve(state.file, '..', operands[0]!), annotations);

    const [url = '', reference] = operands.map((operand) => this.resolve(operand, state));
    const { skip = UNRUNNABLE[kind], expected, fuzzy, isSlow } = annotations;
    this.tests.push({
      name: nameOf(url),
      url,
      references: reference ? [{ url: reference, relation: kind === '!=' ? 'mismatch' : 'match', fuzzy }] : [],
      expected,
      isSlow,
      verdict: skip ? { status: 'SKIP', message: skip } : undefined,
    });
  }

  private resolve(operand: string, { file, urlPrefix }: ListState): string {
    const reference = /^\w+:/.test(operand) ? operand : urlPrefix + operand;
    return resolveUrl(reference, urlOf(file, this.root)) ?? reference;
  }
}

/** Of two annotations that set the same thing, the later wins. */
function annotate(earlier: Annotations, word: string): Annotations {
  const [, name = '', isConditional, list = ''] = /^([\w-]+?)(-if)?(?:\((.*)\))?$/.exec(word) ?? [];
  const args = list.split(',');
  const change = meaningOf(name, args, word);
  if (!isConditional) return { ...earlier, ...change };
  return holds(name === 'fuzzy' ? args.slice(0, -2).join() : list) ? { ...earlier, ...change } : earlier;
}

function meaningOf(name: string, args: readonly string[], word: string): Annotations {
  if (name === 'fails') return { expected: 'FAIL' };
  if (name === 'random') return { expected: 'ANY' };
  if (name === 'skip') return { skip: `Its manifest says ${word}.` };
  if (name === 'slow') return { isSlow: true };
  if (name === 'require-or') return holds(args[0]!) ? {} : annotate({}, args.slice(1).join());
  if (FIREFOX_SETTINGS.test(name)) return {};
  if (name !== 'fuzzy') throw malformed(`${word} is not a known annotation.`);
  const [maxDifference, totalPixels] = args.slice(-2).map(toRange);
  if (maxDifference && totalPixels) return { fuzzy: { maxDifference, totalPixels } };
  throw malformed(`${word} must have two ranges, as in fuzzy(0-2,0-30).`);
}

/** Older manifests have single numbers, which here, unlike in WPT, mean "up to". */
function toRange(text: string): Range | undefined {
  return parseRange(text.includes('-') ? text : `0-${text}`);
}

function malformed(message: string): SkewboxError {
  return new SkewboxError('INVALID_VALUE', message);
}
