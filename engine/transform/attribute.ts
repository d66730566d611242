import type { FunctionName, TransformFunction, TransformList } from './functions.ts';

const ARGUMENT_COUNTS = { matrix: [6], translate: [1, 2], scale: [1, 2], rotate: [1, 3], skewX: [1], skewY: [1] };
const FUNCTION = /[ \t\n\r]*(matrix|translate|scale|rotate|skewX|skewY)[ \t\n\r]*\(([^)]*)\)[ \t\n\r]*(,?)/y;
const ARGUMENT = /[ \t\n\r]*([+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?)[ \t\n\r]*(,?)/y;

/** §7.2: the grammar of the `transform` attribute. Any error makes the whole value invalid. */
export function parseTransformAttribute(text: string): TransformList | undefined {
  if (/^[ \t\n\r]*$/.test(text)) return [];
  const matches = matchList(text, FUNCTION);
  if (!matches) return undefined;
  const list: TransformFunction[] = [];
  for (const [, name, inside] of matches) {
    const args = matchList(inside!, ARGUMENT)?.map((match) => Number(match[1]));
    const counts = ARGUMENT_COUNTS[name as keyof typeof ARGUMENT_COUNTS];
    if (!args || !counts.includes(args.length) || !args.every(Number.isFinite)) return undefined;
    list.push({ name: name as FunctionName, args });
  }
  return list;
}

/** Matches `item` until the text ends. Its last group is an optional comma, which must not trail. */
function matchList(text: string, item: RegExp): RegExpExecArray[] | undefined {
  const matches: RegExpExecArray[] = [];
  for (item.lastIndex = 0; item.lastIndex < text.length;) {
    const match = item.exec(text);
    if (!match) return undefined;
    matches.push(match);
  }
  return matches.at(-1)?.at(-1) === '' ? matches : undefined;
}
