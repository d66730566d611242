import type { Operation } from '../../display/filter-graph.ts';
import { childElements, isSvg } from '../../dom/nodes.ts';
import { lerp } from '../../geometry/scalar.ts';
import type { Attributes } from '../../svg/attributes.ts';

type TransferFunction = (value: number) => number;

const identity: TransferFunction = (value) => value;

/** Filter Effects §9.7. Where a channel has several functions, the last counts. */
export function readTransfer({ element, viewport, document }: Attributes): Operation<never> {
  const tableOf = (name: string): Uint8ClampedArray => {
    const child = childElements(element).findLast((each) => isSvg(each, name));
    const transfer = child ? functionOf(document.attributesOf(child, viewport)) : identity;
    return Uint8ClampedArray.from({ length: 256 }, (_, byte) => 255 * transfer(byte / 255));
  };
  const tables = document.remember(element, 'tables', () => ['feFuncR', 'feFuncG', 'feFuncB', 'feFuncA'].map(tableOf));
  return { kind: 'transfer', tables };
}

function functionOf(attributes: Attributes): TransferFunction {
  const number = (name: string, initial: number): number => attributes.number(name) ?? initial;
  const type = attributes.keyword('type', 'identity', 'table', 'discrete', 'linear', 'gamma') ?? 'identity';
  if (type === 'linear') {
    const [slope, intercept] = [number('slope', 1), number('intercept', 0)];
    return (value) => slope * value + intercept;
  }
  if (type === 'gamma') {
    const [amplitude, exponent, offset] = [number('amplitude', 1), number('exponent', 1), number('offset', 0)];
    return (value) => amplitude * value ** exponent + offset;
  }
  const values = attributes.numbers('tableValues') ?? [];
  const last = values.length - 1;
  if (type === 'identity' || last < 0) return identity;
  if (type === 'discrete') return (value) => values[Math.min(last, Math.floor(value * values.length))]!;
  return (value) => {
    const step = Math.floor(value * last);
    return lerp(values[step]!, values[Math.min(last, step + 1)]!, value * last - step);
  };
}
