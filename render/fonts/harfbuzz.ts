import type { Direction } from '../../engine/geometry/logical.ts';
import { BoundedCache } from '../../engine/host/cache.ts';
import type { FontSetting } from '../../engine/host/fonts.ts';
import { packageFile } from '../packages.ts';
import { shapingFont } from './derived.ts';
import type { FontFile } from './font-file.ts';

/**
 * Skia shapes with HarfBuzz too, but keeps the glyphs to itself. This is HarfBuzz's C interface, loaded when a page first
 * needs them. The JavaScript that comes with harfbuzzjs has to be awaited, which layout cannot do.
 */

/** In em, with y downwards. Offsets are from the pen to the start of the glyph's baseline. */
export interface ShapedGlyph {
  readonly id: number;
  /** The offset in the text of the first character that it comes from. */
  readonly cluster: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

interface ShapingRequest {
  readonly direction: Direction;
  readonly language: string;
  readonly features: readonly FontSetting[];
  readonly variations: readonly FontSetting[];
}

type Call = (...values: number[]) => number;
// prettier-ignore
type CallName =
  | 'blob_create' | 'blob_destroy' | 'face_create' | 'face_destroy' | 'font_create' | 'font_destroy' | 'font_set_scale'
  | 'font_set_variations' | 'buffer_create' | 'buffer_destroy' | 'buffer_add_utf16' | 'buffer_set_direction'
  | 'buffer_set_language' | 'buffer_guess_segment_properties' | 'buffer_get_length' | 'buffer_get_glyph_infos'
  | 'buffer_get_glyph_positions' | 'language_from_string' | 'shape';
type Library = Record<`hb_${CallName}` | 'malloc' | 'free' | '__wasm_call_ctors', Call> & {
  memory: WebAssembly.Memory;
};

const DIRECTIONS = { ltr: 4, rtl: 5 };
const WRITABLE = 2;
const EM = 2 ** 16;
const PAGE = 2 ** 16;
/** Of `hb_glyph_info_t` and of `hb_glyph_position_t`, in numbers of 32 bits. */
const RECORD = 5;

interface LoadedFont {
  /** The addresses of the `hb_font_t` and of the bytes that it reads. */
  readonly font: number;
  readonly data: number;
}

let library: Library | undefined;
const loadedFonts = new BoundedCache<string, LoadedFont>(64 * 2 ** 20, (evicted) => {
  for (const { font, data } of evicted) {
    library!.hb_font_destroy(font);
    library!.free(data);
  }
});

function instantiate(): Library {
  const unused = (): void => {};
  const grow = (size: number): number => hb.memory.grow(Math.ceil((size - hb.memory.buffer.byteLength) / PAGE));
  const env = { emscripten_resize_heap: grow, _emscripten_runtime_keepalive_clear: unused, _abort_js: unused };
  const imports = { env: { ...env, _setitimer_js: unused }, wasi_snapshot_preview1: { proc_exit: unused } };
  const module = new WebAssembly.Module(packageFile('harfbuzzjs/dist/harfbuzz.wasm'));
  const hb = new WebAssembly.Instance(module, imports).exports as Library;
  hb.__wasm_call_ctors();
  return hb;
}

function copyIn(hb: Library, bytes: Uint8Array): number {
  const address = hb.malloc(bytes.length);
  new Uint8Array(hb.memory.buffer).set(bytes, address);
  return address;
}

function load(hb: Library, file: FontFile): LoadedFont {
  const known = loadedFonts.get(file.alias);
  if (known) return known;
  const bytes = shapingFont(file.directory);
  const data = copyIn(hb, bytes);
  const blob = hb.hb_blob_create(data, bytes.length, WRITABLE, 0, 0);
  const face = hb.hb_face_create(blob, 0);
  const font = hb.hb_font_create(face);
  hb.hb_face_destroy(face);
  hb.hb_blob_destroy(blob);
  hb.hb_font_set_scale(font, EM, EM);
  return loadedFonts.add(file.alias, { font, data }, Math.max(2 ** 20, bytes.length));
}

/** An array of `hb_feature_t`, each for the whole text, or of `hb_variation_t`. */
function structsOf(settings: readonly FontSetting[], kind: 'features' | 'variations'): Buffer {
  const size = kind === 'features' ? 16 : 8;
  const bytes = Buffer.alloc(size * settings.length);
  settings.forEach(({ tag, value }, index) => {
    const at = index * size;
    bytes.writeUInt32LE(Buffer.from(tag, 'latin1').readUInt32BE(), at);
    if (kind === 'variations') bytes.writeFloatLE(value, at + 4);
    else bytes.fill(0xff, at + 12, at + 16).writeUInt32LE(value >>> 0, at + 4);
  });
  return bytes;
}

/** The glyphs of a text in one script, from left to right. */
export function shapeGlyphs(file: FontFile, text: string, request: ShapingRequest): ShapedGlyph[] {
  const hb = (library ??= instantiate());
  const { direction, language, features, variations } = request;
  const { font } = load(hb, file);
  const addresses: number[] = [];
  const pass = (bytes: Uint8Array): number => addresses[addresses.push(copyIn(hb, bytes)) - 1]!;

  const buffer = hb.hb_buffer_create();
  hb.hb_buffer_add_utf16(buffer, pass(Buffer.from(text, 'utf16le')), text.length, 0, text.length);
  hb.hb_buffer_set_direction(buffer, DIRECTIONS[direction]);
  hb.hb_buffer_set_language(buffer, hb.hb_language_from_string(pass(Buffer.from(language)), language.length));
  hb.hb_buffer_guess_segment_properties(buffer);
  hb.hb_font_set_variations(font, pass(structsOf(variations, 'variations')), variations.length);
  hb.hb_shape(font, buffer, pass(structsOf(features, 'features')), features.length);

  const length = hb.hb_buffer_get_length(buffer);
  const starts = [hb.hb_buffer_get_glyph_infos(buffer, 0), hb.hb_buffer_get_glyph_positions(buffer, 0)];
  const [infos, positions] = starts.map((start) => new Int32Array(hb.memory.buffer, start, RECORD * length));
  const glyphs = Array.from({ length }, (_, index): ShapedGlyph => {
    const at = RECORD * index;
    const em = (field: number): number => positions![at + field]! / EM;
    return { id: infos![at]!, cluster: infos![at + 2]!, advance: em(0), x: em(2), y: -em(3) };
  });
  hb.hb_buffer_destroy(buffer);
  for (const address of addresses) hb.free(address);
  return glyphs;
}
