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
    lineStarts ??= lineStartsOf(text);
    let [low, high] = [0, lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: line + low, column: offset - lineStarts[low]! + (low === 0 ? column : 1) };
  };
}
