import { elementsIn, type Element } from '../../engine/dom/nodes.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { compileSelectors } from '../../engine/style/selectors.ts';
import { checkOptions, type OutputOptions } from '../options.ts';
import { renderPicture } from '../output.ts';
import type { Pipeline } from '../pipeline.ts';
import { PageElement } from './element.ts';

/** A loaded page. Whatever the DOM has a name for keeps that name and its behaviour. */
export class Page {
  /** @internal */
  readonly pipeline: Pipeline;

  /** @internal */
  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline;
  }

  /** What was left out of the picture so far, and why. */
  get warnings(): readonly Warning[] {
    return this.pipeline.host.warnings;
  }

  querySelector(selector: string): PageElement | null {
    return this.querySelectorAll(selector)[0] ?? null;
  }

  querySelectorAll(selector: string): PageElement[] {
    const selectors = compileSelectors(selector);
    if (!selectors) throw new SkewboxError('INVALID_SELECTOR', `${selector} is not a valid selector.`);
    const matches = (element: Element): boolean => selectors.some((each) => each.matches(element));
    return elementsIn(this.pipeline.document.root)
      .filter(matches)
      .map((element) => new PageElement(element));
  }

  async render(options: OutputOptions = {}): Promise<Buffer> {
    checkOptions(options);
    this.pipeline.host.restartClock();
    await this.pipeline.loadResources();
    return renderPicture(this.pipeline, options);
  }
}
