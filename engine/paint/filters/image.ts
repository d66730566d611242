import { resolveUrl } from '../../dom/urls.ts';
import { translation } from '../../geometry/matrix.ts';
import { isEmpty, rect, type Rect } from '../../geometry/rect.ts';
import { hrefOf, type Attributes } from '../../svg/attributes.ts';
import { detachedNodeOf } from '../../svg/render-tree.ts';
import { fitViewBox } from '../../svg/viewport.ts';
import { Recorder } from '../recorder.ts';
import type { SvgPainting } from '../svg/painting.ts';
import { paintNodes } from '../svg/svg.ts';
import type { Operation } from './graph.ts';

/** Filter Effects §9.15: an image fitted into the subregion, or an element drawn from its corner as by `<use>`. */
export function readImage(attributes: Attributes, subregion: Rect, painting: SvgPainting): Operation | undefined {
  const { document } = painting;
  const href = hrefOf(attributes.element, document.styles);
  if (!href || isEmpty(subregion)) return undefined;
  const items = Recorder.record((recorder) => {
    if (href.startsWith('#')) {
      const element = document.resolve(href, attributes.element);
      const node = element && detachedNodeOf(element, attributes.viewport, document);
      const placed = recorder.transformed(translation(subregion.x, subregion.y));
      if (node) paintNodes([node], placed, { ...painting, hostSpace: recorder.space, contextElement: undefined });
      return;
    }
    const image = document.host.image(resolveUrl(href, document.styles.document.baseUrl) ?? '');
    if (!image) return;
    const destination = image.ratio ? rect(0, 0, subregion.height * image.ratio, subregion.height) : subregion;
    recorder.transformed(fitViewBox(destination, subregion, attributes)).draw({ kind: 'image', image, destination });
  });
  return { kind: 'image', items };
}
