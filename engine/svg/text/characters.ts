import { isSvg, type Element } from '../../dom/nodes.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import { transformText } from '../../style/text-transform.ts';
import { collapseSpaces, collapsesSpaces } from '../../style/white-space.ts';
import { Attributes, passesConditions } from '../attributes.ts';

/** The characters from `start` up to `end`. */
export interface CharacterRange {
  readonly start: number;
  end: number;
}

/** A `<text>`, or a `<tspan>`, `<textPath>` or `<a>` in it. */
export interface Span extends CharacterRange {
  readonly attributes: Attributes;
  readonly parent: Span | undefined;
  /** The `<textPath>` that it is or is in. */
  textPath: Span | undefined;
  /** Spans, and the ranges of its own text nodes. */
  readonly children: (Span | CharacterRange)[];
}

/** An addressable character (SVG 2 §11.1), with what the positioning attributes say about it. */
export interface Character {
  readonly text: string;
  readonly span: Span;
  /** That of its text node. */
  readonly range: CharacterRange;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

export type StyleOf = (element: Element, parent: ComputedStyle) => ComputedStyle;

/** The spans of a `<text>`, and its characters after white space processing. */
export function collectCharacters(text: Attributes, styleOf: StyleOf): { root: Span; characters: Character[] } {
  const characters: Character[] = [];
  const collapses = (span: Span): boolean => collapsesSpaces(span.attributes.style);
  const endsInCollapsibleSpace = (): boolean => characters.at(-1)?.text === ' ' && collapses(characters.at(-1)!.span);

  const addText = (data: string, span: Span): void => {
    const range = { start: characters.length, end: characters.length };
    const source = transformText(data, span.attributes);
    // SVG text has one line, so what is preserved of breaks and tabs is a space.
    let text = collapses(span) ? collapseSpaces(source) : source.replace(/[\t\n\r]/g, ' ');
    if (collapses(span) && (characters.length === 0 || endsInCollapsibleSpace())) text = text.replace(/^ /, '');
    for (const each of text) range.end = characters.push({ text: each, span, range });
    span.children.push(range);
  };
  const addSpan = (attributes: Attributes, parent: Span | undefined): Span => {
    const { element, style, viewport, document } = attributes;
    const span: Span = {
      attributes,
      parent,
      textPath: parent?.textPath,
      children: [],
      start: characters.length,
      end: 0,
    };
    if (element.name === 'textPath') span.textPath = span;
    for (const child of element.children) {
      if (child.kind === 'text') addText(child.data, span);
      else if (isAllowedIn(span, child)) {
        const own = styleOf(child, style);
        // A `<tspan>` with `display: contents` only passes on what is inherited.
        const isUnboxed = own.display === 'contents';
        if (own.display === 'none' || (isUnboxed && child.name !== 'tspan')) continue;
        const childStyle = isUnboxed ? anonymousStyle(own, { display: 'contents' }) : own;
        span.children.push(addSpan(new Attributes(child, childStyle, viewport, document), span));
      }
    }
    span.end = characters.length;
    return span;
  };

  const root = addSpan(text, undefined);
  if (endsInCollapsibleSpace()) characters.pop();
  assignPositions(root, characters);
  return { root, characters };
}

function isAllowedIn({ attributes, textPath }: Span, child: Element): boolean {
  if (!isSvg(child) || !passesConditions(child)) return false;
  if (child.name === 'textPath') return !textPath && attributes.element.name !== 'tspan';
  return child.name === 'tspan' || child.name === 'a';
}

/** SVG 2 §11.5, "resolve character positioning": the value of the innermost element wins. */
function assignPositions(span: Span, characters: readonly Character[]): void {
  const { attributes, start } = span;
  const count = Math.min(span.end, characters.length) - start;
  const { element, style } = attributes;
  if (element.name === 'text' || (element.name === 'tspan' && style.display !== 'contents')) {
    for (const name of ['x', 'y', 'dx', 'dy'] as const) {
      const values = attributes.lengths(name, name.endsWith('x') ? 'x' : 'y');
      for (let i = 0; i < Math.min(count, values.length); i++) characters[start + i]![name] = values[i];
    }
    // The last angle goes on to the end of the element.
    const angles = attributes.numbers('rotate');
    if (angles) for (let i = 0; i < count; i++) characters[start + i]!.rotate = angles[i] ?? angles.at(-1);
  }
  for (const child of span.children) if ('attributes' in child) assignPositions(child, characters);
}
