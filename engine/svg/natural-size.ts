import type { Element } from '../dom/nodes.ts';
import { isEmpty } from '../geometry/rect.ts';
import type { Host, NaturalSize } from '../host/host.ts';
import type { Styles } from '../style/styles.ts';
import { parseUserLength } from '../syntax/numeric.ts';
import { parseAll } from '../syntax/stream.ts';
import { tokenize } from '../syntax/tokens.ts';
import { unitContextOf } from './attributes.ts';
import { parseViewBox } from './viewport.ts';

/** SVG 2 §8.12: the natural dimensions of an outermost `<svg>`. A percentage gives none. */
export function naturalSizeOfSvg(svg: Element, styles: Styles, host: Host): NaturalSize {
  const [width, height] = ['width', 'height'].map((name) => {
    const length = parseAll(tokenize(styles.attribute(svg, name) ?? ''), parseUserLength);
    const size = length?.(unitContextOf(styles.of(svg), styles, host));
    return typeof size === 'number' && size >= 0 ? size : undefined;
  });
  if (width && height) return { width, height, ratio: width / height };
  const viewBox = parseViewBox(styles.attribute(svg, 'viewBox') ?? '');
  return { width, height, ratio: viewBox && !isEmpty(viewBox) ? viewBox.width / viewBox.height : undefined };
}
