import type { Element } from '../../dom/nodes.ts';
import { isInvertible } from '../../geometry/matrix.ts';
import { isEmpty, rect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import { resourceContentOf } from '../../svg/render-tree.ts';
import { regionOf, unitsMatrix, unitsOf, type Target } from '../../svg/units.ts';
import type { Mask } from '../effects/effects.ts';
import type { Recorder } from '../recorder.ts';
import type { SvgPainting } from './painting.ts';
import { paintNodes } from './svg.ts';

const INITIAL_REGION = rect(-0.1, -0.1, 1.2, 1.2);

/** CSS Masking §9.1: a `<mask>`, recorded in the recorder's space. Nothing where it is part of a cycle. */
export function maskOf(mask: Element, target: Target, recorder: Recorder, painting: SvgPainting): Mask | undefined {
  const { document, nesting } = painting;
  const attributes = document.attributesOf(mask, target.viewport);
  const region = regionOf(attributes, unitsOf(attributes, 'maskUnits', 'objectBoundingBox'), target, INITIAL_REGION);
  const matrix = unitsMatrix(unitsOf(attributes, 'maskContentUnits', 'userSpaceOnUse'), target);
  const content = isEmpty(region) || !isInvertible(matrix) ? [] : resourceContentOf(mask, target.viewport, document);
  const { maskType, colorInterpolation } = attributes.style;
  return nesting.inResource(mask, () => ({
    mode: maskType === 'luminance' && colorInterpolation === 'linearrgb' ? 'linear-luminance' : maskType,
    items: recorder.capture((inside) =>
      paintNodes(content, inside.clipped(rectShape(region)).transformed(matrix), painting),
    ),
  }));
}
