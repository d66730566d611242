import type { Warning } from '../../engine/host/warnings.ts';
import type { PlainElement, PlainNode, PlainProps } from '../elements/element.ts';
import type { CardFonts } from './fonts.ts';
import { SATORI_SHEET, TEXT_RUN } from './sheet.ts';
import { classesFor, SETS_LINE_HEIGHT, TW_THEME, unknownClasses } from './tw.ts';

type Style = Record<string, string | number>;

/** What an element's ancestors say about it. */
interface Surroundings {
  /** Whether it is in one of `OPAQUE`. */
  readonly isOpaque: boolean;
  readonly hasLineHeight: boolean;
}

/** Their text is not laid out as Satori's is. */
const OPAQUE = new Set(['head', 'svg', 'style', 'script']);
const BORDER = /^border(Top|Right|Bottom|Left)?$/;
const BORDER_STYLE = /\b(none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset|var)\b/;

/** A value as Satori reads it, where CSS reads it otherwise. */
function adaptValue(name: string, value: string | number, { fontSize }: Style): string | number {
  if (BORDER.test(name) && value && !BORDER_STYLE.test(`${value}`)) {
    return `${value}${typeof value === 'number' ? 'px' : ''} solid`;
  }
  const [, digits, unit = ''] = /^(-?\d*\.?\d+)(px|em|%)?$/.exec(`${value}`) ?? [];
  if (digits === undefined) return value;
  if (unit === '') return Number(digits);
  // Any line height is inherited as a ratio.
  const fontUnits = unit === 'px' ? fontSize : { em: 1, '%': 100 }[unit];
  return name === 'lineHeight' && typeof fontUnits === 'number' ? Number(digits) / fontUnits : value;
}

/** An `<svg>` is an image to Satori: it fills its box, and with no size it has that of its view box. */
function svgDefaults({ width, height, viewBox, style }: PlainProps): object {
  const [, , boxWidth, boxHeight] = typeof viewBox === 'string' ? viewBox.trim().split(/[\s,]+/) : [];
  return {
    ...(width === undefined && height === undefined && { width: boxWidth, height: boxHeight }),
    ...(!Object(style).objectFit && { preserveAspectRatio: 'none' }),
  };
}

/** Says in a card's elements what Satori reads into them and a style sheet cannot. */
class CardAdapter {
  readonly classes: string[] = [];
  private readonly fonts: CardFonts;
  private readonly ignoreClass: (name: string, reason: string) => void;

  constructor(fonts: CardFonts, ignoreClass: (name: string, reason: string) => void) {
    this.fonts = fonts;
    this.ignoreClass = ignoreClass;
  }

  adapt({ type, props }: PlainElement, outer: Surroundings): PlainElement {
    const tw = props['tw'] ? this.adaptTw(String(props['tw'])) : undefined;
    const inner = {
      isOpaque: outer.isOpaque || OPAQUE.has(type),
      hasLineHeight: outer.hasLineHeight || 'lineHeight' in Object(props.style) || SETS_LINE_HEIGHT.test(tw ?? ''),
    };
    const style = typeof props.style === 'object' ? this.adaptStyle(props.style, inner) : props.style;
    const children = props.children.map((child): PlainNode => {
      if (typeof child !== 'string') return this.adapt(child, inner);
      return inner.isOpaque ? child : { type: TEXT_RUN, props: { children: [child] } };
    });
    const defaults = type === 'svg' && !outer.isOpaque ? svgDefaults(props) : undefined;
    return { type, props: { ...defaults, ...props, style, tw, children } };
  }

  private adaptTw(tw: string): string {
    const classes = classesFor(tw, (name) => this.ignoreClass(name, 'as in next/og, it needs a font size beside it'));
    for (const name of classes) this.classes.push(name);
    return classes.join(' ');
  }

  private adaptStyle(given: Style, { hasLineHeight }: Surroundings): Style {
    const style = Object.fromEntries(
      Object.entries(given).map(([name, value]) => [name, adaptValue(name, value, given)]),
    );
    if (given['fontFamily'] === undefined) return style;
    const list = String(given['fontFamily']);
    const lineHeight = hasLineHeight ? undefined : { lineHeight: this.fonts.lineHeightFor(list) };
    return { ...style, ...lineHeight, fontFamily: this.fonts.familyFor(list) };
  }
}

/** The page and the style sheet that look as the card does in next/og. */
export async function adaptCard(
  card: PlainElement,
  fonts: CardFonts,
  warn: (warning: Warning) => void,
): Promise<{ page: PlainElement; css: string }> {
  const ignoreClass = (name: string, reason: string): void =>
    warn({ code: 'INVALID_ATTRIBUTE', message: `"${name}" in a tw prop is ignored: ${reason}.` });
  const adapter = new CardAdapter(fonts, ignoreClass);
  const page = adapter.adapt(card, { isOpaque: false, hasLineHeight: false });
  const css = `${SATORI_SHEET}
    :root { --card-fonts: ${fonts.familyFor()}; font-family: var(--card-fonts); line-height: ${fonts.lineHeightFor()} }`;
  if (adapter.classes.length === 0) return { page, css };

  const utilities = await (await import('../tailwind/compile.ts')).tailwindCss(adapter.classes, TW_THEME);
  for (const name of unknownClasses(adapter.classes, utilities)) ignoreClass(name, 'Tailwind has no such class');
  return { page, css: css + utilities };
}
