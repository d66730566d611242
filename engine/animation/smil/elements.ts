import { Ids } from '../../dom/ids.ts';
import { isSvg, type Document, type Element } from '../../dom/nodes.ts';
import { shadowIncludingElements } from '../../dom/shadow.ts';
import type { Host } from '../../host/host.ts';
import { transformAttributeOf } from '../../style/svg-attributes.ts';
import type { BezierPoints } from '../../style/values/easing.ts';
import { parseTiming, type AttributeReader, type SmilTiming } from './timing.ts';

const CALC_MODES = ['discrete', 'linear', 'paced', 'spline'] as const;
const ELEMENT_NAMES = new Set(['animate', 'set', 'animateTransform', 'animateMotion']);

/** An animation element with its attributes read. The values stay text until the target's type is known. */
export interface SmilAnimation {
  readonly element: Element;
  readonly document: Document;
  readonly target: Element;
  /** For `<animateMotion>`, which has none, it is empty. */
  readonly attributeName: string;
  readonly timing: SmilTiming;
  /** From `values`, or else from `from`, `to` and `by`. */
  readonly form: 'values' | 'from-by' | 'by' | 'to';
  readonly values: readonly string[];
  readonly calcMode: (typeof CALC_MODES)[number];
  readonly keyTimes: readonly number[] | undefined;
  readonly keySplines: readonly BezierPoints[] | undefined;
  readonly isAdditive: boolean;
  readonly isCumulative: boolean;
  /** For `<animateMotion>`: the path data, and how far along it each key time is. */
  readonly path: string | undefined;
  readonly keyPoints: readonly number[] | undefined;
  warn(message: string): void;
}

/** In document order. */
export function findSmilAnimations(document: Document, host: Host): SmilAnimation[] {
  const ids = new Ids(document);
  return shadowIncludingElements(document.root)
    .filter((element) => isSvg(element) && ELEMENT_NAMES.has(element.name))
    .flatMap((element) => {
      const byUrl = (url: string): Element | undefined =>
        url.startsWith('#') ? ids.get(url.slice(1), element) : undefined;
      return readAnimation(element, document, byUrl, host) ?? [];
    });
}

function hrefOf({ attributes }: Element): string | undefined {
  return (attributes.get('href') ?? attributes.get('xlink:href'))?.trim();
}

function readAnimation(
  element: Element,
  document: Document,
  byUrl: (url: string) => Element | undefined,
  host: Host,
): SmilAnimation | undefined {
  const warn = (message: string): undefined =>
    void host.warn({
      code: 'INVALID_ATTRIBUTE',
      message: `<${element.name}>: ${message}`,
      ...document.locate(element),
    });
  const read: AttributeReader = (name, parse) => {
    const text = element.attributes.get(name)?.trim();
    return text === undefined ? undefined : (parse(text) ?? warn(`${name}="${text}" is invalid.`));
  };
  const href = hrefOf(element);
  const target = href ? byUrl(href) : element.parent;
  if (!target || !isSvg(target)) return warn(`there is no SVG element ${href ?? 'around it'} to animate.`);

  const isMotion = element.name === 'animateMotion';
  const isSet = element.name === 'set';
  const mpath = element.children.find((child): child is Element => child.kind === 'element' && child.name === 'mpath');
  const name = isMotion ? '' : (read('attributeName', String) ?? '');
  if (name === 'class') return warn('selectors do not see an animated class.');
  const isTransform = name === transformAttributeOf(target);
  if (!isTransform && (name === 'gradientTransform' || name === 'patternTransform')) {
    return warn(`<${target.name}> has no ${name} to animate.`);
  }
  return {
    element,
    document,
    target,
    // §8.3: on its own elements, each of the three attributes is the one property.
    attributeName: isTransform ? 'transform' : name,
    timing: parseTiming(read),
    ...readValues(read, isSet),
    calcMode: read('calcMode', (text) => CALC_MODES.find((mode) => mode === text)) ?? (isMotion ? 'paced' : 'linear'),
    keyTimes: isSet ? undefined : read('keyTimes', (text) => parseFractions(splitList(text))),
    keySplines: read('keySplines', parseSplines),
    isAdditive: !isSet && read('additive', String) === 'sum',
    isCumulative: !isSet && read('accumulate', String) === 'sum',
    path: mpath ? byUrl(hrefOf(mpath) ?? '')?.attributes.get('d') : read('path', String),
    keyPoints: read('keyPoints', (text) => parseFractions(splitList(text))),
    warn,
  };
}

/** SMIL Animation §3.2.2: `values` beats the others, and `to` beats `by`. */
function readValues(read: AttributeReader, isSet: boolean): Pick<SmilAnimation, 'form' | 'values'> {
  const [from, to, by] = ['from', 'to', 'by'].map((name) => read(name, String));
  if (isSet) return { form: 'values', values: to === undefined ? [] : [to] };
  const values = read('values', splitList);
  if (values) return { form: 'values', values };
  if (to) return from ? { form: 'values', values: [from, to] } : { form: 'to', values: [to] };
  if (by) return from ? { form: 'from-by', values: [from, by] } : { form: 'by', values: [by] };
  return { form: 'values', values: [] };
}

function splitList(text: string): string[] {
  return text
    .replace(/;$/, '')
    .split(';')
    .map((item) => item.trim());
}

function parseFractions(items: readonly string[]): number[] | undefined {
  const numbers = items.map((item) => (item ? Number(item) : NaN));
  return numbers.every((number) => number >= 0 && number <= 1) ? numbers : undefined;
}

function parseSplines(text: string): BezierPoints[] | undefined {
  const splines = splitList(text).map((item) => parseFractions(item.split(/[\s,]+/)));
  return splines.every((points) => points?.length === 4) ? (splines as unknown as BezierPoints[]) : undefined;
}
