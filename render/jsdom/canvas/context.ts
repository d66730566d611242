// HTML §4.12.5.1. Skia's context does the drawing. This one reads colours, fonts and images as the page does.
import { Image, ImageData, type SKRSContext2D } from '@napi-rs/canvas';
import { scaling } from '../../../engine/geometry/matrix.ts';
import { BoundedCache } from '../../../engine/host/cache.ts';
import type { FontDescription } from '../../../engine/host/fonts.ts';
import { BLACK, parseColor, serializeColor, TRANSPARENT, type Color } from '../../../engine/syntax/color.ts';
import { parseAll } from '../../../engine/syntax/stream.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../../engine/syntax/units.ts';
import type { LoadedImage } from '../../resources/images.ts';
import type { Pixels } from '../../resources/raster/raster-image.ts';
import { SkiaPainter } from '../../skia/painter.ts';
import { cssColor } from '../../skia/styles.ts';
import { checkCanvasSize, Surface } from '../../skia/surface.ts';
import type { Attachment } from '../attachment.ts';
import { DEFAULT_FONT, parseFont, serializeFont } from '../loading/font-shorthand.ts';
import { naturalSizeOf } from '../loading/images.ts';
import type { Bitmap } from './bitmap.ts';
import { PreparedText, type TextStyle } from './text.ts';

const SKIA_METHODS =
  `arc arcTo beginPath bezierCurveTo clearRect clip closePath ellipse fill fillRect getContextAttributes
  getLineDash isContextLost isPointInPath isPointInStroke lineTo moveTo putImageData quadraticCurveTo rect resetTransform
  rotate roundRect scale setLineDash setTransform stroke strokeRect transform translate`.split(/\s+/);
const SKIA_PROPERTIES = `filter globalAlpha globalCompositeOperation imageSmoothingEnabled imageSmoothingQuality lineCap
  lineDashOffset lineJoin lineWidth miterLimit shadowBlur shadowOffsetX shadowOffsetY`.split(/\s+/);
/** What each attribute of the text takes. Another value is ignored. */
const TEXT_VALUES = {
  textAlign: /^(start|end|left|right|center)$/,
  textBaseline: /^(top|hanging|middle|alphabetic|ideographic|bottom)$/,
  direction: /^(ltr|rtl|inherit)$/,
  letterSpacing: /^-?\d*\.?\d+(px|em)$/,
  wordSpacing: /^-?\d*\.?\d+(px|em)$/,
};
const MOST_CACHED = 256;
/** An SVG image is drawn no finer than this many times its natural size. */
const MOST_MAGNIFICATION = 8;

type SkiaBrush = Exclude<SKRSContext2D['fillStyle'], string>;
const SKIA = Symbol('skia');

type ContextClasses = Record<'CanvasGradient' | 'CanvasPattern', { readonly prototype: object }> & {
  CanvasRenderingContext2D: new (canvas: object, bitmap: Bitmap) => object;
};

function readColor(text: string): Color | undefined {
  const color = parseAll(tokenize(text), parseColor)?.(DEFAULT_UNIT_CONTEXT);
  return color === 'currentcolor' ? BLACK : color;
}

