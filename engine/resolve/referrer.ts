import type { Element } from '../dom/nodes.ts';
import { multiply, type Matrix } from '../geometry/matrix.ts';
import { enforceLimit } from '../host/limits.ts';
import type { Scene } from '../scene/scene.ts';
import type { SvgDocument } from '../svg/document.ts';
import type { SvgNode } from '../svg/nodes.ts';
import type { ResolvedNode } from './resolved.ts';

/** Resources may refer to resources. This ends their cycles, and holds what they multiply into within the limits. */
export interface Nesting {
  readonly depth: number;
  /** Those that are being resolved, outermost first. */
  readonly resources: readonly Element[];
  /** How many nodes resources have drawn so far, in the whole picture. */
  readonly copies: { count: number };
}

/** What a node takes from those that lead to it. */
export interface Referrer extends Nesting {
  readonly scene: Scene;
  /** Where its references point. */
  readonly document: SvgDocument;
  /** Resources hold nodes, and nodes use resources. */
  readonly resolveNodes: (nodes: readonly SvgNode[], referrer: Referrer) => ResolvedNode[];
  /** Whose paint `context-fill` and `context-stroke` take, and the matrix into its user space (SVG 2 §13.3). */
  readonly contextElement?: { readonly node: SvgNode; readonly referrer: Referrer; readonly matrix: Matrix };
  /** In a `<clipPath>`, only geometry counts: everything is filled, and opaque. */
  readonly isClipPath?: boolean;
}

/** The same, for content whose coordinates `matrix` maps into the present ones. */
export function transformedBy(matrix: Matrix, referrer: Referrer): Referrer {
  const { contextElement: outer } = referrer;
  return outer ? { ...referrer, contextElement: { ...outer, matrix: multiply(outer.matrix, matrix) } } : referrer;
}

/** Counts nodes that are about to be drawn, one level further in. */
export function countNodes(count: number, { scene: { host }, depth, resources, copies }: Referrer): void {
  host.checkDeadline();
  enforceLimit(host.settings.limits, 'elementDepth', depth + 1);
  if (resources.length > 0) enforceLimit(host.settings.limits, 'nodes', (copies.count += count));
}

/** The referrer for the content of a resource. Nothing where that is part of a cycle. */
export function enterResource(resource: Element, referrer: Referrer): Referrer | undefined {
  if (referrer.resources.includes(resource)) return undefined;
  const inside = { ...referrer, resources: [...referrer.resources, resource], depth: referrer.depth + 1 };
  countNodes(1, inside);
  return inside;
}

/** Enters the `<clipPath>`, `<mask>` or `<filter>` that a URL names, here or in another file. */
export function followUrl(
  url: string,
  from: Element,
  name: string,
  referrer: Referrer,
): { element: Element; inside: Referrer } | undefined {
  const file = referrer.document.fileAt(url);
  const document = file?.has(url, name) ? file : referrer.document;
  const element = document.resolve(document === file ? url.slice(url.indexOf('#')) : url, from, name);
  const inside = element && enterResource(element, { ...referrer, document });
  return inside && { element, inside };
}
