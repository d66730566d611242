import { integerAttribute } from '../../dom/attributes.ts';
import { childElements, isHtml, type Element } from '../../dom/nodes.ts';
import { clampToInt32 } from '../../geometry/scalar.ts';
import { isListItem } from '../../style/adjust.ts';
import { isSizeContainer } from '../../style/cascade/containers.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { CounterChange } from '../../style/properties/generated.ts';

interface Counter {
  value: number;
  /** The depth in the tree of the element that made it. */
  readonly depth: number;
  /** What a list item adds to it. */
  readonly step: 1 | -1;
}

export const LIST_ITEM = 'list-item';
const LISTS = new Set(['ol', 'ul', 'menu', 'dir']);

const mentionsListItem = (changes: readonly CounterChange[]): boolean => changes.some(({ name }) => name === LIST_ITEM);

/** CSS Lists §4: the counters in scope during a walk of the tree. Call `enter` and `leave` around each element. */
export class Counters {
  /** By name, innermost last. */
  private readonly stacks = new Map<string, Counter[]>();
  /** The names of the counters that were made at each depth. */
  private readonly made: (string[] | undefined)[] = [];
  /** The elements with style containment that the walk is in, and the nesting of quotes outside each. */
  private readonly boundaries: { readonly depth: number; readonly quoteDepth: number }[] = [];
  private depth = 0;
  quoteDepth = 0;

  /** Says whether it changes any counter. A pseudo-element has a style and no element. */
  enter(style: ComputedStyle, element?: Element): boolean {
    this.depth++;
    const hasCounted = this.apply(style, element);
    const isBoundary =
      style.contain.includes('style') || style.contentVisibility !== 'visible' || isSizeContainer(style);
    if (isBoundary) this.boundaries.push({ depth: this.depth, quoteDepth: this.quoteDepth });
    return hasCounted;
  }

  private apply(style: ComputedStyle, element: Element | undefined): boolean {
    const isList = element !== undefined && LISTS.has(element.name) && isHtml(element);
    const changes = style.counterReset.length + style.counterIncrement.length + style.counterSet.length;
    if (style.display === 'contents' || (!isList && changes === 0 && !isListItem(style))) return false;
    if (isList && !mentionsListItem(style.counterReset)) this.startList(element);
    for (const { name, value } of style.counterReset) this.instantiate(name, value);
    for (const { name, value } of style.counterIncrement) this.add(name, value);
    if (isListItem(style)) {
      if (!mentionsListItem(style.counterIncrement)) this.add(LIST_ITEM, this.innermost(LIST_ITEM).step);
      const given = element && isHtml(element, 'li') ? integerAttribute(element, 'value') : undefined;
      if (given !== undefined) this.innermost(LIST_ITEM).value = given;
    }
    for (const { name, value } of style.counterSet) this.innermost(name).value = value;
    return true;
  }

  /** An element's counter lives on for its later siblings, unless their parent has one of that name (CSS Lists §4.4.1). */
  leave(): void {
    const { depth, made, boundaries } = this;
    if (boundaries.at(-1)?.depth === depth) this.quoteDepth = boundaries.pop()!.quoteDepth;
    for (const name of made[depth + 1] ?? []) {
      const stack = this.stacks.get(name)!;
      if (stack.at(-1)?.depth === depth + 1) stack.pop();
    }
    made[depth + 1] = undefined;
    if (made[depth]) {
      made[depth] = made[depth].filter((name) => {
        const stack = this.stacks.get(name)!;
        if (this.isWritable(name, stack.at(-2)) && stack.at(-1)!.depth === depth) stack.pop();
        return stack.at(-1)?.depth === depth;
      });
    }
    this.depth--;
  }

  /** Outermost first. */
  values(name: string): number[] {
    const stack = this.stacks.get(name);
    return stack?.length ? stack.map(({ value }) => value) : [0];
  }

  /** HTML §15.3.7. */
  private startList(list: Element): void {
    const isOrdered = list.name === 'ol';
    const start = isOrdered ? integerAttribute(list, 'start') : undefined;
    if (!isOrdered || !list.attributes.has('reversed')) this.instantiate(LIST_ITEM, (start ?? 1) - 1);
    else {
      this.instantiate(LIST_ITEM, (start ?? childElements(list).filter((child) => isHtml(child, 'li')).length) + 1, -1);
    }
  }

  private instantiate(name: string, value: number, step: 1 | -1 = 1): Counter {
    const { depth } = this;
    const stack = this.stacks.get(name) ?? [];
    this.stacks.set(name, stack);
    if (stack.at(-1)?.depth === depth) stack.pop();
    else (this.made[depth] ??= []).push(name);
    stack.push({ value, depth, step });
    return stack.at(-1)!;
  }

  private innermost(name: string): Counter {
    const counter = this.stacks.get(name)?.at(-1);
    return counter && this.isWritable(name, counter) ? counter : this.instantiate(name, 0);
  }

  /** CSS Containment 2 §3.3: a counter from outside style containment can only be read. Lists still number their items. */
  private isWritable(name: string, counter: Counter | undefined): boolean {
    return counter !== undefined && (name === LIST_ITEM || counter.depth > (this.boundaries.at(-1)?.depth ?? 0));
  }

  private add(name: string, amount: number): void {
    const counter = this.innermost(name);
    counter.value = clampToInt32(counter.value + amount);
  }
}
