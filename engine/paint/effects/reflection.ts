import { affine, type Matrix } from '../../geometry/matrix.ts';
import type { Rect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import type { Host } from '../../host/host.ts';
import { enforceLimit } from '../../host/limits.ts';
import type { Reflection } from '../../style/properties/effects.ts';
import { resolveLength } from '../../syntax/length.ts';
import { borderEdge } from '../../scene/edges.ts';
import { paintableImage } from '../box/image.ts';
import type { DisplayList, Drawing } from '../../display/display-list.ts';
import type { Recorder } from '../../display/recorder.ts';
import type { SceneBox } from '../../scene/scene.ts';
import { childClip, childSpace, type Clip, type Space } from '../../scene/spaces.ts';

type Paint = (recorder: Recorder) => void;

/** `-webkit-box-reflect`: puts a mirror image under what `paint` records. */
export function withReflection(node: SceneBox, host: Host, paint: Paint): Paint {
  const reflection = node.style.webkitBoxReflect;
  if (reflection === 'none') return paint;
  return (recorder) => {
    const items = recorder.capture(paint);
    const { rect } = borderEdge(node);
    const mirrored = recorder.transformed(mirrorMatrix(reflection, rect));
    const copy = new Copier(recorder, mirrored.space, host).copy(items);
    const image = reflection.mask && paintableImage(reflection.mask, node.style, host);
    if (image) {
      const mask = mirrored.capture((inside) => image.paint(rect, rectShape(rect), inside));
      mirrored.group({ masks: [{ mode: 'alpha', items: mask }] }, (inside) => inside.append(copy));
    } else recorder.append(copy);
    recorder.append(items);
  };
}

function mirrorMatrix({ side, gap }: Reflection, { x, y, width, height }: Rect): Matrix {
  if (side === 'left') return affine(-1, 0, 0, 1, 2 * x - resolveLength(gap, width), 0);
  if (side === 'right') return affine(-1, 0, 0, 1, 2 * (x + width) + resolveLength(gap, width), 0);
  if (side === 'above') return affine(1, 0, 0, -1, 0, 2 * y - resolveLength(gap, height));
  return affine(1, 0, 0, -1, 0, 2 * (y + height) + resolveLength(gap, height));
}

/** Copies items, with the spaces and clips below those of a recorder, into another space. */
class Copier {
  private readonly spaces = new Map<Space, Space>();
  private readonly clips = new Map<Clip, Clip>();
  private count = 0;

  constructor(
    from: Recorder,
    to: Space,
    private readonly host: Host,
  ) {
    this.spaces.set(from.space, to);
    for (let clip = from.clip; clip; clip = clip.parent) this.clips.set(clip, clip);
  }

  copy(items: DisplayList): DisplayList {
    // Each nested reflection doubles the list.
    enforceLimit(this.host.settings.limits, 'nodes', (this.count += items.length));
    return items.flatMap((item) => {
      if (item.drawing.kind === 'hit') return [];
      return {
        ...item,
        drawing: this.drawing(item.drawing),
        space: this.space(item.space),
        clip: this.clip(item.clip),
      };
    });
  }

  private drawing(drawing: Drawing): Drawing {
    if (drawing.kind === 'plane') return { ...drawing, items: this.copy(drawing.items) };
    if (drawing.kind !== 'group') return drawing;
    const { effects, items } = drawing;
    const masks = effects.masks?.map((mask) => ({ ...mask, items: this.copy(mask.items) }));
    return {
      ...drawing,
      effects: { ...effects, masks, clipPath: this.clip(effects.clipPath) },
      items: this.copy(items),
    };
  }

  private space(space: Space): Space {
    const { parent, matrix, paintMatrix, sharesDepth } = space;
    if (parent && !this.spaces.has(space)) {
      this.spaces.set(space, childSpace(this.space(parent), matrix, paintMatrix, sharesDepth));
    }
    return this.spaces.get(space) ?? space;
  }

  private clip(clip: Clip | undefined): Clip | undefined {
    if (clip && !this.clips.has(clip)) {
      this.clips.set(clip, childClip(this.clip(clip.parent), this.space(clip.space), clip.shape));
    }
    return clip && this.clips.get(clip);
  }
}
