import { HTML_NAMESPACE, type Element } from '../dom/nodes.ts';
import type { Point, Size } from '../geometry/rect.ts';
import type { Host } from '../host/host.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { describeFont, lineHeightOf } from '../style/font.ts';
import type { Styles } from '../style/styles.ts';
import { invalidAttribute } from '../style/svg-attributes.ts';
import { substituteVariables } from '../style/variables/substitution.ts';
import { resolveLength, type LengthPercentage } from '../syntax/length.ts';
import { parseNumber, parseUserLength } from '../syntax/numeric.ts';
import { parseNumberList } from '../syntax/path-data.ts';
import { parseAll } from '../syntax/stream.ts';
import { tokenize, type Token } from '../syntax/tokens.ts';
import type { UnitContext } from '../syntax/units.ts';
import type { SvgDocument } from './document.ts';

/** Which side of the viewport a percentage refers to. */
export type Axis = 'x' | 'y' | 'diagonal';

const COORDINATES = new Set(['x', 'y', 'cx', 'cy']);
const PLAIN_NUMBER = /^-?\d{0,30}\.?\d{1,30}$/;

/** SVG 2 §8.9. */
export function resolveUserLength(length: LengthPercentage, axis: Axis, { width, height }: Size): number {
  if (typeof length === 'number') return length;
  if (axis === 'diagonal') return resolveLength(length, Math.hypot(width, height) / Math.SQRT2);
  return resolveLength(length, axis === 'x' ? width : height);
}

/** `href`, or else the older `xlink:href`, at this moment of the timeline. */
export function hrefOf(element: Element, styles: Styles): string | undefined {
  return (styles.attribute(element, 'href') ?? styles.attribute(element, 'xlink:href'))?.trim();
}

/** An element's attributes as typed values, at this moment of the timeline. An invalid one warns, and reads as absent. */
export class Attributes {
  constructor(
    readonly element: Element,
    readonly style: ComputedStyle,
    /** What percentages refer to. */
    readonly viewport: Size,
    readonly document: SvgDocument,
    /** The elements that supply what this one lacks, through `href`, nearest first. */
    private readonly templates: readonly Element[] = [],
  ) {}

  /** The same attributes, with percentages of something else. */
  within(viewport: Size): Attributes {
    return new Attributes(this.element, this.style, viewport, this.document, this.templates);
  }

  text(name: string): string | undefined {
    const { styles } = this.document;
    let value = styles.attribute(this.element, name);
    for (const template of this.templates) value ??= styles.attribute(template, name);
    return value;
  }

  parsed<T>(name: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(name);
    if (text === undefined || text === '') return undefined;
    return parse(text) ?? this.reject(name);
  }

  keyword<const K extends string>(name: string, ...keywords: K[]): K | undefined {
    return this.parsed(name, (text) => keywords.find((keyword) => keyword === text));
  }

  number(name: string): number | undefined {
    return this.parsed(name, (text) => parseAll(tokenize(text), parseNumber)?.(this.units));
  }

  lengthPercentage(name: string): LengthPercentage | undefined {
    if (this.text(name) === 'auto') return undefined;
    return this.parsed(name, (text) =>
      PLAIN_NUMBER.test(text) ? Number(text) : parseAll(this.substitute(text), parseUserLength)?.(this.units),
    );
  }

  /** In user units. */
  length(name: string, axis: Axis): number | undefined {
    const length = this.lengthPercentage(name);
    return length === undefined ? undefined : resolveUserLength(length, axis, this.viewport);
  }

  /** A length that may not be negative. */
  size(name: string, axis: Axis): number | undefined {
    const size = this.length(name, axis);
    return size !== undefined && size < 0 ? this.reject(name) : size;
  }

  /** A geometry property (SVG 2 §7): the value from CSS where there is one, or else the attribute. */
  geometry(name: 'x' | 'y' | 'cx' | 'cy' | 'r' | 'rx' | 'ry' | 'width' | 'height', axis: Axis): number | undefined {
    const value = this.style[name];
    if (typeof value !== 'string') return resolveUserLength(value as LengthPercentage, axis, this.viewport);
    return COORDINATES.has(name) ? this.length(name, axis) : this.size(name, axis);
  }

  lengths(name: string, axis: Axis): number[] {
    const parse = (text: string): number[] | undefined => {
      if (PLAIN_NUMBER.test(text)) return [Number(text)];
      const { units, viewport } = this;
      const lengths = parseAll(tokenize(text.replaceAll(',', ' ')), (stream) => stream.repeat(parseUserLength));
      return lengths?.map((length) => resolveUserLength(length(units), axis, viewport));
    };
    return this.parsed(name, parse) ?? [];
  }

  /** A list of numbers, of at most `most`. */
  numbers(name: string, most: number = Infinity): number[] | undefined {
    return this.parsed(name, (text) => {
      const { numbers, isValid } = parseNumberList(text);
      return isValid && numbers.length <= most ? numbers : undefined;
    });
  }

  /** A `<number-optional-number>`. */
  pair(name: string, initial: number): Point {
    const [x = initial, y = x] = this.numbers(name, 2) ?? [];
    return { x, y };
  }

  reject(name: string, outcome?: string): undefined {
    const { element } = this;
    const { styles, host } = this.document;
    const warning = invalidAttribute(element, name, this.text(name) ?? '', outcome);
    host.warn({ ...warning, ...styles.document.locate(element, name) });
    return undefined;
  }

  /** Geometry attributes are presentation attributes (SVG 2 §7), and so may hold `var()`. */
  private substitute(text: string): readonly Token[] {
    return substituteVariables(tokenize(text), this.style.customProperties, this.document.host.settings.limits) ?? [];
  }

  private get units(): UnitContext {
    return unitContextOf(this.style, this.document.styles, this.document.host);
  }
}

/** What the relative units in an element's attributes refer to. */
export function unitContextOf(style: ComputedStyle, styles: Styles, host: Host): UnitContext {
  return {
    fontSize: style.fontSize,
    rootFontSize: styles.of(styles.document.root).fontSize,
    viewport: styles.medium.units.viewport,
    get lineHeight() {
      return lineHeightOf(style, host.font(describeFont(style)).metrics);
    },
    get fontMetrics() {
      return host.font(describeFont(style)).metrics;
    },
  };
}

/** SVG 2 §5.7: conditional processing. The user's language is English, so that every machine draws the same. */
export function passesConditions({ attributes }: Element): boolean {
  const extensions = attributes.get('requiredExtensions')?.trim().split(/\s+/);
  const languages = attributes.get('systemLanguage')?.split(',');
  return (
    (extensions?.every((extension) => extension === HTML_NAMESPACE) ?? true) &&
    (languages?.some((language) => /^en(-|$)/i.test(language.trim())) ?? true)
  );
}
