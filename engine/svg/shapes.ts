import type { Element } from '../dom/nodes.ts';
import { quarterEllipse, roundedRectPath } from '../geometry/arc.ts';
import { pathBounds, polygonPath, polylinePath, type Path } from '../geometry/path.ts';
import { corners, isEmpty, rect, type Point, type Rect, type Size } from '../geometry/rect.ts';
import { evenRadii, rectShape } from '../geometry/shape.ts';
import { parseNumberList, parsePathData } from '../syntax/path-data.ts';
import type { Attributes } from './attributes.ts';
import type { SvgDocument } from './document.ts';
import type { ShapeContent } from './nodes.ts';

const UP_TO_ERROR = 'drawn up to its first error';

/** SVG 2 §9 and §10. Nothing for an element that is no shape. */
export function shapeOf(attributes: Attributes): ShapeContent | undefined {
  switch (attributes.element.name) {
    case 'path':
      return fromPath(pathOf(attributes));
    case 'rect':
      return rectangleOf(attributes);
    case 'circle': {
      const radius = attributes.geometry('r', 'diagonal') ?? 0;
      return ellipseOf(attributes, { x: radius, y: radius });
    }
    case 'ellipse':
      return ellipseOf(attributes, radiiOf(attributes));
    case 'line':
      return fromPath(polylinePath([endOf(attributes, 'x1', 'y1'), endOf(attributes, 'x2', 'y2')]));
    case 'polyline':
    case 'polygon': {
      const points = pointsOf(attributes);
      return fromPath(
        attributes.element.name === 'polygon' && points.length > 0 ? polygonPath(points) : polylinePath(points),
      );
    }
    default:
      return undefined;
  }
}

/** The `x`, `y`, `width` and `height` of a `<rect>` or a `<foreignObject>`. */
export function areaOf(attributes: Attributes): Rect {
  return rect(
    attributes.geometry('x', 'x') ?? 0,
    attributes.geometry('y', 'y') ?? 0,
    attributes.geometry('width', 'x') ?? 0,
    attributes.geometry('height', 'y') ?? 0,
  );
}

function fromPath(path: Path): ShapeContent {
  return { kind: 'shape', objectBox: pathBounds(path), path, rectangle: undefined };
}

function notRendered(objectBox: Rect): ShapeContent {
  return { kind: 'shape', objectBox, path: [], rectangle: undefined };
}

function pathOf(attributes: Attributes): Path {
  const { d } = attributes.style;
  if (d !== 'none') return d.path;
  const text = attributes.text('d') ?? '';
  const { path, isValid } = parsePathData(text);
  if (!isValid && text !== 'none') attributes.reject('d', UP_TO_ERROR);
  return path;
}

function endOf(attributes: Attributes, x: string, y: string): Point {
  return { x: attributes.length(x, 'x') ?? 0, y: attributes.length(y, 'y') ?? 0 };
}

function pointsOf(attributes: Attributes): Point[] {
  const { numbers, isValid } = parseNumberList(attributes.text('points') ?? '');
  if (!isValid) return attributes.reject('points') ?? [];
  if (numbers.length % 2 === 1) attributes.reject('points', UP_TO_ERROR);
  return Array.from({ length: numbers.length >> 1 }, (_, i) => ({ x: numbers[2 * i]!, y: numbers[2 * i + 1]! }));
}

/** A radius that is `auto` takes the other's value. */
function radiiOf(attributes: Attributes): Point {
  const [x, y] = [attributes.geometry('rx', 'x'), attributes.geometry('ry', 'y')];
  return { x: x ?? y ?? 0, y: y ?? x ?? 0 };
}

function rectangleOf(attributes: Attributes): ShapeContent {
  const box = areaOf(attributes);
  if (isEmpty(box)) return notRendered(box);
  const wanted = radiiOf(attributes);
  const radius = { x: Math.min(wanted.x, box.width / 2), y: Math.min(wanted.y, box.height / 2) };
  if (!(radius.x > 0 && radius.y > 0)) {
    return { kind: 'shape', objectBox: box, path: polygonPath(corners(box)), rectangle: rectShape(box) };
  }
  const radii = evenRadii(radius.x, radius.y);
  return { kind: 'shape', objectBox: box, path: roundedRectPath(box, radii), rectangle: rectShape(box, radii) };
}

/** Clockwise from three o'clock, which is where dashes start. */
function ellipseOf(attributes: Attributes, radius: Point): ShapeContent {
  const [x, y] = [attributes.geometry('cx', 'x') ?? 0, attributes.geometry('cy', 'y') ?? 0];
  const box = rect(x - radius.x, y - radius.y, 2 * radius.x, 2 * radius.y);
  if (isEmpty(box)) return notRendered(box);
  const [topLeft, topRight, bottomRight, bottomLeft] = corners(box) as [Point, Point, Point, Point];
  const [east, south] = [
    { x: topRight.x, y },
    { x, y: bottomLeft.y },
  ];
  const [west, north] = [
    { x: box.x, y },
    { x, y: box.y },
  ];
  const path: Path = [
    { kind: 'move', to: east },
    quarterEllipse(east, bottomRight, south),
    quarterEllipse(south, bottomLeft, west),
    quarterEllipse(west, topLeft, north),
    quarterEllipse(north, topRight, east),
    { kind: 'close' },
  ];
  return { kind: 'shape', objectBox: box, path, rectangle: rectShape(box, evenRadii(radius.x, radius.y)) };
}

/** The outline of the shape that an `offset-path` refers to, in that shape's own user space. */
export function referencedPath(url: string, from: Element, viewport: Size, document: SvgDocument): Path | undefined {
  const shape = document.resolve(url, from, 'path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon');
  return shape && shapeOf(document.attributesOf(shape, viewport))?.path;
}