/** `imageOf` gives what a `CanvasImageSource` shows, or nothing if that has not loaded. */
export function contextClasses(attachment: Attachment, imageOf: (source: unknown) => LoadedImage | undefined) {
  const { window, host } = attachment;
  const fonts = new BoundedCache<string, FontDescription | undefined>(MOST_CACHED);
  // As in a browser, naming a web font starts to load it, and what is drawn before it comes has another.
  const load = (font: FontDescription | undefined): FontDescription | undefined => {
    if (font && host.fonts.declaredFaces.some((face) => face.load)) {
      attachment.after(host.fonts.loadFor([[font, ' ']]), (isNew) => isNew && attachment.pipeline.forgetStyles());
    }
    return font;
  };
  const fontOf = (text: string) => fonts.get(text) ?? fonts.add(text, load(parseFont(text, host)));

  class CanvasBrush {
    readonly [SKIA]: SkiaBrush;

    constructor(brush: SkiaBrush) {
      this[SKIA] = brush;
    }
  }

  class CanvasGradient extends CanvasBrush {
    addColorStop(offset: number, text: string): void {
      const color = readColor(String(text));
      if (!(offset >= 0 && offset <= 1)) throw new window.DOMException(`${offset} is not in 0-1.`, 'IndexSizeError');
      if (!color) throw new window.DOMException(`${text} is not a colour.`, 'SyntaxError');
      (this[SKIA] as globalThis.CanvasGradient).addColorStop(Number(offset), cssColor(color));
    }
  }

  class CanvasPattern extends CanvasBrush {
    setTransform(matrix?: DOMMatrixInit): void {
      const { a, b, c, d, e, f } = window.DOMMatrix.fromMatrix(matrix);
      (this[SKIA] as globalThis.CanvasPattern).setTransform({ a, b, c, d, e, f });
    }
  }

  /** The part of the drawing state that Skia does not keep for us. */
  type State = TextStyle & Record<'fillStyle' | 'strokeStyle' | 'shadowColor', Color | CanvasBrush>;
  const initialState = (): State => ({
    fillStyle: BLACK,
    strokeStyle: BLACK,
    shadowColor: TRANSPARENT,
    font: fontOf(DEFAULT_FONT)!,
    textAlign: 'start',
    textBaseline: 'alphabetic',
    direction: 'inherit',
    letterSpacing: '0px',
    wordSpacing: '0px',
  });

  /** The pixels of an image, `scale` times as fine where it has no pixels of its own. */
  const pixelsOf = (image: LoadedImage, scale: number): Pixels => {
    // A large image is not kept decoded, and a script cannot wait for it.
    if (image.kind === 'raster') return (image.whole ??= Object.assign(new Image(), { src: image.file.bytes }));
    const { width, height } = naturalSizeOf(image);
    const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
    const painter = new SkiaPainter(host);
    const surface = Surface.offscreen(size, { matrix: scaling(size.width / width, size.height / height) }, painter);
    painter.paint(image.displayList({ width, height }), surface);
    return surface.context.canvas;
  };

  class CanvasRenderingContext2D {
    readonly #canvas: object;
    readonly #bitmap: Bitmap;
    #generation = 0;
    #states: State[] = [];

    constructor(canvas: object, bitmap: Bitmap) {
      this.#canvas = canvas;
      this.#bitmap = bitmap;
    }

    get #skia(): SKRSContext2D {
      const { context, generation } = this.#bitmap;
      if (generation !== this.#generation) [this.#generation, this.#states] = [generation, [initialState()]];
      return context;
    }

    get #state(): State {
      return this.#skia && this.#states.at(-1)!;
    }

    get canvas(): object {
      return this.#canvas;
    }

    get font(): string {
      return serializeFont(this.#state.font);
    }

    set font(text: string) {
      this.#state.font = fontOf(String(text)) ?? this.#state.font;
    }

    save(): void {
      this.#skia.save();
      this.#states.push({ ...this.#state });
    }

    restore(): void {
      this.#skia.restore();
      if (this.#states.length > 1) this.#states.pop();
    }

    reset(): void {
      this.#skia.reset();
      this.#states = [initialState()];
    }

    getTransform(): DOMMatrix {
      const { a, b, c, d, e, f } = this.#skia.getTransform();
      return new window.DOMMatrix([a, b, c, d, e, f]);
    }

    createLinearGradient(...args: Parameters<SKRSContext2D['createLinearGradient']>): CanvasGradient {
      return new CanvasGradient(this.#skia.createLinearGradient(...args));
    }

    createRadialGradient(...args: Parameters<SKRSContext2D['createRadialGradient']>): CanvasGradient {
      return new CanvasGradient(this.#skia.createRadialGradient(...args));
    }

    createConicGradient(...args: Parameters<SKRSContext2D['createConicGradient']>): CanvasGradient {
      return new CanvasGradient(this.#skia.createConicGradient(...args));
    }

    createPattern(source: unknown, repetition: 'repeat' | null): CanvasPattern | null {
      const image = imageOf(source);
      const pattern = image && this.#skia.createPattern(pixelsOf(image, 1), repetition);
      return pattern ? new CanvasPattern(pattern) : null;
    }

    drawImage(source: unknown, ...numbers: number[]): void {
      const image = imageOf(source);
      if (!image) return;
      const { width, height } = naturalSizeOf(image);
      const [sx, sy, sw, sh] = numbers.length >= 8 ? numbers.splice(0, 4) : [0, 0, width, height];
      const [x, y, w = width, h = height] = numbers;
      const { a, b } = this.#skia.getTransform();
      const pixels = pixelsOf(image, Math.min(MOST_MAGNIFICATION, Math.abs((Math.hypot(a, b) * w) / sw!) || 1));
      const [across, down] = [pixels.width / width, pixels.height / height];
      this.#skia.drawImage(pixels, sx! * across, sy! * down, sw! * across, sh! * down, x!, y!, w, h);
    }

    createImageData(widthOrData: number | ImageData, height?: number): ImageData {
      const size = typeof widthOrData === 'object' ? widthOrData : { width: widthOrData, height: height! };
      return new ImageData(...this.#checked(size.width, size.height));
    }

    getImageData(x: number, y: number, width: number, height: number): ImageData {
      this.#checked(width, height);
      return this.#skia.getImageData(x, y, width, height) as ImageData;
    }

    measureText(text: string): TextMetrics {
      return new PreparedText(String(text), this.#state, host).measure();
    }

    fillText(text: string, x: number, y: number, maxWidth?: number): void {
      const { fillStyle } = this.#state;
      this.#drawText(fillStyle instanceof CanvasBrush ? 'fill' : fillStyle, text, x, y, maxWidth);
    }

    strokeText(text: string, x: number, y: number, maxWidth?: number): void {
      this.#drawText('stroke', text, x, y, maxWidth);
    }

    #drawText(paint: Color | 'fill' | 'stroke', text: string, x: number, y: number, most: number = Infinity): void {
      if (!Number.isFinite(Number(x) + Number(y)) || !(most > 0)) return;
      new PreparedText(String(text), this.#state, host).draw(this.#skia, paint, Number(x), Number(y), most);
    }

    #checked(...sides: [number, number]): [number, number] {
      const [width, height] = sides.map((side) => Math.abs(Math.trunc(side))) as typeof sides;
      if (!width || !height) throw new window.DOMException('The rectangle has no area.', 'IndexSizeError');
      checkCanvasSize({ width, height }, host);
      return [width, height];
    }

    static {
      type Self = CanvasRenderingContext2D;
      const define = (name: string, descriptor: PropertyDescriptor & ThisType<Self>): unknown =>
        Object.defineProperty(this.prototype, name, { ...descriptor, configurable: true });
      const accessor = (name: string, get: (self: Self) => unknown, set: (self: Self, value: never) => void) =>
        define(name, {
          get() {
            return get(this as Self);
          },
          set(value: never) {
            set(this as Self, value);
          },
        });
      for (const name of SKIA_METHODS) {
        function value(this: Self, ...args: unknown[]): unknown {
          const skia = this.#skia;
          return Reflect.apply(Reflect.get(skia, name), skia, args);
        }
        define(name, { value, writable: true });
      }
      for (const name of SKIA_PROPERTIES) {
        accessor(
          name,
          (self) => Reflect.get(self.#skia, name),
          (self, value) => Reflect.set(self.#skia, name, value),
        );
      }
      for (const [name, pattern] of Object.entries(TEXT_VALUES)) {
        accessor(
          name,
          (self) => Reflect.get(self.#state, name),
          (self, value: string) => pattern.test(value) && Reflect.set(self.#state, name, String(value)),
        );
      }
      for (const name of ['fillStyle', 'strokeStyle', 'shadowColor'] as const) {
        const get = (self: Self): unknown => {
          const style = self.#state[name];
          if (style instanceof CanvasBrush) return style;
          return style.a === 1 ? cssColor(style).slice(0, 7) : serializeColor(style);
        };
        accessor(name, get, (self, value: unknown) => {
          const style = value instanceof CanvasBrush && name !== 'shadowColor' ? value : readColor(String(value));
          if (!style) return;
          self.#state[name] = style;
          Reflect.set(self.#skia, name, style instanceof CanvasBrush ? style[SKIA] : cssColor(style));
        });
      }
    }
  }
  return { CanvasRenderingContext2D, CanvasGradient, CanvasPattern } as ContextClasses;
}
