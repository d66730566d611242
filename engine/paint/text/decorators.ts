import type { Element } from '../../dom/nodes.ts';
import { flatParent } from '../../dom/shadow.ts';
import type { Scene, SceneBox } from '../../scene/scene.ts';
import { isAbsolutelyPositioned } from '../../style/adjust.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';

/** A box whose decoration reaches some text (CSS Text Decoration §2). */
export interface Decorator {
  readonly style: ComputedStyle;
  /** Its fragment on the text's line, if it is an inline box. */
  readonly inline: SceneBox | undefined;
}

const NONE: readonly Decorator[] = [];
/** Decorations do not reach into atomic inlines, floats or absolute boxes. */
function receivesDecorations(style: ComputedStyle): boolean {
  return (
    style.float === 'none' &&
    !isAbsolutelyPositioned(style) &&
    (style.display === 'inline' || style.display === 'inline ruby-text' || !style.display.includes('inline'))
  );
}

function withOwn(outer: readonly Decorator[], style: ComputedStyle, inline?: SceneBox): readonly Decorator[] {
  return style.textDecorationLine.length === 0 || style.display === 'contents' ? outer : [...outer, { style, inline }];
}

/** Above a block we follow the elements, since a block inside an inline box is not that box's child. */
function elementDecorators(element: Element, scene: Scene): readonly Decorator[] {
  return scene.memo.remember(elementDecorators, element, () => {
    const style = scene.styles.of(element);
    return withOwn(
      element.parent && receivesDecorations(style) ? elementDecorators(flatParent(element)!, scene) : NONE,
      style,
    );
  });
}

/** Outermost first. */
export function decoratorsOf(node: SceneBox, scene: Scene): readonly Decorator[] {
  const { style, parent } = node;
  const { kind, element, pseudo } = node.fragment.box;
  if (element && !pseudo && kind !== 'inline') return elementDecorators(element, scene);
  const outer =
    parent && (receivesDecorations(style) || pseudo === 'first-letter') ? decoratorsOf(parent, scene) : NONE;
  return withOwn(outer, style, kind === 'inline' ? node : undefined);
}
