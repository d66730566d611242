import type { PageHost } from '../../host.ts';
import { checkCanvasSize } from '../../skia/surface.ts';
import type { Resource } from '../loader.ts';
import { damageOf } from './damage.ts';
import { mayDifferInSize, readHeader, whyUnreadable } from './formats.ts';
import { RasterImage } from './raster-image.ts';

/** Reads all that can be known without decoding. Nothing, after a warning, if it is no image that can be drawn. */
export function openRaster(resource: Resource, url: string, host: PageHost): RasterImage | undefined {
  const { name } = resource;
  const bytes = Buffer.from(resource.bytes.buffer, resource.bytes.byteOffset, resource.bytes.length);
  const header = readHeader(bytes);
  if (!header) {
    host.warn({ code: 'RESOURCE_FAILED', message: `${name} was not drawn: ${whyUnreadable(bytes)}.` });
    return undefined;
  }
  checkCanvasSize(header, host);
  const damage = damageOf(bytes, header);
  return new RasterImage({ ...header, url, name, bytes, damage, mayDifferInSize: mayDifferInSize(bytes, header) });
}
