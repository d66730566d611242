import { fixUpStops } from '../../geometry/scalar.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { parseInteger, parseNumber, parsePercentage } from '../../syntax/numeric.ts';
import { parseAll, type Parser, type TokenStream } from '../../syntax/stream.ts';
import { DEFAULT_UNIT_CONTEXT, type Specified } from '../../syntax/units.ts';
import type { ValueType } from '../property.ts';

export type BezierPoints = readonly [x1: number, y1: number, x2: number, y2: number];
export type StepPosition = 'jump-start' | 'jump-end' | 'jump-none' | 'jump-both';

export interface EasingPoint {
  readonly input: number;
  readonly output: number;
}

/** An `<easing-function>` of CSS Easing Level 2. */
export type Easing =
  | { readonly kind: 'cubic-bezier'; readonly points: BezierPoints }
  | { readonly kind: 'steps'; readonly count: number; readonly position: StepPosition }
  | { readonly kind: 'linear'; readonly points: readonly EasingPoint[] };

// prettier-ignore
export const EASINGS = {
  linear: { kind: 'linear', points: [{ input: 0, output: 0 }, { input: 1, output: 1 }] },
  ease: { kind: 'cubic-bezier', points: [0.25, 0.1, 0.25, 1] },
  'ease-in': { kind: 'cubic-bezier', points: [0.42, 0, 1, 1] },
  'ease-out': { kind: 'cubic-bezier', points: [0, 0, 0.58, 1] },
  'ease-in-out': { kind: 'cubic-bezier', points: [0.42, 0, 0.58, 1] },
  'step-start': { kind: 'steps', count: 1, position: 'jump-start' },
  'step-end': { kind: 'steps', count: 1, position: 'jump-end' },
} as const satisfies Record<string, Easing>;

const NAMES = Object.keys(EASINGS) as (keyof typeof EASINGS)[];

/** Easing functions hold no lengths, so they are computed as they are parsed. */
function computed(value: Specified<number> | undefined): number | undefined {
  return value?.(DEFAULT_UNIT_CONTEXT);
}

function parseBezier(stream: TokenStream): Easing | undefined {
  let index = 0;
  const points = stream.commaList(() => computed(parseNumber(stream, index++ % 2 === 0 ? { min: 0, max: 1 } : {})));
  return points?.length === 4 ? { kind: 'cubic-bezier', points: points as unknown as BezierPoints } : undefined;
}

function parseSteps(stream: TokenStream): Easing | undefined {
  const count = computed(parseInteger(stream, { min: 1 }));
  const name = stream.delim(',')
    ? stream.keyword('jump-start', 'jump-end', 'jump-none', 'jump-both', 'start', 'end')
    : 'end';
  if (!count || !name || (name === 'jump-none' && count < 2)) return undefined;
  return { kind: 'steps', count, position: name === 'start' || name === 'end' ? `jump-${name}` : name };
}

type LinearStop = { input: number | undefined; output: number };

/** `<number> && <percentage>{0,2}`. */
function parseLinearStop(stream: TokenStream): LinearStop[] | undefined {
  const leading = computed(parseNumber(stream));
  const inputs = stream.repeat(parsePercentage, 2).map(computed);
  const output = leading ?? computed(parseNumber(stream));
  return output === undefined
    ? undefined
    : (inputs.length > 0 ? inputs : [undefined]).map((input) => ({ input, output }));
}

function parseLinear(stream: TokenStream): Easing | undefined {
  const stops = stream.commaList(parseLinearStop)?.flat();
  if (!stops || stops.length < 2) return undefined;
  const inputs = fixUpStops(stops.map(({ input }) => input));
  return { kind: 'linear', points: stops.map(({ output }, index) => ({ input: inputs[index]!, output })) };
}

const FUNCTIONS: Record<Easing['kind'], Parser<Easing>> = {
  'cubic-bezier': parseBezier,
  steps: parseSteps,
  linear: parseLinear,
};

function serializeArguments(value: Easing): string[] {
  if (value.kind === 'cubic-bezier') return value.points.map(serializeNumber);
  if (value.kind === 'steps') return [String(value.count), ...(value.position === 'jump-end' ? [] : [value.position])];
  return value.points.map(({ input, output }) => `${serializeNumber(output)} ${serializeNumber(input * 100)}%`);
}

export const easing: ValueType<Easing> = {
  parse(stream) {
    const name = stream.keyword(...NAMES);
    const token = name ? undefined : stream.function(...Object.keys(FUNCTIONS));
    const value = name ? EASINGS[name] : token && parseAll(token.children, FUNCTIONS[token.keyword as Easing['kind']]);
    return value && (() => value);
  },
  serialize: (value) =>
    NAMES.find((name) => EASINGS[name] === value) ?? `${value.kind}(${serializeArguments(value).join(', ')})`,
};
