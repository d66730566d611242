import type { Element } from '../../engine/dom/nodes.ts';
import { snapRect } from '../../engine/geometry/rect.ts';
import { boxesOf } from '../../engine/query/boxes.ts';
import { contentBoxOf } from '../../engine/scene/scene.ts';
import type { Pipeline } from '../pipeline.ts';
import type { LoadedImage } from '../resources/images.ts';
import { Frame } from './frame.ts';
import { referenceOf, srcdocOf } from './navigate.ts';

/** What an element shows, as long as its `source` stays the same. */
interface Embedded {
  readonly source: string;
  readonly arrival: Promise<unknown>;
  content: LoadedImage | undefined;
}

function sourceOf(element: Element): string {
  const srcdoc = srcdocOf(element);
  return srcdoc === undefined ? `src ${referenceOf(element)}` : `srcdoc ${srcdoc}`;
}

/** What the `<iframe>`, `<object>` and `<embed>` elements of one page show. */
export class Frames {
  private readonly pipeline: Pipeline;
  private embedded = new Map<Element, Embedded>();

  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline;
    pipeline.host.embedded = (element) => this.currentOf(element)?.content;
  }

  /** A frame's page depends on its size, so this lays out the page around it. Its fonts and images must have come. */
  async load(elements: readonly Element[]): Promise<void> {
    this.embedded = new Map(elements.map((element) => [element, this.currentOf(element) ?? this.embed(element)]));
    const all = [...this.embedded];
    await Promise.all(all.map(([, { arrival }]) => arrival));
    const loads = all.map(async ([element, { content }]) => {
      const [box] = content instanceof Frame ? boxesOf(element, this.pipeline.scene) : [];
      const size = box && snapRect(contentBoxOf(box));
      if (content instanceof Frame && size && size.width > 0 && size.height > 0) await content.load(size);
    });
    await Promise.all(loads);
  }

  private currentOf(element: Element): Embedded | undefined {
    const known = this.embedded.get(element);
    return known?.source === sourceOf(element) ? known : undefined;
  }

  private embed(element: Element): Embedded {
    const { pipeline } = this;
    const found = element.name === 'iframe' ? new Frame(element, pipeline) : Frame.forObject(element, pipeline);
    const arrival = Promise.resolve(found).then((content) => {
      embedded.content = content;
      pipeline.forgetLayout();
    });
    const embedded: Embedded = { source: sourceOf(element), arrival, content: undefined };
    return embedded;
  }
}
