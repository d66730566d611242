import type { AnimateOptions } from './animate/options.ts';
import { rethrowAsLimit } from './exhaustion.ts';
import { openPage } from './open.ts';
import { checkOptions, type Bytes, type LoadOptions, type RenderOptions, type Source } from './options.ts';
import { Page } from './page/page.ts';

export { SkewboxError, type ErrorCode } from '../engine/host/errors.ts';
export type { Limits } from '../engine/host/limits.ts';
export type { Warning, WarningCode } from '../engine/host/warnings.ts';
export type { AnimateOptions, AnimationFormat } from './animate/options.ts';
export type { JsxElement } from './elements/element.ts';
export type * from './explain/format.ts';
export type { FontSource, Format, LoadOptions, OutputOptions, RenderOptions, Source } from './options.ts';
export type { InlineStyle, PageElement } from './page/element.ts';
export type { ClientRect } from './page/geometry.ts';
export type { Page, ResolvedStyle } from './page/page.ts';
export type { SvgElement } from './page/svg-element.ts';
export type { SvgMatrix } from './page/svg-matrix.ts';
export type { SVGAnimatedTransformList, SVGTransformList } from './page/svg-transform-list.ts';
export { SVGTransform } from './page/svg-transform.ts';

/** Loads a page with all that it refers to. The page can then be questioned, changed and rendered. */
export async function load(source: Source, options: LoadOptions = {}): Promise<Page> {
  checkOptions(options);
  return new Page(await openPage(source, options).catch(rethrowAsLimit));
}

/** Turns a page into a picture. */
export async function render(source: Source, options: RenderOptions = {}): Promise<Bytes> {
  const page = await load(source, options);
  page.pipeline.mayChange = false;
  return page.render(options);
}

/** Turns a page's animations into a GIF or an APNG, or into one PNG for each frame. */
export function animate(source: Source, options?: AnimateOptions & { format?: 'gif' | 'apng' }): Promise<Bytes>;
export function animate(source: Source, options: AnimateOptions & { format: 'frames' }): Promise<Bytes[]>;
export function animate(source: Source, options: AnimateOptions): Promise<Bytes | Bytes[]>;
export async function animate(source: Source, options: AnimateOptions = {}): Promise<Bytes | Bytes[]> {
  const { renderFilm } = await import('./animate/film.ts');
  return renderFilm(source, options).catch(rethrowAsLimit) as Promise<Bytes | Bytes[]>;
}
