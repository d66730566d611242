import type { Element } from '../dom/nodes.ts';
import { multiply, product, rotation, scaling, translation, type Matrix } from '../geometry/matrix.ts';
import { headingOf } from '../geometry/path.ts';
import { mapPoint } from '../geometry/projection.ts';
import { isEmpty, rect, type Point, type Rect } from '../geometry/rect.ts';
import { parseAngle, parseNumber } from '../syntax/numeric.ts';
import type { DataSegment } from '../syntax/path-data.ts';
import { parseAll } from '../syntax/stream.ts';
import { tokenize } from '../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../syntax/units.ts';
import type { SvgDocument } from './document.ts';
import { createNode, type ShapeContent, type SvgNode } from './nodes.ts';
import { groupOf } from './bounding-boxes.ts';
import { resourceContentOf } from './render-tree.ts';
import { strokeWidthOf } from './stroke.ts';
import { clipsToViewport, establishViewport } from './viewport.ts';

/** A point where segments meet, with the directions, in degrees, in which the path arrives and leaves. */
interface Vertex {
  readonly point: Point;
  incoming: number | undefined;
  outgoing: number | undefined;
}

/** A `<marker>` as a group, whose transform puts it on a vertex. */
type Marker = (vertex: Vertex, isStart: boolean) => SvgNode;

const MARKABLE = new Set(['path', 'line', 'polyline', 'polygon']);

/** SVG 2 §13.7: the markers of a shape, in the order that they are drawn. */
export function markersOf(node: SvgNode<ShapeContent>, document: SvgDocument): SvgNode[] {
  const { markerStart, markerMid, markerEnd } = node.style;
  if ((markerStart === 'none' && markerMid === 'none' && markerEnd === 'none') || !MARKABLE.has(node.element.name)) {
    return [];
  }
  const [start, mid, end] = [markerStart, markerMid, markerEnd].map((reference) => {
    const element = reference === 'none' ? undefined : document.resolve(reference.url, node.element, 'marker');
    return element && markerOf(element, node, document);
  });
  const vertices = verticesOf(node.content.path);
  return vertices.flatMap((vertex, index) => {
    const [isFirst, isLast] = [index === 0, index === vertices.length - 1];
    const markers = [
      isFirst && !isLast && start?.(vertex, true),
      !isFirst && !isLast && mid?.(vertex, false),
      isLast && end?.(vertex, false),
    ];
    return markers.filter((marker) => typeof marker === 'object');
  });
}

function markerOf(element: Element, shape: SvgNode, document: SvgDocument): Marker | undefined {
  const attributes = document.attributesOf(element, shape.viewport);
  const area: Rect = rect(0, 0, attributes.size('markerWidth', 'x') ?? 3, attributes.size('markerHeight', 'y') ?? 3);
  const viewport = establishViewport(area, attributes);
  if (isEmpty(area) || !viewport.isRendered) return undefined;
  const clip = clipsToViewport(attributes.style) ? area : undefined;
  const content = groupOf(resourceContentOf(element, shape.viewport, document), viewport.matrix, clip);

  const isScaled = attributes.keyword('markerUnits', 'strokeWidth', 'userSpaceOnUse') !== 'userSpaceOnUse';
  const reference = { x: attributes.length('refX', 'x') ?? 0, y: attributes.length('refY', 'y') ?? 0 };
  const { x, y } = mapPoint(viewport.matrix, reference);
  const sized = multiply(scaling(isScaled ? strokeWidthOf(shape.style, shape.viewport) : 1), translation(-x, -y));
  const orient = attributes.parsed('orient', parseOrient) ?? 0;
  return (vertex, isStart) => {
    const angle = typeof orient === 'number' ? orient : bisector(vertex) + (isStart && orient !== 'auto' ? 180 : 0);
    const matrix: Matrix = product(translation(vertex.point.x, vertex.point.y), rotation(angle), sized);
    return createNode(attributes, content, { referenceBox: area, matrix });
  };
}

function parseOrient(text: string): number | 'auto' | 'auto-start-reverse' | undefined {
  if (text === 'auto' || text === 'auto-start-reverse') return text;
  return parseAll(tokenize(text), (stream) => parseNumber(stream) ?? parseAngle(stream))?.(DEFAULT_UNIT_CONTEXT);
}

function bisector({ incoming, outgoing }: Vertex): number {
  if (incoming === undefined || outgoing === undefined) return incoming ?? outgoing ?? 0;
  // Where the path turns right back, it counts as turning left.
  const turn = outgoing - incoming;
  return (incoming + outgoing) / 2 + (turn >= 180 || turn < -180 ? 180 : 0);
}

/** From a point to the first of the others that is not the same point. */
function directionTo(from: Point, ...others: Point[]): number | undefined {
  const to = others.find(({ x, y }) => x !== from.x || y !== from.y);
  return to && headingOf(from, to);
}

/** SVG 2 §9.5.1: path directionality. */
function verticesOf(path: readonly DataSegment[]): Vertex[] {
  const vertices: Vertex[] = [];
  let first: Vertex | undefined;
  let current: Point = { x: 0, y: 0 };
  for (const segment of path) {
    const last = vertices.at(-1);
    const to = segment.kind === 'close' ? first!.point : segment.to;
    const vertex: Vertex = { point: to, incoming: undefined, outgoing: undefined };
    if (segment.kind === 'move') first = vertex;
    else {
      const controls = segment.kind === 'curve' ? [segment.control1, segment.control2] : [];
      const arrivesFrom = [current, ...controls].findLast(({ x, y }) => x !== to.x || y !== to.y);
      // A segment of no length goes on in the direction of the one before it.
      if (last!.point === current) last!.outgoing = directionTo(current, ...controls, to) ?? last!.incoming;
      vertex.incoming = arrivesFrom ? directionTo(arrivesFrom, to) : last!.incoming;
    }
    if (segment.kind === 'close') [first!.incoming, vertex.outgoing] = [vertex.incoming, first!.outgoing];
    if (!segment.endsInsideArc) vertices.push(vertex);
    current = to;
  }
  return vertices;
}
