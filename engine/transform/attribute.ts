import { parseNumberList } from '../syntax/path-data.ts';
import type { FunctionName, TransformFunction, TransformList } from './functions.ts';

const ARGUMENT_COUNTS = { matrix: [6], translate: [1, 2], scale: [1, 2], rotate: [1, 3], skewX: [1], skewY: [1] };
const FUNCTION = /[ \t\n\r]*(matrix|translate|scale|rotate|skewX|skewY)[ \t\n\r]*\(([^)]*)\)[ \t\n\r]*,?/y;
const TRAILING_COMMA = /,[ \t\n\r]*(?:\)|$)/;

/** §7.2: the grammar of the `transform` attribute. Any error makes the whole value invalid. */
export function parseTransformAttribute(text: string): TransformList | undefined {
  if (/^[ \t\n\r]*$/.test(text)) return [];
  if (TRAILING_COMMA.test(text)) return undefined;
  const list: TransformFunction[] = [];
  for (FUNCTION.lastIndex = 0; FUNCTION.lastIndex < text.length;) {
    const [, name, inside = ''] = FUNCTION.exec(text) ?? [];
    const { numbers: args, isValid } = parseNumberList(inside);
    if (!name || !isValid || !ARGUMENT_COUNTS[name as keyof typeof ARGUMENT_COUNTS].includes(args.length)) {
      return undefined;
    }
    list.push({ name: name as FunctionName, args });
  }
  return list;
}
