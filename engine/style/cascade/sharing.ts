import type { ComputedStyle } from '../computed-style.ts';

/**
 * A trie of the blocks that apply to an element. Elements on one path share one style, if they inherit the same. A
 * parent's forebear stands for all the styles that pass on what it does.
 */
export class SharedStyles {
  private branches: Map<object | boolean, SharedStyles> | undefined;
  private byForebear: Map<ComputedStyle, ComputedStyle> | undefined;
  private byParent: Map<ComputedStyle, ComputedStyle> | undefined;

  follow(key: object | boolean): SharedStyles {
    let branch = (this.branches ??= new Map()).get(key);
    if (!branch) this.branches.set(key, (branch = new SharedStyles()));
    return branch;
  }

  styleUnder(parent: ComputedStyle, forebear: ComputedStyle): ComputedStyle | undefined {
    return this.byForebear?.get(forebear) ?? this.byParent?.get(parent);
  }

  /** `parent` is given where the style took a value from it that is not inherited, as `width: inherit` does. */
  share(style: ComputedStyle, parent: ComputedStyle | undefined, forebear: ComputedStyle): void {
    if (parent) (this.byParent ??= new Map()).set(parent, style);
    else (this.byForebear ??= new Map()).set(forebear, style);
  }
}
