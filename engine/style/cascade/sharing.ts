import type { ComputedStyle } from '../computed-style.ts';

/** A trie of all that decides a style: the parent's style, then each block. Elements on one path share one style. */
export class SharedStyles {
  style: ComputedStyle | undefined;
  private branches: Map<object | boolean, SharedStyles> | undefined;

  follow(key: object | boolean): SharedStyles {
    let branch = (this.branches ??= new Map()).get(key);
    if (!branch) this.branches.set(key, (branch = new SharedStyles()));
    return branch;
  }
}
