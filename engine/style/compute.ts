import { resolveUrl } from '../dom/nodes.ts';
import type { Size } from '../geometry/rect.ts';
import type { FontMetrics } from '../host/fonts.ts';
import type { Host } from '../host/host.ts';
import { adjust } from './adjust.ts';
import { createStyle, defaultValues, type ComputedStyle } from './computed-style.ts';
import type { Declaration } from './declarations.ts';
import { describeFont } from './font.ts';
import type { ComputeContext } from './property.ts';

/** What all the styles of a document share. */
export interface StyleEnvironment {
  readonly host: Host;
  readonly viewport: Size;
  readonly imageUrls: Set<string>;
  rootFontSize: number;
}

class ElementContext implements ComputeContext {
  readonly inherited: ComputedStyle;
  private readonly environment: StyleEnvironment;
  /** Whose font the font-relative units refer to: the parent's, until the element's own is known. */
  fontStyle: ComputedStyle;
  baseUrl = '';

  constructor(parent: ComputedStyle, environment: StyleEnvironment) {
    this.inherited = this.fontStyle = parent;
    this.environment = environment;
  }

  get fontSize(): number {
    return this.fontStyle.fontSize;
  }

  get rootFontSize(): number {
    return this.environment.rootFontSize;
  }

  get viewport(): Size {
    return this.environment.viewport;
  }

  get fontMetrics(): FontMetrics {
    return this.environment.host.font(describeFont(this.fontStyle)).metrics;
  }

  resolveUrl(reference: string): string {
    return reference.startsWith('#') ? reference : (resolveUrl(reference, this.baseUrl) ?? reference);
  }

  requestImage(reference: string): string {
    const url = this.resolveUrl(reference);
    this.environment.imageUrls.add(url);
    return url;
  }
}

/** From declarations in cascade order, the last winning, to computed values. */
export function computeStyle(
  declarations: readonly Declaration[],
  parent: ComputedStyle,
  mustBeBlock: boolean,
  environment: StyleEnvironment,
): ComputedStyle {
  const values = defaultValues(parent);
  const style = createStyle(values, parent.customProperties);
  const context = new ElementContext(parent, environment);
  const apply = ({ longhand, value, source }: Declaration): void => {
    context.baseUrl = source.baseUrl;
    const inherits = value === 'inherit' || (value === 'unset' && longhand.isInherited);
    values[longhand.index] =
      typeof value === 'function' ? value(context) : inherits ? parent.values[longhand.index] : longhand.initial;
  };
  const isFont = ({ longhand }: Declaration): boolean => longhand.name.startsWith('font-');

  for (const declaration of declarations) if (isFont(declaration)) apply(declaration);
  context.fontStyle = style;
  for (const declaration of declarations) if (!isFont(declaration)) apply(declaration);
  adjust(style, values, mustBeBlock);
  return style;
}
