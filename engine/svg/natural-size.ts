import type { Element } from '../dom/nodes.ts';
import type { NaturalSize } from '../host/host.ts';
import type { Styles } from '../style/styles.ts';

/** SVG 2 §8.12: the natural dimensions of an outermost `<svg>`. */
export function naturalSizeOfSvg(svg: Element, styles: Styles): NaturalSize {
  const [width, height] = ['width', 'height'].map((name) => Number(styles.attribute(svg, name)) || undefined);
  return { width, height, ratio: width && height && width / height };
}
