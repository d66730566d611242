import type { Element } from '../dom/nodes.ts';
import { isEmpty } from '../geometry/rect.ts';
import type { Host, NaturalSize } from '../host/host.ts';
import type { Styles } from '../style/styles.ts';
import { parseLength, parseNumber } from '../syntax/numeric.ts';
import { parseAll } from '../syntax/stream.ts';
import { tokenize } from '../syntax/tokens.ts';
import { unitContextOf } from './attributes.ts';
import { parseViewBox } from './viewport.ts';

/** SVG 2 §8.12: the natural dimensions of an outermost `<svg>`. A percentage gives none. */
export function naturalSizeOfSvg(svg: Element, styles: Styles, host: Host): NaturalSize {
  const [width, height] = ['width', 'height'].map((name) => {
    const tokens = tokenize(styles.attribute(svg, name) ?? '');
    const length = parseAll(tokens, (stream) => parseNumber(stream) ?? parseLength(stream));
    const size = length?.(unitContextOf(styles.of(svg), styles, host));
    return size === undefined || size < 0 ? undefined : size;
  });
  if (width && height) return { width, height, ratio: width / height };
  const viewBox = parseViewBox(styles.attribute(svg, 'viewBox') ?? '');
  return { width, height, ratio: viewBox && !isEmpty(viewBox) ? viewBox.width / viewBox.height : undefined };
}
