import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';

const PATTERNS = ['reftests/cases/**/*.{html,xhtml,svg}', 'examples/*.{html,svg}'];
const OWN_PATTERN = 'scripts/fuzz/corpus/*.html';

export interface Corpus {
  /** The project's reftests and examples. */
  readonly pages: readonly string[];
  /** Small scenes that between them use every feature. In their files, an empty line ends each. */
  readonly scenes: readonly string[];
}

/** Reads from the current folder, which npm makes the project's. */
export function readCorpus(): Corpus {
  const read = (patterns: string | string[]): string[] =>
    globSync(patterns, { ignore: '**/*-ref.*' })
      .sort()
      .map((file) => readFileSync(file, 'utf8'));
  return { pages: read(PATTERNS), scenes: read(OWN_PATTERN).flatMap((text) => text.trim().split(/\r?\n\r?\n/)) };
}
