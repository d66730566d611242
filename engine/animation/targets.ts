import type { Element } from '../dom/nodes.ts';
import { flatChildren } from '../dom/shadow.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { PseudoElement, Styles } from '../style/styles.ts';

/** An element or one of its pseudo-elements. */
export interface Target {
  readonly element: Element;
  readonly pseudo?: PseudoElement | undefined;
}

export class TargetMap<T> {
  private readonly byPseudo = new Map<PseudoElement | undefined, Map<Element, T>>();

  get isEmpty(): boolean {
    return this.byPseudo.size === 0;
  }

  get({ element, pseudo }: Target): T | undefined {
    return this.byPseudo.get(pseudo)?.get(element);
  }

  set({ element, pseudo }: Target, value: T): void {
    if (!this.byPseudo.has(pseudo)) this.byPseudo.set(pseudo, new Map());
    this.byPseudo.get(pseudo)!.set(element, value);
  }

  *[Symbol.iterator](): Generator<[Target, T]> {
    for (const [pseudo, values] of this.byPseudo) {
      for (const [element, value] of values) yield [{ element, pseudo }, value];
    }
  }
}

export function styleOfTarget(styles: Styles, { element, pseudo }: Target): ComputedStyle | undefined {
  return pseudo ? styles.ofPseudo(element, pseudo) : styles.of(element);
}

/** The style of everything that is rendered. Unlike `Styles`, it stays true after the DOM has changed. */
export type Snapshot = TargetMap<ComputedStyle>;

export function takeSnapshot(styles: Styles): Snapshot {
  const snapshot: Snapshot = new TargetMap();
  const add = (target: Target): boolean => {
    const style = styleOfTarget(styles, target);
    if (!style || style.display === 'none') return false;
    snapshot.set(target, style);
    return true;
  };
  const visit = (element: Element): void => {
    if (!add({ element })) return;
    add({ element, pseudo: 'before' });
    add({ element, pseudo: 'after' });
    for (const child of flatChildren(element)) if (child.kind === 'element') visit(child);
  };
  visit(styles.document.root);
  return snapshot;
}
