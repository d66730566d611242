import { clamp } from '../../geometry/scalar.ts';
import type { Host } from '../../host/host.ts';
import { toLayoutUnit } from '../edges.ts';
import { balanceLines } from './balance.ts';
import type { FlexContainer } from './container.ts';
import { automaticMinimum, type FlexItem } from './flex-item.ts';

/** An item whose main size is still open. */
interface Flexing {
  readonly flexItem: FlexItem;
  readonly factor: number;
  /** Its share of the free space: the grow factor, or the scaled shrink factor. */
  readonly weight: number;
  readonly minSize: number;
  target: number;
  violation: number;
}

/** The sum of the outer hypothetical main sizes, with the gaps. */
export function hypotheticalLength(line: readonly FlexItem[], gap: number): number {
  let length = gap * Math.max(0, line.length - 1);
  for (const { hypotheticalSize, main } of line) length += hypotheticalSize + main.margins;
  return length;
}

/** CSS Flexbox §9.3, step 5: collects items into lines no longer than `room`. */
export function collectLines(
  items: readonly FlexItem[],
  room: number,
  gap: number,
  { balancedLines }: FlexContainer,
  host: Host,
): FlexItem[][] {
  const lines: FlexItem[][] = [];
  let length = 0;
  for (const item of items) {
    const outerSize = item.hypotheticalSize + item.main.margins;
    length += gap + outerSize;
    if (lines.length > 0 && length <= room) lines.at(-1)!.push(item);
    else {
      lines.push([item]);
      length = outerSize;
    }
  }
  if (!balancedLines || items.length === 0) return lines;
  return balanceLines(items, clamp(balancedLines, lines.length, items.length), room, gap, host) ?? lines;
}

/** CSS Flexbox §9.7: fixes the main size of each item of a line. */
export function resolveFlexibleLengths(line: readonly FlexItem[], mainSize: number, gap: number): void {
  // Steps 1 to 3. An item with no factor, or that is past its base size already, is frozen at once.
  const slack = mainSize - hypotheticalLength(line, gap);
  const grows = slack > 0;
  let unfrozen: Flexing[] = [];
  let freeSpace = slack;
  for (const flexItem of line) {
    const { item, main, baseSize, hypotheticalSize, maxSize } = flexItem;
    const factor = grows ? flexItem.grow : flexItem.shrink;
    if (slack === 0 || factor === 0 || (grows ? baseSize > hypotheticalSize : baseSize < hypotheticalSize)) {
      main.fixed = hypotheticalSize;
      continue;
    }
    const weight = grows ? factor : factor * (baseSize - main.inset);
    const minSize = flexItem.minSize ?? (grows ? 0 : automaticMinimum(item, main, maxSize));
    unfrozen.push({ flexItem, factor, weight, minSize, target: baseSize, violation: 0 });
    freeSpace += hypotheticalSize - baseSize;
  }

  // Step 4.
  const initialFreeSpace = freeSpace;
  while (unfrozen.length > 0) {
    const factors = unfrozen.reduce((sum, { factor }) => sum + factor, 0);
    const isPartial = factors < 1 && Math.abs(initialFreeSpace * factors) < Math.abs(freeSpace);
    const totalViolation = distributeFreeSpace(unfrozen, isPartial ? initialFreeSpace * factors : freeSpace);
    unfrozen = unfrozen.filter(({ flexItem, target, violation }) => {
      if (totalViolation !== 0 && Math.sign(violation) !== Math.sign(totalViolation)) return true;
      flexItem.main.fixed = target;
      freeSpace -= target - flexItem.baseSize;
      return false;
    });
  }
}

/** Steps 4c and 4d. Returns the total violation. The running sum is what is rounded, so that no space is lost. */
function distributeFreeSpace(items: readonly Flexing[], freeSpace: number): number {
  const totalWeight = items.reduce((sum, { weight }) => sum + weight, 0);
  let weightSoFar = 0;
  let given = 0;
  let totalViolation = 0;
  for (const each of items) {
    weightSoFar += each.weight;
    const share = toLayoutUnit((freeSpace * weightSoFar) / totalWeight) - given;
    const size = each.flexItem.baseSize + share;
    given += share;
    each.target = clamp(size, each.minSize, each.flexItem.maxSize);
    each.violation = each.target - size;
    totalViolation += each.violation;
  }
  return totalViolation;
}
