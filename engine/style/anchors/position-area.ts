import type { FlowMode } from '../../geometry/logical.ts';
import type { Side } from '../../geometry/rect.ts';
import { TokenStream } from '../../syntax/stream.ts';

/** One or two keywords, as written. */
export type PositionArea = readonly string[];

/** Of the three tracks along an axis, from the top or the left: the first one taken, and the one after the last. */
export type Tracks = readonly [start: number, end: number];

const KEYWORD =
  /^(?:span-)?(?:left|right|top|bottom|(?:self-)?(?:[xy]-|block-|inline-)?(?:start|end))$|^center$|^span-all$/;

/** The axis that a keyword names, if it names one. */
function axisOf(keyword: string): string | undefined {
  if (/left|right|x-/.test(keyword)) return 'x';
  return /top|bottom|y-/.test(keyword) ? 'y' : /block|inline/.exec(keyword)?.[0];
}

/** Two keywords must be of one family. `center` and `span-all` belong to all. */
function familyOf(keyword: string): string | undefined {
  if (keyword === 'center' || keyword === 'span-all') return undefined;
  const axis = axisOf(keyword);
  return axis === 'x' || axis === 'y' ? 'physical' : `${keyword.includes('self')} ${axis !== undefined}`;
}

export function parsePositionArea(stream: TokenStream): PositionArea | undefined {
  const words = stream.repeat(
    () => (KEYWORD.test(stream.peek()!.keyword) ? stream.take('ident')?.keyword : undefined),
    2,
  );
  const [a, b = 'span-all'] = words;
  if (!a || (axisOf(a) && axisOf(a) === axisOf(b))) return undefined;
  return familyOf(a) && familyOf(b) && familyOf(a) !== familyOf(b) ? undefined : words;
}

function tracksOf(keyword: string, near: Side, mode: FlowMode): Tracks {
  if (keyword === 'center') return [1, 2];
  if (keyword === 'span-all') return [0, 3];
  const startsNear = mode.inlineStart === near || mode.blockStart === near;
  const isNear = /start|end/.test(keyword) ? keyword.endsWith('start') === startsNear : keyword.endsWith(near);
  const extra = keyword.startsWith('span-') ? 1 : 0;
  return isNear ? [0, 1 + extra] : [2 - extra, 3];
}

/** The tracks along each physical axis. Keywords are read in the containing block's mode, but `self-` ones in the box's own. */
export function physicalTracks(area: PositionArea, containing: FlowMode, own: FlowMode): { x: Tracks; y: Tracks } {
  const modeOf = (keyword: string): FlowMode => (keyword.includes('self') ? own : containing);
  const first = area[0]!;
  const second = area[1] ?? (axisOf(first) ? 'span-all' : first);
  const isAcross = (keyword: string): boolean | undefined => {
    const axis = axisOf(keyword);
    return axis === undefined
      ? undefined
      : axis === 'x' || (axis !== 'y' && (axis === 'inline') === modeOf(keyword).isHorizontal);
  };
  // Where neither names an axis, the block axis comes first.
  const isSecondAcross = isAcross(second) ?? !(isAcross(first) ?? !modeOf(first + second).isHorizontal);
  const [x, y] = isSecondAcross ? [second, first] : [first, second];
  return { x: tracksOf(x, 'left', modeOf(x)), y: tracksOf(y, 'top', modeOf(y)) };
}
