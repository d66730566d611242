import { affine, translation, type Matrix } from '../geometry/matrix.ts';
import { isEmpty, rect, type Rect, type Size } from '../geometry/rect.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { parseNumberList } from '../syntax/path-data.ts';
import type { Attributes } from './attributes.ts';

/** `preserveAspectRatio`. The alignments are 0, 0.5 or 1. */
interface AspectRatio {
  readonly fit: 'none' | 'meet' | 'slice';
  readonly alignX: number;
  readonly alignY: number;
}

const ALIGNMENTS: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };
const CENTERED: AspectRatio = { fit: 'meet', alignX: 0.5, alignY: 0.5 };

export function parseViewBox(text: string): Rect | undefined {
  const { numbers, isValid } = parseNumberList(text);
  const [x = 0, y = 0, width = 0, height = 0] = numbers;
  return isValid && numbers.length === 4 && width >= 0 && height >= 0 ? rect(x, y, width, height) : undefined;
}

function parseAspectRatio(text: string): AspectRatio | undefined {
  const match = /^(?:none|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/.exec(text.trim());
  if (!match) return undefined;
  const [, x, y, fit] = match;
  if (!x || !y) return { fit: 'none', alignX: 0, alignY: 0 };
  return { fit: fit === 'slice' ? 'slice' : 'meet', alignX: ALIGNMENTS[x]!, alignY: ALIGNMENTS[y]! };
}

/** SVG 2 §8.2: maps a view box onto an area, as the element's `preserveAspectRatio` says. */
export function fitViewBox(viewBox: Rect, area: Rect, attributes: Attributes): Matrix {
  const { fit, alignX, alignY } = attributes.parsed('preserveAspectRatio', parseAspectRatio) ?? CENTERED;
  let scaleX = area.width / viewBox.width;
  let scaleY = area.height / viewBox.height;
  if (fit !== 'none') scaleX = scaleY = fit === 'meet' ? Math.min(scaleX, scaleY) : Math.max(scaleX, scaleY);
  const x = area.x + (area.width - viewBox.width * scaleX) * alignX - viewBox.x * scaleX;
  const y = area.y + (area.height - viewBox.height * scaleY) * alignY - viewBox.y * scaleY;
  return affine(scaleX, 0, 0, scaleY, x, y);
}

/** The coordinate system that an `<svg>`, `<symbol>`, `<marker>` or `<pattern>` establishes in an area. */
export interface Viewport {
  readonly matrix: Matrix;
  /** In its own user units. */
  readonly size: Size;
  /** An area or a view box of no size disables rendering. */
  readonly isRendered: boolean;
  readonly hasViewBox: boolean;
}

export function establishViewport(area: Rect, attributes: Attributes): Viewport {
  const viewBox = attributes.parsed('viewBox', parseViewBox);
  if (!viewBox) {
    const zoom = attributes.style.effectiveZoom;
    const size = { width: area.width / zoom, height: area.height / zoom };
    return { matrix: affine(zoom, 0, 0, zoom, area.x, area.y), size, isRendered: true, hasViewBox: false };
  }
  if (isEmpty(viewBox) || isEmpty(area)) {
    return { matrix: translation(area.x, area.y), size: area, isRendered: false, hasViewBox: true };
  }
  return { matrix: fitViewBox(viewBox, area, attributes), size: viewBox, isRendered: true, hasViewBox: true };
}

/** SVG 2 §3.11: `auto` is `visible` here. */
export function clipsToViewport({ overflowX }: ComputedStyle): boolean {
  return overflowX !== 'visible' && overflowX !== 'auto';
}
