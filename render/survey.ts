import { isEmbedder, isMathMl, type Element } from '../engine/dom/nodes.ts';
import { shadowIncludingElements } from '../engine/dom/shadow.ts';
import { imageUrlOf } from '../engine/layout/tree/replaced.ts';
import type { Styles } from '../engine/style/styles.ts';
import type { Frames } from './frames/frames.ts';
import type { Pipeline } from './pipeline.ts';

/** Finds what a page uses, and loads it. Layout cannot wait, so this comes before it. */
export class Survey {
  private frames: Promise<Frames> | undefined;
  /** Styles that need nothing more. Any edit makes new ones. */
  private served: Styles | undefined;

  constructor(private readonly pipeline: Pipeline) {}

  async load(currentStyles: () => Styles, moreImages: readonly string[]): Promise<void> {
    const { pipeline } = this;
    const { host } = pipeline;
    if (this.served && this.served === currentStyles() && moreImages.length === 0) return;
    const elements = shadowIncludingElements(pipeline.document.root);
    if (!host.mathBuilder && elements.some(isMathMl)) {
      host.mathBuilder = (await import('../engine/layout/mathml/build.ts')).buildMathBox;
      pipeline.forgetStyles();
    }

    const styles = currentStyles();
    const urls = new Set([...styles.imageUrls, ...moreImages]);
    const embedders: Element[] = [];
    for (const element of elements) {
      const url = imageUrlOf(element, styles);
      if (url) urls.add(url);
      else if (isEmbedder(element)) embedders.push(element);
    }
    const [hasNewImages, hasNewFonts] = await Promise.all([host.images.load(urls), host.fonts.loadUsedBy(styles)]);
    // Units such as `ex` depend on the fonts, so these reach further back than images do.
    if (hasNewFonts) pipeline.forgetStyles();
    else if (hasNewImages) pipeline.forgetLayout();

    // A frame is a page, which can change by itself.
    if (embedders.length === 0) return void (this.served = styles);
    this.frames ??= import('./frames/frames.ts').then(({ Frames }) => new Frames(pipeline));
    await (await this.frames).load(embedders);
  }
}
