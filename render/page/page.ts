import { isSvg, type Element } from '../../engine/dom/nodes.ts';
import { retarget } from '../../engine/dom/shadow.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { elementFromPoint } from '../../engine/query/hit-test.ts';
import { resolvedValue } from '../../engine/query/resolved-values.ts';
import { rethrowAsLimit, withinLimits } from '../exhaustion.ts';
import type { ExplainOptions, Explanation } from '../explain/format.ts';
import { checkOptions, type Bytes, type OutputOptions } from '../options.ts';
import { renderPicture } from '../output.ts';
import type { Pipeline } from '../pipeline.ts';
import { SheetLoader } from '../resources/sheets.ts';
import { argumentError, toCoordinate, toText } from './arguments.ts';
import { PageElement } from './element.ts';
import { selectAll } from './select.ts';
import { SvgElement } from './svg-element.ts';

/** What `getComputedStyle()` gives. It is live: each question is answered from the page as it is then. */
export interface ResolvedStyle {
  getPropertyValue(name: string): string;
}

/** A loaded page. Whatever the DOM has a name for keeps that name and its behaviour. */
export class Page {
  /** @internal */
  readonly pipeline: Pipeline;
  private readonly elements = new Map<Element, PageElement>();

  /** @internal */
  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline;
  }

  /** What was left out of the picture so far, and why. */
  get warnings(): readonly Warning[] {
    return this.pipeline.host.warnings;
  }

  querySelector<E extends PageElement = PageElement>(selector: string): E | null {
    const [first] = selectAll(selector, this.pipeline);
    return first ? (this.wrap(first) as E) : null;
  }

  querySelectorAll<E extends PageElement = PageElement>(selector: string): E[] {
    return selectAll(selector, this.pipeline).map((element) => this.wrap(element) as E);
  }

  getComputedStyle(element: PageElement): ResolvedStyle {
    if (!(element instanceof PageElement)) throw argumentError('an element', element);
    const getPropertyValue = (name: string): string => {
      const { node, scene } = element;
      return withinLimits(() => resolvedValue({ element: node }, toText(name), { styles: scene.styles, scene }));
    };
    return { getPropertyValue };
  }

  /** The topmost element at a point of the viewport, following transforms and clips. */
  elementFromPoint(x: number, y: number): PageElement | null {
    this.pipeline.host.restartClock();
    const point = { x: toCoordinate(x), y: toCoordinate(y) };
    const element = withinLimits(() => elementFromPoint(point, this.pipeline.scene));
    return element ? this.wrap(retarget(element)) : null;
  }

  /** Moves to a moment, in milliseconds on the document's timeline. Changes made from here on happen at that moment. */
  seek(time: number | 'end'): void {
    checkOptions({ time: time ?? NaN });
    this.pipeline.seek(time);
  }

  async render(options: OutputOptions = {}): Promise<Bytes> {
    checkOptions(options);
    this.pipeline.host.restartClock();
    const { pipeline } = this;
    const scale = options.scale ?? pipeline.host.options.scale;
    return this.catchUp()
      .then(() => renderPicture(pipeline, { ...options, scale }) as Promise<Bytes>)
      .catch(rethrowAsLimit);
  }

  /** Why each box is where it is: matrices, containing blocks, stacking and paint order, as plain data. */
  async explain(options: ExplainOptions = {}): Promise<Explanation> {
    checkOptions(options);
    this.pipeline.host.restartClock();
    return Promise.all([import('../explain/explain.ts'), this.catchUp()])
      .then(([{ explain }]) => explain(this.pipeline, options))
      .catch(rethrowAsLimit);
  }

  /** Gets what only a change has asked for: Tailwind's rules for a class, and then images and fonts. */
  private async catchUp(): Promise<void> {
    const { pipeline } = this;
    const { document, viewport, host, sheets } = pipeline;
    if (host.tailwind !== undefined && pipeline.mayChange) {
      const newSheets = await new SheetLoader(document, viewport, host).withNewClasses(sheets);
      if (newSheets) pipeline.setSheets(newSheets);
    }
    await pipeline.loadResources();
  }

  /** One object for each element, so that `===` tells whether two are the same. */
  private wrap(node: Element): PageElement {
    let element = this.elements.get(node);
    if (!element) {
      this.elements.set(node, (element = new (isSvg(node) ? SvgElement : PageElement)(node, this.pipeline)));
    }
    return element;
  }
}
