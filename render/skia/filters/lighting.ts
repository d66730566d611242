import type { Light, OperationOf } from '../../../engine/display/filter-graph.ts';
import type { Rect } from '../../../engine/geometry/rect.ts';
import { toRadians } from '../../../engine/geometry/scalar.ts';
import type { Work } from '../../work.ts';
import { blankPixels, unpremultiply, type Pixels } from './pixels.ts';

/** A spot light fades out over this much of the cosine at the edge of its cone, which would otherwise be jagged. */
const CONE_SOFTNESS = 0.016;

/** Filter Effects §9.10 and §9.19. The source is `area` with one pixel all round, and its alpha is the height. */
export function* illuminate({ data }: Pixels, lighting: OperationOf<'lighting'>, area: Rect): Work<Pixels> {
  const { light, color, constant, specularExponent } = lighting;
  const height = lighting.surfaceScale / 255;
  const strengthOf = beamOf(light);
  const source = light.kind === 'distant' ? light.direction : light.position;
  const nearness = light.kind === 'distant' ? 0 : 1;
  const row = 4 * (area.width + 2);
  const slope = (at: number, along: number, aside: number): number => {
    const difference = (i: number): number => data[i - along]! - data[i + along]!;
    return (height * (difference(at - aside) + 2 * difference(at) + difference(at + aside))) / 4;
  };
  const result = blankPixels(area);
  const to = result.data;
  for (let y = 0, i = 0; y < area.height; y++) {
    yield;
    for (let x = 0; x < area.width; x++, i += 4) {
      const at = (y + 1) * row + 4 * (x + 1) + 3;
      // The surface normal is (nx, ny, 1), and (lx, ly, lz) is the unit vector to the light.
      const nx = slope(at, 4, row);
      const ny = slope(at, row, 4);
      let lx = source.x - nearness * (area.x + x + 0.5);
      let ly = source.y - nearness * (area.y + y + 0.5);
      let lz = source.z - nearness * height * data[at]!;
      const distance = lengthOf(lx, ly, lz);
      lx /= distance;
      ly /= distance;
      lz /= distance;
      const facing = (nx * lx + ny * ly + lz) / lengthOf(nx, ny, 1);
      const reflected =
        specularExponent === undefined
          ? facing
          : Math.max(0, (facing + 1 / lengthOf(nx, ny, 1)) / lengthOf(lx, ly, lz + 1)) ** specularExponent;
      const strength = constant * reflected * strengthOf(lx, ly, lz);
      to[i] = color.r * strength;
      to[i + 1] = color.g * strength;
      to[i + 2] = color.b * strength;
      to[i + 3] = specularExponent === undefined ? 255 : Math.max(to[i]!, to[i + 1]!, to[i + 2]!);
    }
  }
  return specularExponent === undefined ? result : unpremultiply(result);
}

/** `Math.hypot()` takes many times as long. */
function lengthOf(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** How much of a light reaches a point, from the unit vector that points from there to the light. */
function beamOf(light: Light): (x: number, y: number, z: number) => number {
  if (light.kind !== 'spot') return () => 1;
  const { position, pointsAt, exponent } = light;
  const [ax, ay, az] = [position.x - pointsAt.x, position.y - pointsAt.y, position.z - pointsAt.z];
  const length = lengthOf(ax, ay, az);
  const edge = Math.cos(toRadians(light.coneAngle));
  return (x, y, z) => {
    const cosine = (x * ax + y * ay + z * az) / length;
    return cosine > edge ? cosine ** exponent * Math.min(1, (cosine - edge) / CONE_SOFTNESS) : 0;
  };
}
