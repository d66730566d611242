import { escape } from 'node:querystring';
import type { DisplayList } from '../../../engine/display/display-list.ts';
import { inkOf } from '../../../engine/display/ink.ts';
import {
  childElements,
  elementsIn,
  isHtml,
  isSvg,
  textContent,
  type Document,
  type Element,
} from '../../../engine/dom/nodes.ts';
import { flatParent, shadowIncludingElements } from '../../../engine/dom/shadow.ts';
import { percentDecode, resolveUrl } from '../../../engine/dom/urls.ts';
import { containsRect, inflateRect, ORIGIN, type Point, type Rect } from '../../../engine/geometry/rect.ts';
import { clientRects } from '../../../engine/query/client-rects.ts';
import type { Pipeline } from '../../pipeline.ts';

/** A place in the page, which links reach by its name. */
export interface Destination extends Point {
  readonly name: string;
}

/** Areas and places are in the viewport's space. */
export interface Link {
  readonly areas: readonly Rect[];
  readonly target: string | Destination;
}

/** They would run in the viewer, or make it show what the link itself holds. */
const ACTIVE_SCHEME = /^(?:javascript|vbscript|data):/;
/** Stands in for a base that only this machine knows. */
const NO_BASE = 'relative://page/';

/** HTML's `document.title`. */
export function titleOf({ root }: Document): string | undefined {
  const title = isSvg(root, 'svg')
    ? childElements(root).find((element) => isSvg(element, 'title'))
    : elementsIn(root).find((element) => isHtml(element, 'title'));
  return (
    (title &&
      textContent(title)
        .replace(/[\t\n\f\r ]+/g, ' ')
        .trim()) ||
    undefined
  );
}

/** A link covers the bounds of what can be hit of it, so it follows transforms and clips, and holds its images. */
export function linksIn(area: Rect, pipeline: Pipeline): Link[] {
  const { root } = pipeline.document;
  if (!shadowIncludingElements(root).some((element) => hrefOf(element) !== undefined)) return [];
  const areasByLink = new Map<Element, Rect[]>();
  const visit = (items: DisplayList): void => {
    for (const item of items) {
      if ('items' in item.drawing) visit(item.drawing.items);
      let link = item.drawing.kind === 'hit' ? item.element : undefined;
      while (link && hrefOf(link) === undefined) link = flatParent(link);
      const bounds = link && inkOf([item], (space) => space.ctm);
      if (!link || !bounds) continue;
      const areas = areasByLink.get(link) ?? [];
      // A box is snapped to pixels and its text is not.
      if (areas.length === 0 || !containsRect(inflateRect(areas.at(-1)!, 1), bounds)) areas.push(bounds);
      areasByLink.set(link, areas);
    }
  };
  visit(pipeline.displayList(area, 'hit'));

  const named = namedElements(elementsIn(root));
  return [...areasByLink].flatMap(([link, areas]) => {
    const target = targetOf(hrefOf(link)!.trim(), named, pipeline);
    return target ? { areas, target } : [];
  });
}

function hrefOf({ name, attributes }: Element): string | undefined {
  return name === 'a' ? (attributes.get('href') ?? attributes.get('xlink:href')) : undefined;
}

/** The first element with an id wins, and then the first anchor with that name. */
function namedElements(elements: readonly Element[]): Map<string | undefined, Element> {
  const backwards = elements.toReversed();
  return new Map([
    ...backwards.filter((each) => isHtml(each, 'a')).map((each) => [each.attributes.get('name'), each] as const),
    ...backwards.map((each) => [each.attributes.get('id'), each] as const),
  ]);
}

function targetOf(
  href: string,
  named: ReadonlyMap<string | undefined, Element>,
  { document, scene }: Pipeline,
): Link['target'] | undefined {
  if (href.startsWith('#')) {
    const name = percentDecode(href.slice(1));
    const element = named.get(href.slice(1)) ?? named.get(name);
    const place = element ? clientRects(element, scene)[0] : /^(?:top)?$/i.test(name) && ORIGIN;
    return place ? { name: name || 'top', x: place.x, y: place.y } : undefined;
  }
  // A path on this machine means nothing to the reader, and is none of their business. Such a link stays relative.
  const url = resolveUrl(href, /^https?:/.test(document.baseUrl) ? document.baseUrl : NO_BASE);
  if (!url || ACTIVE_SCHEME.test(url)) return undefined;
  return url.startsWith('relative:') ? href.replace(/[^!-~]+/g, (text) => escape(Buffer.from(text).toString())) : url;
}
