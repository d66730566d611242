import type { Matrix } from '../../engine/geometry/matrix.ts';
import type { Picture } from '../../engine/paint/display-list.ts';
import type { LoadedImage } from '../resources/images.ts';
import type { Surface } from './surface.ts';

export function drawImage({ image, destination }: Picture, _matrix: Matrix, surface: Surface): void {
  const loaded = image as LoadedImage;
  const { x, y, width, height } = destination;
  if (loaded.kind === 'raster') surface.context.drawImage(loaded.pixels, x, y, width, height);
}
