import { integerAttribute, numberAttribute, parseFloatingPoint } from '../../dom/attributes.ts';
import { Ids } from '../../dom/ids.ts';
import { childElements, isHtml, textContent, type Document, type Element } from '../../dom/nodes.ts';
import { currentValue, isCheckedNow } from '../../dom/state.ts';
import { clamp } from '../../geometry/scalar.ts';
import { BLACK, type Color } from '../../syntax/color.ts';
import type { Widget } from './control.ts';

/** HTML §4.10: the values that controls start with, read from their attributes. */

/** `size`, `rows` and `cols` past this would only make a box larger than any length. */
const LARGEST_COUNT = 2 ** 22;

export function countOf(element: Element, name: string): number | undefined {
  const count = integerAttribute(element, name) ?? 0;
  return count > 0 ? Math.min(count, LARGEST_COUNT) : undefined;
}

function fractionOf(value: number, min: number, max: number): number {
  return clamp((value - min) / (max - min) || 0, 0, 1) * Number(max > min);
}

/** HTML §4.10.5.1.13: halfway by default, and on a step. */
export function rangeFraction(input: Element): number {
  const min = numberAttribute(input, 'min') ?? 0;
  const max = Math.max(min, numberAttribute(input, 'max') ?? 100);
  const given = numberAttribute(input, 'value');
  const value = clamp(given ?? (min + max) / 2, min, max);
  if (input.attributes.get('step') === 'any') return fractionOf(value, min, max);
  const step = Math.max(0, numberAttribute(input, 'step') ?? 0) || 1;
  const base = numberAttribute(input, 'min') ?? given ?? 0;
  const stepped = base + Math.round((value - base) / step) * step;
  return fractionOf(stepped > max + step / 1e6 ? stepped - step : stepped, min, max);
}

/** HTML §4.10.5.3.9: the values that its `list` suggests. */
export function rangeTicks(input: Element, document: Document): number[] {
  const id = input.attributes.get('list');
  const list = id === undefined ? undefined : new Ids(document).get(id, input);
  if (!isHtml(list, 'datalist')) return [];
  const [min, max] = [numberAttribute(input, 'min') ?? 0, numberAttribute(input, 'max') ?? 100];
  return optionsOf(list!)
    .map((option) => parseFloatingPoint(option.attributes.get('value') ?? textContent(option)) ?? NaN)
    .filter((value) => value >= min && value <= max)
    .map((value) => fractionOf(value, min, max));
}

export function progressFraction(progress: Element): number | undefined {
  if (!progress.attributes.has('value')) return undefined;
  return fractionOf(
    numberAttribute(progress, 'value') ?? 0,
    0,
    Math.max(0, numberAttribute(progress, 'max') ?? 0) || 1,
  );
}

/** HTML §4.10.14: `low` and `high` make three regions, and the colour tells how far the value is from the optimum's. */
export function meterWidget(meter: Element): Widget {
  const min = numberAttribute(meter, 'min') ?? 0;
  const max = Math.max(min, numberAttribute(meter, 'max') ?? 1);
  const value = clamp(numberAttribute(meter, 'value') ?? 0, min, max);
  const low = clamp(numberAttribute(meter, 'low') ?? min, min, max);
  const high = clamp(numberAttribute(meter, 'high') ?? max, low, max);
  const optimum = clamp(numberAttribute(meter, 'optimum') ?? (min + max) / 2, min, max);
  let distance = value < low || value > high ? 1 : 0;
  if (optimum < low) distance = Number(value > low) + Number(value > high);
  if (optimum > high) distance = Number(value < high) + Number(value < low);
  const region = (['optimum', 'suboptimum', 'worst'] as const)[distance]!;
  return { kind: 'meter', fraction: fractionOf(value, min, max), region };
}

export function colorValue(element: Element): Color {
  const digits = /^#(..)(..)(..)$/.exec(currentValue(element))?.slice(1) ?? [];
  const [r = NaN, g = NaN, b = NaN] = digits.map((pair) => Number(`0x${pair}`));
  return r + g + b >= 0 ? { r, g, b, a: 1 } : BLACK;
}

export function optionsOf(parent: Element): Element[] {
  return childElements(parent).flatMap((child) => (isHtml(child, 'option') ? [child] : optionsOf(child)));
}

export function labelOf(option: Element): string {
  return (option.attributes.get('label') || textContent(option)).replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '');
}

/** HTML §4.10.7, the selectedness setting algorithm. */
export function selectedOption(options: readonly Element[]): Element | undefined {
  const isEnabled = ({ attributes, parent }: Element): boolean =>
    !attributes.has('disabled') && !(isHtml(parent, 'optgroup') && parent!.attributes.has('disabled'));
  return options.findLast(isCheckedNow) ?? options.find(isEnabled);
}

/** HTML §4.10.19.5. What is in a legend stays enabled. */
export function isDisabled(control: Element): boolean {
  for (let inner = control; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    if (isHtml(parent, 'fieldset') && parent.attributes.has('disabled') && !isHtml(inner, 'legend')) return true;
  }
  return control.attributes.has('disabled');
}
