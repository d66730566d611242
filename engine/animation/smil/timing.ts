/** A condition in a `begin` or `end` list: an offset from time 0, or from the begin, end or a repeat of another element. */
export interface Condition {
  readonly offset: number;
  readonly base?: { readonly id: string; readonly event: 'begin' | 'end' | number };
}

/** The timing attributes of an animation element (SMIL Animation §3.2), in milliseconds. */
export interface SmilTiming {
  readonly begin: readonly Condition[];
  readonly end: readonly Condition[];
  /** The simple duration. Infinity is `indefinite`. */
  readonly duration: number;
  /** The simple duration with its repeats. */
  readonly repeating: number;
  readonly min: number;
  readonly max: number;
  readonly restart: string;
  readonly isFrozen: boolean;
}

/** Reads an attribute through a parser, and warns where the parser gives nothing. */
export type AttributeReader = <T>(name: string, parse: (text: string) => T | undefined) => T | undefined;

const METRICS: Record<string, number> = { h: 3_600_000, min: 60_000, s: 1000, ms: 1 };
const SYNCBASE = /^(.+)\.(begin|end|repeat\((\d+)\))([+-].+)?$/;

/** `2.5s`, `100ms`, `1.5` or `00:01:30`. */
function parseClockValue(text: string): number | undefined {
  if (text === 'indefinite') return Infinity;
  if (/^(\d+:)?[0-5]\d:[0-5]\d(\.\d+)?$/.test(text)) {
    return text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) * 1000;
  }
  const [, count, metric = 's'] = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(h|min|s|ms)?$/.exec(text) ?? [];
  return count === undefined ? undefined : Number(count) * METRICS[metric]!;
}

/** Events such as `click` never happen to a picture, so they are left out, as `indefinite` is. */
function parseConditions(text: string): Condition[] | undefined {
  const conditions: Condition[] = [];
  const items = text.replace(/[\s\\]/g, '').split(';');
  for (const item of items.filter(Boolean)) {
    const [, id, event, repeat, offsetText = '0'] = SYNCBASE.exec(item) ?? [];
    const offset = parseClockValue(id ? offsetText : item);
    if (offset === undefined && (id || /^[\d+.-]/.test(item))) return undefined;
    if (offset === undefined || !Number.isFinite(offset)) continue;
    conditions.push({
      offset,
      base: id ? { id, event: repeat ? Number(repeat) : (event as 'begin' | 'end') } : undefined,
    });
  }
  return conditions;
}

function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

export function parseTiming(read: AttributeReader): SmilTiming {
  const span = (name: string): number | undefined => read(name, (text) => positive(parseClockValue(text)));
  const duration = span('dur') ?? Infinity;
  const count = read('repeatCount', (text) => positive(text === 'indefinite' ? Infinity : Number(text)));
  const repeatDuration = span('repeatDur');
  const [min, max] = [read('min', parseClockValue) ?? 0, span('max') ?? Infinity];
  return {
    begin: read('begin', parseConditions) ?? [{ offset: 0 }],
    end: read('end', parseConditions) ?? [],
    duration,
    repeating: Math.min(duration * (count ?? (repeatDuration ? Infinity : 1)), repeatDuration ?? Infinity),
    ...(min <= max ? { min, max } : { min: 0, max: Infinity }),
    restart: read('restart', String) ?? 'always',
    isFrozen: read('fill', String) === 'freeze',
  };
}
