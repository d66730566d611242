import { MATH_TOKEN, type Element } from '../../dom/nodes.ts';
import type { Host } from '../../host/host.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import type { Styles } from '../../style/styles.ts';
import type { UnitContext } from '../../syntax/units.ts';
import { createBox, isPositionedOutOfFlow, type Box, type BoxNode } from '../box.ts';
import type { MathBuilder } from '../tree/build.ts';
import { createContainer } from '../tree/containers.ts';
import type { Algorithm } from './arrangement.ts';
import { Formula, natureOf, type Nature } from './formula.ts';
import { fraction } from './fractions.ts';
import { indexedRoot, squareRoot } from './radicals.ts';
import { blankSpace, padded, row } from './rows.ts';
import { multiscripts, multiscriptsIn, scripted, underOver } from './scripts.ts';
import { textToken } from './tokens.ts';

/** MathML 3 had these. Core shows their children in a row, and so loses what they meant. */
const DROPPED = /^(?:mfenced|menclose|mlongdiv|mstack|mglyph|apply)$/;

/** The elements that take a fixed number of children. With any other number they are rows. */
const SCHEMATA = new Map<string, readonly [count: number, Algorithm]>([
  ['mfrac', [2, fraction]],
  ['mroot', [2, indexedRoot]],
  ['msub', [2, scripted('lower')]],
  ['msup', [2, scripted('upper')]],
  ['msubsup', [3, scripted('both')]],
  ['munder', [2, underOver('lower')]],
  ['mover', [2, underOver('upper')]],
  ['munderover', [3, underOver('both')]],
]);

/** Its algorithm, and whether it is an embellished operator or space-like (§3.2.4.1, §3.2.5.1). */
function natureFor(name: string, items: readonly Box[], units: UnitContext): Nature | undefined {
  const around = (coreChild: Box | undefined, algorithm: Algorithm): Nature => {
    const core = natureOf(coreChild)?.core;
    return { algorithm, units, core, coreChild: core && coreChild };
  };
  const [count, schema] = SCHEMATA.get(name) ?? [];
  if (schema) return items.length === count ? around(name === 'mroot' ? undefined : items[0], schema) : undefined;
  if (name === 'mmultiscripts') return multiscriptsIn(items) && around(items[0], multiscripts);
  if (name === 'mspace') return { algorithm: blankSpace, units, isSpaceLike: true };
  if (name === 'msqrt') return { algorithm: squareRoot, units };
  if (name === 'math' || name === 'mtd' || MATH_TOKEN.test(name)) return { algorithm: row, units };
  const solid = items.filter((item) => !natureOf(item)?.isSpaceLike);
  const group = around(solid.length === 1 ? solid[0] : undefined, name === 'mpadded' ? padded : row);
  return { ...group, isSpaceLike: solid.length === 0 };
}

function unitsOf(style: ComputedStyle, styles: Styles, host: Host): UnitContext {
  const { metrics } = host.font(describeFont(style));
  const rootFontSize = styles.of(styles.document.root).fontSize;
  return {
    fontSize: style.fontSize,
    rootFontSize,
    viewport: styles.medium.units.viewport,
    fontMetrics: metrics,
    zoom: style.effectiveZoom,
  };
}

function inAnonymousBlock(nodes: readonly BoxNode[], parent: ComputedStyle): Box {
  return createContainer({ style: anonymousStyle(parent, { display: 'block' }) }, nodes);
}

/** Each child is one box that lays itself out. Text outside a token is not shown. */
function itemsAmong(nodes: readonly BoxNode[], parent: ComputedStyle): Box[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text') return [];
    return node.kind === 'inline' || node.kind === 'line-break' || node.kind === 'table-part'
      ? inAnonymousBlock([node], parent)
      : node;
  });
}

function warn(element: Element, message: string, styles: Styles, host: Host): void {
  host.warn({
    code: 'UNSUPPORTED_ELEMENT',
    message: `<${element.name}> ${message}`,
    ...styles.document.locate(element),
  });
}

/** MathML Core §3: the box of a MathML element. Nothing where its `display` asks for the layout of CSS. */
export const buildMathBox: MathBuilder = ({ element, style }, nodes, styles, host) => {
  const { name } = element;
  const isCell = name === 'mtd' && style.display === 'table-cell';
  if (!isCell && !style.display.endsWith('math')) return undefined;
  const units = unitsOf(style, styles, host);
  if (MATH_TOKEN.test(name) && nodes.every((node) => node.kind === 'text')) {
    const [nature, line] = textToken(element, style, nodes.map(({ text }) => text).join(''), units, host);
    return createBox({ kind: 'math', style, element, children: [line], math: new Formula(nature) });
  }

  const children = MATH_TOKEN.test(name) ? [inAnonymousBlock(nodes, style)] : itemsAmong(nodes, style);
  const nature = natureFor(
    name,
    children.filter((child) => !isPositionedOutOfFlow(child)),
    units,
  );
  if (!nature) warn(element, 'has the wrong number of children, and is drawn as a row.', styles, host);
  if (DROPPED.test(name)) {
    warn(element, 'is not in MathML Core. As in Chromium, only its children are drawn.', styles, host);
  }
  const math = new Formula(nature ?? { algorithm: row, units });
  if (!isCell) return createBox({ kind: 'math', style, element, children, math });
  // §3.5.3: a cell holds an anonymous row. Its line is there for `text-align`, and adds no height.
  const content = createBox({ kind: 'math', style: anonymousStyle(style, { display: 'inline math' }), children, math });
  return createContainer({ element, style: withValues(style, { lineHeight: 0 }) }, [content]);
};
