import type { Element } from '../../dom/nodes.ts';
import { isAbsolutelyPositioned } from '../../style/adjust.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import type { SceneBox } from '../scene.ts';

/** A box whose decoration reaches some text (CSS Text Decoration §2). */
export interface Decorator {
  readonly style: ComputedStyle;
  /** Its fragment on the text's line, if it is an inline box. */
  readonly inline: SceneBox | undefined;
}

const NONE: readonly Decorator[] = [];
const byElement = new WeakMap<Styles, Map<Element, readonly Decorator[]>>();

/** Decorations do not reach into atomic inlines, floats or absolute boxes. */
function receivesDecorations(style: ComputedStyle): boolean {
  return (
    style.float === 'none' &&
    !isAbsolutelyPositioned(style) &&
    (style.display === 'inline' || !style.display.includes('inline'))
  );
}

function withOwn(outer: readonly Decorator[], style: ComputedStyle, inline?: SceneBox): readonly Decorator[] {
  return style.textDecorationLine.length === 0 || style.display === 'contents' ? outer : [...outer, { style, inline }];
}

/** Above a block we follow the elements, since a block inside an inline box is not that box's child. */
function elementDecorators(
  element: Element,
  styles: Styles,
  known: Map<Element, readonly Decorator[]>,
): readonly Decorator[] {
  let decorators = known.get(element);
  if (!decorators) {
    const style = styles.of(element);
    const outer =
      element.parent && receivesDecorations(style) ? elementDecorators(element.parent, styles, known) : NONE;
    known.set(element, (decorators = withOwn(outer, style)));
  }
  return decorators;
}

/** Outermost first. */
export function decoratorsOf(node: SceneBox, styles: Styles): readonly Decorator[] {
  const { style, parent } = node;
  const { kind, element, pseudo } = node.fragment.box;
  if (element && !pseudo && kind !== 'inline') {
    if (!byElement.has(styles)) byElement.set(styles, new Map());
    return elementDecorators(element, styles, byElement.get(styles)!);
  }
  const outer =
    parent && (receivesDecorations(style) || pseudo === 'first-letter') ? decoratorsOf(parent, styles) : NONE;
  return withOwn(outer, style, kind === 'inline' ? node : undefined);
}
