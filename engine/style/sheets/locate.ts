import { firstIndexWhere } from '../../geometry/search.ts';
import type { SourceLocation } from '../../host/warnings.ts';

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
}

/** Turns offsets in `text` into lines and columns, given where the text starts. It does no work until it is asked. */
export function locator(text: string, start: () => SourceLocation): (offset: number) => SourceLocation {
  let lineStarts: number[] | undefined;
  return (offset) => {
    const { file, line, column = 1 } = start();
    if (line === undefined) return { file };
    const starts = (lineStarts ??= lineStartsOf(text));
    const index = firstIndexWhere(starts.length, (i) => starts[i]! > offset) - 1;
    return { file, line: line + index, column: offset - starts[index]! + (index === 0 ? column : 1) };
  };
}
