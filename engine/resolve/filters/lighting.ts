import type { Light, Operation, Point3d } from '../../display/filter-graph.ts';
import { childElements, isSvg } from '../../dom/nodes.ts';
import { clamp, sinCos } from '../../geometry/scalar.ts';
import type { Attributes } from '../../svg/attributes.ts';
import { usedColor } from '../../syntax/color.ts';
import type { PrimitiveUnits } from './primitive-units.ts';

const LIGHTS = ['feDistantLight', 'fePointLight', 'feSpotLight'];

/** Filter Effects §9.10 and §9.19. Nothing where there is no light. */
export function readLighting(attributes: Attributes, units: PrimitiveUnits): Operation<never> | undefined {
  const { element, style, viewport, document } = attributes;
  const source = childElements(element).find((child) => isSvg(child) && LIGHTS.includes(child.name));
  if (!source) return undefined;
  const isSpecular = element.name === 'feSpecularLighting';
  return {
    kind: 'lighting',
    light: lightOf(document.attributesOf(source, viewport), units),
    color: usedColor(style.lightingColor, style),
    surfaceScale: attributes.number('surfaceScale') ?? 1,
    constant: Math.max(0, attributes.number(isSpecular ? 'specularConstant' : 'diffuseConstant') ?? 1),
    specularExponent: isSpecular ? exponentOf(attributes) : undefined,
  };
}

function exponentOf(attributes: Attributes): number {
  return clamp(attributes.number('specularExponent') ?? 1, 1, 128);
}

/** Filter Effects §11. */
function lightOf(attributes: Attributes, units: PrimitiveUnits): Light {
  const number = (name: string): number => attributes.number(name) ?? 0;
  const point = (x: string, y: string, z: string): Point3d => units.point({ x: number(x), y: number(y), z: number(z) });
  if (attributes.element.name === 'feDistantLight') {
    const [sin, cos] = sinCos(number('azimuth'));
    const [z, level] = sinCos(number('elevation'));
    return { kind: 'distant', direction: { x: cos * level, y: sin * level, z } };
  }
  const position = point('x', 'y', 'z');
  if (attributes.element.name === 'fePointLight') return { kind: 'point', position };
  return {
    kind: 'spot',
    position,
    pointsAt: point('pointsAtX', 'pointsAtY', 'pointsAtZ'),
    exponent: exponentOf(attributes),
    coneAngle: Math.min(90, Math.abs(number('limitingConeAngle')) || 90),
  };
}
