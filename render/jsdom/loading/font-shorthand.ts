import { appendChild, createElement, HTML_NAMESPACE, type Document } from '../../../engine/dom/nodes.ts';
import type { FontDescription } from '../../../engine/host/fonts.ts';
import { Stylist } from '../../../engine/style/cascade/stylist.ts';
import { parseDeclaration } from '../../../engine/style/declarations.ts';
import { describeFont } from '../../../engine/style/font.ts';
import { serializeTokens, tokenize } from '../../../engine/syntax/tokens.ts';
import type { PageHost } from '../../host.ts';

export const DEFAULT_FONT = '10px sans-serif';

/** A value of the `font` shorthand as a script gives one, with no element behind it. Nothing if it is invalid. */
export function parseFont(text: string, host: PageHost): FontDescription | undefined {
  const value = tokenize(text);
  const declarations = parseDeclaration({ name: 'font', value, important: false, offset: 0 }, false, []);
  if (value.length < 2 || declarations.length === 0) return undefined;
  const [root, child] = [DEFAULT_FONT, serializeTokens(value)].map((font) =>
    createElement(HTML_NAMESPACE, 'span', new Map([['style', `font: ${font}`]])),
  );
  appendChild(root!, child!);
  const document: Document = { root: root!, syntax: 'html', mode: 'no-quirks', baseUrl: '', locate: () => ({}) };
  return describeFont(
    new Stylist({ document, sheets: [], viewport: { width: 0, height: 0 } }, host).compute().of(child!),
  );
}

export function serializeFont({ style, caps, weight, size, families }: FontDescription): string {
  const names = families.map(({ name }) => (/^-?[a-z_][\w-]*$/i.test(name) ? name : JSON.stringify(name)));
  const words = [style, weight === 700 ? 'bold' : weight, caps].filter((word) => word !== 'normal' && word !== 400);
  return [...words, `${size}px`, names.join(', ')].join(' ');
}
