import { PDFDocument, type SKRSContext2D } from '@napi-rs/canvas';
import { overlapOf } from '../../../engine/geometry/bounds.ts';
import { multiply, scaling, toAffine } from '../../../engine/geometry/matrix.ts';
import { containsPoint, inflateRect, type Rect } from '../../../engine/geometry/rect.ts';
import type { Pipeline } from '../../pipeline.ts';
import type { Work } from '../../work.ts';
import type { Painter, PictureRequest } from '../surface.ts';
import { paintVectors } from '../vectors.ts';
import { linksIn, titleOf, type Link } from './links.ts';
import { Photos } from './photos.ts';

const POINTS_PER_PX = 72 / 96;

/** One page, with the document's title and links. */
export function* encodePdf(request: PictureRequest, painter: Painter, pipeline: Pipeline): Work<Buffer> {
  const { width, height } = request.size;
  const document = new PDFDocument({ producer: 'Skewbox', title: titleOf(pipeline.document) });
  const context = document.beginPage(width * POINTS_PER_PX, height * POINTS_PER_PX) as SKRSContext2D;
  const photos = new Photos();
  yield* paintVectors(request, context, { format: 'pdf', unit: POINTS_PER_PX, keptImages: photos }, painter);
  context.setTransform(...toAffine(multiply(scaling(POINTS_PER_PX), request.matrix)));
  annotate(context, linksIn(request.area, pipeline), request.area);
  document.endPage();
  return photos.insertInto(document.close());
}

function annotate(context: SKRSContext2D, links: readonly Link[], page: Rect): void {
  const destinations = new Set<string>();
  for (const { areas, target } of links) {
    if (typeof target !== 'string') {
      if (!containsPoint(inflateRect(page, 1), target)) continue;
      if (!destinations.has(target.name)) context.annotateNamedDestination(target.x, target.y, target.name);
      destinations.add(target.name);
    }
    for (const { x, y, width, height } of areas.flatMap((area) => overlapOf(area, page) ?? [])) {
      if (typeof target === 'string') context.annotateLinkUrl(x, y, x + width, y + height, target);
      else context.annotateLinkToDestination(x, y, x + width, y + height, target.name);
    }
  }
}
