import type * as engine from '../../../engine/dom/nodes.ts';
import { EMPTY_RECT, type Size } from '../../../engine/geometry/rect.ts';
import { boxesOf, svgPlaceOf } from '../../../engine/query/boxes.ts';
import { contentBoxOf, type Scene } from '../../../engine/scene/scene.ts';
import { isOutermostSvg } from '../../../engine/style/svg-attributes.ts';
import { resolveUserLength } from '../../../engine/svg/attributes.ts';
import { parseLengthPercentage } from '../../../engine/syntax/numeric.ts';
import { parseAll } from '../../../engine/syntax/stream.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../../engine/syntax/units.ts';
import type { Attachment } from '../attachment.ts';
import { interfaces, toFinite } from '../webidl.ts';
import type { AddSvgMembers } from './elements.ts';

/** In the order of their `SVG_LENGTHTYPE_*` constants, from 1. */
const UNITS = ['', '%', 'em', 'ex', 'px', 'cm', 'mm', 'in', 'pt', 'pc'];

const AREA = ['x', 'y', 'width', 'height'];
const LENGTHS: Record<string, readonly string[]> = {
  svg: AREA,
  use: AREA,
  image: AREA,
  foreignObject: AREA,
  rect: [...AREA, 'rx', 'ry'],
  circle: ['cx', 'cy', 'r'],
  ellipse: ['cx', 'cy', 'rx', 'ry'],
  line: ['x1', 'y1', 'x2', 'y2'],
};

/** What a percentage is of: the nearest viewport, or for an outermost `<svg>` the box around it. */
function viewportAround(element: engine.Element, scene: Scene): Size | undefined {
  if (!isOutermostSvg(element)) return element.parent && svgPlaceOf(element.parent, scene)?.viewport;
  const block = boxesOf(element, scene)[0]?.containingBlock;
  return block && contentBoxOf(block);
}

/** SVG 2 §4.5.2 and §4.6.5: attributes such as `width` as an `SVGAnimatedLength`. */
export function installSvgLengths(attachment: Attachment, addMembers: AddSvgMembers): void {
  const { window, patches } = attachment;

  class SVGLength {
    readonly #element: SVGElement;
    readonly #name: string;
    readonly #isAnimated: boolean;

    constructor(element: SVGElement, name: string, isAnimated: boolean) {
      this.#element = element;
      this.#name = name;
      this.#isAnimated = isAnimated;
    }

    get valueAsString(): string {
      const [element, name] = [this.#element, this.#name];
      const animated = this.#isAnimated
        ? attachment.query(element, (copy, { styles }) => styles.attribute(copy, name))
        : undefined;
      const fills = element.localName === 'svg' && (name === 'width' || name === 'height');
      return animated ?? element.getAttribute(name) ?? (fills ? '100%' : '0');
    }

    set valueAsString(text: string) {
      if (this.#isAnimated) throw new window.DOMException('animVal is read-only.', 'NoModificationAllowedError');
      this.#element.setAttribute(this.#name, text);
    }

    get unitType(): number {
      return UNITS.indexOf(tokenize(this.valueAsString)[0]?.keyword ?? '') + 1;
    }

    get valueInSpecifiedUnits(): number {
      return parseFloat(this.valueAsString) || 0;
    }

    set valueInSpecifiedUnits(value: number) {
      this.newValueSpecifiedUnits(this.unitType, value);
    }

    /** In user units. */
    get value(): number {
      if (this.unitType === 1) return this.valueInSpecifiedUnits;
      const length = parseAll(tokenize(this.valueAsString), parseLengthPercentage);
      const axis = this.#name === 'r' ? 'diagonal' : (['y', 'x'] as const)[Number(/x|width/.test(this.#name))]!;
      const inPage = attachment.query(this.#element, (copy, scene) => ({
        fontSize: scene.styles.of(copy).fontSize,
        viewport: viewportAround(copy, scene),
      }));
      const { fontSize = 16, viewport = EMPTY_RECT } = inPage ?? {};
      return resolveUserLength(length?.({ ...DEFAULT_UNIT_CONTEXT, fontSize }) ?? 0, axis, viewport);
    }

    set value(value: number) {
      this.newValueSpecifiedUnits(1, value);
    }

    newValueSpecifiedUnits(unitType: number, value: number): void {
      this.valueAsString = `${toFinite(window, value)}${UNITS[unitType - 1] ?? ''}`;
    }
  }

  class SVGAnimatedLength {}
  patches.expose(interfaces({ SVGLength, SVGAnimatedLength }));
  for (const [element, names] of Object.entries(LENGTHS)) {
    for (const name of names) {
      addMembers([element], {
        get [name]() {
          const [baseVal, animVal] = [false, true].map((is) => new SVGLength(this as SVGElement, name, is));
          return Object.assign(new SVGAnimatedLength(), { baseVal, animVal });
        },
      });
    }
  }
}
