import type { Matrix } from '../../engine/geometry/matrix.ts';
import { rect } from '../../engine/geometry/rect.ts';
import type { Glyphs } from '../../engine/paint/display-list.ts';
import { styleOf } from './brushes.ts';
import type { Surface } from './surface.ts';

export function drawText({ run, origin, brush }: Glyphs, matrix: Matrix, surface: Surface): void {
  const { ascent, descent } = run.face.metrics;
  surface.set('font', run.face.key);
  surface.set(
    'fillStyle',
    styleOf(brush, rect(origin.x, origin.y - ascent, run.width, ascent + descent), matrix, surface),
  );
  surface.context.fillText(run.text, origin.x, origin.y);
}
