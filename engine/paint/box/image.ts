import { solid, type Brush } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { scaling } from '../../geometry/matrix.ts';
import { mapRect, stretching } from '../../geometry/projection.ts';
import { containsRect, intersection, rect, type Rect, type Size } from '../../geometry/rect.ts';
import { rectShape, type RectShape } from '../../geometry/shape.ts';
import { NO_SIZE, type Host, type ImageResource, type NaturalSize } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { isPixelated, naturalSizeAt, naturalSizeOfImage, orientedImage } from '../../style/images.ts';
import type { Gradient } from '../../style/values/gradient.ts';
import type { Image } from '../../style/values/image.ts';
import { usedColor } from '../../syntax/color.ts';
import { gradientBrush } from './gradient.ts';

/** Paints something at `destination`, as far as it lies inside `area`. */
export type PaintAt = (destination: Rect, area: RectShape, recorder: Recorder) => void;

/** An `<image>` that is ready to be painted at any size. */
export interface PaintableImage extends NaturalSize {
  readonly paint: PaintAt;
  /** A part of the image as it is at `size`. */
  crop(part: Rect, size: Size): PaintAt;
}

/** Nothing where the image failed to load. `style` is that of the element that shows it. */
export function paintableImage(image: Image, style: ComputedStyle, host: Host): PaintableImage | undefined {
  if (image.kind === 'gradient') return paintableGradient(image, style);
  if (image.kind === 'color') {
    const brush = solid(usedColor(image.color, style));
    return generatedImage(NO_SIZE, (destination, area, recorder) => fillWithin(destination, area, brush, recorder));
  }
  if (image.kind === 'cross-fade') {
    const parts = image.parts.map((part) => ({
      source: paintableImage(part.image, style, host),
      opacity: part.weight,
    }));
    return generatedImage(naturalSizeOfImage(image, style, host)!, (destination, area, recorder) =>
      recorder.group({}, (sum) => {
        for (const { source, opacity } of parts) {
          sum.group({ opacity, blendMode: 'plus-lighter' }, (inner) => source?.paint(destination, area, inner));
        }
      }),
    );
  }
  const resource = orientedImage(image.url, style, host);
  return resource && paintableResource(resource, style, image.resolution);
}

/** Fills the part of `area` that lies in `bounds`, without a clip where it can. */
export function fillWithin(bounds: Rect, area: RectShape, brush: Brush, recorder: Recorder): void {
  if (containsRect(bounds, area.rect)) recorder.fill(area, brush);
  else (area.radii ? recorder.clipped(area) : recorder).fill(rectShape(intersection(bounds, area.rect)), brush);
}

function generatedImage(natural: NaturalSize, paint: PaintAt): PaintableImage {
  return { ...natural, paint, crop: (part, size) => cropByClipping(paint, part, size) };
}

function paintableGradient(gradient: Gradient, style: ComputedStyle): PaintableImage {
  return generatedImage(NO_SIZE, (destination, area, recorder) =>
    fillWithin(destination, area, gradientBrush(gradient, destination, style), recorder),
  );
}

export function paintableResource(image: ImageResource, style: ComputedStyle, resolution: number = 1): PaintableImage {
  const painterOf =
    (source?: Rect): PaintAt =>
    (destination, area, recorder) => {
      const isInside = !area.radii && containsRect(area.rect, destination);
      (isInside ? recorder : recorder.clipped(area)).draw({
        kind: 'image',
        image,
        destination,
        source,
        isPixelated: isPixelated(style),
      });
    };
  return {
    ...naturalSizeAt(image, resolution),
    paint: painterOf(),
    crop: (part, size) =>
      image.kind === 'raster' ? painterOf(mapRect(scaling(resolution), part)) : cropByClipping(painterOf(), part, size),
  };
}

/** For images with no pixels of their own, which could bleed in from beyond the part. */
function cropByClipping(paint: PaintAt, part: Rect, { width, height }: Size): PaintAt {
  return (destination, area, recorder) => {
    const stretch = stretching(part, destination);
    const whole = rect(0, 0, width, height);
    paint(
      whole,
      rectShape(whole),
      recorder.clipped(rectShape(intersection(destination, area.rect))).transformed(stretch),
    );
  };
}
