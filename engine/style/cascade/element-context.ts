import type { Element } from '../../dom/nodes.ts';
import { resolveUrl } from '../../dom/urls.ts';
import type { Size } from '../../geometry/rect.ts';
import { Memo } from '../../host/cache.ts';
import type { FontMetrics } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { Color } from '../../syntax/color.ts';
import type { Siblings } from '../../syntax/units.ts';
import { INITIAL_STYLE, type ComputedStyle } from '../computed-style.ts';
import { describeFont, lineHeightOf } from '../font.ts';
import { usesDarkScheme } from '../properties/color.ts';
import type { ComputeContext } from '../property.ts';
import type { Medium } from '../sheets/media.ts';
import type { CustomFunction } from '../variables/function-rule.ts';
import type { QueryContainers } from './containers.ts';

/** What all the styles of a document share. */
export interface StyleEnvironment {
  readonly host: Host;
  readonly viewport: Size;
  readonly medium: Medium;
  readonly functions: ReadonlyMap<string, CustomFunction>;
  readonly imageUrls: Set<string>;
  readonly containers: QueryContainers;
  /** What `var()` substitution has worked out. */
  readonly memo: Memo;
  /** For each longhand of the style that is being computed, the layer below which a declaration can still win. */
  readonly ceilings: Int32Array;
  /** 1 for each longhand that has been declared in any style. */
  readonly declared: Uint8Array;
  /** Nothing until it is computed. */
  rootStyle: ComputedStyle | undefined;
}

/** What relative values are relative to. Each of its styles is the parent's, until the element's own is known. */
export class ElementContext implements ComputeContext {
  readonly inherited: ComputedStyle;
  /** For the font, the writing mode and the colour scheme. */
  fontStyle: ComputedStyle;
  /** For the line height and the colour. */
  textStyle: ComputedStyle;
  baseUrl = '';
  siblings: (() => Siblings) | undefined;

  constructor(
    parent: ComputedStyle,
    readonly environment: StyleEnvironment,
    readonly nearestContainer?: Element,
  ) {
    this.inherited = this.fontStyle = this.textStyle = parent;
  }

  get fontSize(): number {
    return this.fontStyle.fontSize;
  }

  get rootFontSize(): number {
    const root = this.environment.rootStyle ?? this.fontStyle;
    return root.fontSize * (this.zoom / root.effectiveZoom);
  }

  get zoom(): number {
    return this.fontStyle.effectiveZoom;
  }

  get viewport(): Size {
    return this.environment.viewport;
  }

  get fontMetrics(): FontMetrics {
    return this.metricsOf(this.fontStyle);
  }

  get lineHeight(): number {
    return lineHeightOf(this.textStyle, this.metricsOf(this.textStyle));
  }

  get root(): ElementContext {
    const { environment } = this;
    return environment.rootStyle ? new ElementContext(environment.rootStyle, environment) : this;
  }

  get isRoot(): boolean {
    return this.inherited.values === INITIAL_STYLE.values;
  }

  get isVertical(): boolean {
    return this.fontStyle.writingMode !== 'horizontal-tb';
  }

  get isDark(): boolean {
    return usesDarkScheme(this.fontStyle, this.environment.host.settings);
  }

  get pixelRatio(): number {
    return this.environment.host.settings.pixelRatio;
  }

  get currentColor(): Color {
    return this.textStyle.color;
  }

  advanceOf(character: string): number | undefined {
    const { writingMode, textOrientation } = this.fontStyle;
    const face = this.environment.host.font(describeFont(this.fontStyle)).primary;
    if (!face.has(character.codePointAt(0)!)) return undefined;
    const standsUp = textOrientation === 'upright' || (textOrientation === 'mixed' && character > '\u2e80');
    return standsUp && writingMode.startsWith('vertical')
      ? face.upright(character).advance
      : face.measure(character, 0);
  }

  containerExtent(axis: keyof Size): number | undefined {
    return this.environment.containers.extent(axis, this.nearestContainer);
  }

  resolveUrl(reference: string): string {
    return reference.startsWith('#') ? reference : (resolveUrl(reference, this.baseUrl) ?? reference);
  }

  requestImage(reference: string): string {
    const url = this.resolveUrl(reference);
    this.environment.imageUrls.add(url);
    return url;
  }

  private metricsOf(style: ComputedStyle): FontMetrics {
    return this.environment.host.font(describeFont(style)).metrics;
  }
}
