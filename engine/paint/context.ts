import { Recorder } from '../display/recorder.ts';
import type { Rect } from '../geometry/rect.ts';
import type { Nesting } from '../resolve/referrer.ts';
import type { ResolvedNode } from '../resolve/resolved.ts';
import type { Scene, SceneBox } from '../scene/scene.ts';
import type { Space } from '../scene/spaces.ts';

/** What the painters of boxes, text and SVG may read. */
export interface PaintContext {
  readonly scene: Scene;
  /** The part of the viewport's space that will be looked at. The canvas background has to cover it. */
  readonly area: Rect;
  /** Whether to record hit regions. */
  readonly isHitTest: boolean;
  readonly nesting: Nesting;
  /** Boxes hold SVG, and a `<foreignObject>` holds boxes again. */
  readonly paintSubscene: (root: SceneBox, recorder: Recorder, context: PaintContext) => void;
}

/** What the painters of SVG hand down. */
export interface SvgPainting {
  readonly context: PaintContext;
  /** The space of the outermost viewport, in which a non-scaling stroke has its width. */
  readonly hostSpace: Space;
  /** Patterns, clip paths, masks, markers and filters hold nodes again. */
  readonly paintNodes: (nodes: readonly ResolvedNode[], recorder: Recorder, painting: SvgPainting) => void;
}
