import type { Warning } from '../../engine/host/warnings.ts';
import type { RenderOptions } from '../options.ts';
import type { ImageResponseFont } from './fonts.ts';

/** Options of `render` that next/og lacks, and that a card may use too. */
const PASSED_ON = [
  'allowHosts',
  'baseUrl',
  'limits',
  'loadResource',
  'root',
  'scale',
  'signal',
  'systemFonts',
] as const;

export interface ImageResponseOptions extends ResponseInit, Pick<RenderOptions, (typeof PASSED_ON)[number]> {
  /** Default: 1200. */
  readonly width?: number;
  /** Default: 630. */
  readonly height?: number;
  /** Default: Geist Regular. */
  readonly fonts?: readonly ImageResponseFont[];
  /** Only `'twemoji'` is honoured. */
  readonly emoji?: 'twemoji' | 'blobmoji' | 'noto' | 'openmoji' | 'fluent' | 'fluentFlat';
  /** Not honoured. */
  readonly debug?: boolean;
  /** Not honoured: Skia draws. */
  readonly renderer?: 'resvg' | 'sharp';
  /** Default: `console.warn`. */
  readonly onWarning?: (warning: Warning) => void;
}

const KNOWN = new Set<string>([
  ...PASSED_ON,
  'width',
  'height',
  'fonts',
  'onWarning',
  'headers',
  'status',
  'statusText',
]);

/** Says why an option is not honoured, where it is not. */
function objectionTo(name: string, value: unknown): string | undefined {
  if (value === undefined || KNOWN.has(name)) return undefined;
  if (name === 'debug') return value ? 'no outlines are drawn. `skewbox explain` shows the boxes of a page' : undefined;
  if (name === 'emoji') {
    return value === 'twemoji'
      ? undefined
      : `emoji are Twemoji, not ${String(value)}. Give another emoji font in fonts`;
  }
  if (name === 'renderer') return 'Skia draws every picture';
  return 'ImageResponse has no such option';
}

export function warnOfIgnoredOptions(options: ImageResponseOptions, warn: (warning: Warning) => void): void {
  const ignore = (name: string, reason: string): void =>
    warn({ code: 'UNSUPPORTED_OPTION', message: `The option ${name} is ignored: ${reason}.` });
  for (const [name, value] of Object.entries(options)) {
    const objection = objectionTo(name, value);
    if (objection) ignore(name, objection);
  }
  for (const { name, lang } of options.fonts ?? []) {
    if (lang !== undefined) ignore(`lang of the font ${name}`, 'fonts are chosen by fontFamily, then in their order');
  }
}

/** As in next/og, the picture is transparent where the card is, and images come from any public host. */
export function toRenderOptions(options: ImageResponseOptions): RenderOptions {
  const { width = 1200, height = 630, allowHosts = ['*'] } = options;
  const passed = Object.fromEntries(PASSED_ON.map((name) => [name, options[name]]));
  return { ...passed, width, height, allowHosts, background: 'transparent' };
}
