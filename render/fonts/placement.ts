import type { Direction } from '../../engine/geometry/logical.ts';
import { clusterEnd, countWordSeparators } from '../../engine/host/clusters.ts';
import type { ShapeOptions } from '../../engine/host/fonts.ts';
import { glyphCharacter } from './derived.ts';
import type { FontFile } from './font-file.ts';
import { shapeGlyphs, type ShapedGlyph } from './harfbuzz.ts';
import type { Instance } from './instance.ts';

/** A glyph of an indexed font, in px from the left end of its run's baseline. */
export interface PlacedGlyph {
  readonly character: string;
  /** The cluster of the text that it comes from. */
  readonly source: string;
  readonly x: number;
  readonly y: number;
}

export interface Placement {
  readonly glyphs: readonly PlacedGlyph[];
  readonly width: number;
}

/** A font for another script often has Latin letters too, and each script is shaped by rules of its own. */
const SCRIPT_RUN = /\P{L}*(?:\p{sc=Latin}[\p{sc=Latin}\P{L}]*|\P{sc=Latin}+)|\P{L}+/gu;
/** CSS Text §7.2.1: letters that join are not spaced apart. */
const CURSIVE = /[\p{scx=Arabic}\p{sc=Syriac}\p{sc=Mongolian}\p{sc=Nko}\p{sc=Mandaic}]/u;
export const NO_LIGATURES = ['liga', 'clig', 'dlig', 'calt'].map((tag) => ({ tag, value: 0 }));

/** The glyphs of a text, from left to right. Spaced text has no optional ligatures. */
export function shapeText(
  file: FontFile,
  instance: Instance,
  text: string,
  direction: Direction,
  isSpaced: boolean,
): ShapedGlyph[] {
  const features = isSpaced ? [...NO_LIGATURES, ...instance.features] : instance.features;
  const runs = [...text.matchAll(SCRIPT_RUN)].map(({ 0: run, index }) =>
    shapeGlyphs(file, run, { ...instance, direction, features }).map((glyph) => ({
      ...glyph,
      cluster: glyph.cluster + index,
    })),
  );
  return (direction === 'rtl' ? runs.reverse() : runs).flat();
}

/** Sets out those of the glyphs that come from `text`, which starts `start` code units into what was shaped. */
export function placeGlyphs(
  shaped: readonly ShapedGlyph[],
  text: string,
  start: number,
  size: number,
  { letterSpacing, wordSpacing }: ShapeOptions,
): Placement {
  const own = shaped.filter(({ cluster }) => cluster >= start && cluster < start + text.length);
  let pen = 0;
  const glyphs = own.map(({ id, cluster, advance, x, y }, index) => {
    const source = text.slice(cluster - start, clusterEnd(text, cluster - start));
    const placed = { character: glyphCharacter(id), source, x: pen + x * size, y: y * size };
    pen += advance * size;
    if (own[index + 1]?.cluster === cluster) return placed;
    const isSpaced = !CURSIVE.test(source) && !/^\p{Cf}/u.test(source);
    pen += (isSpaced ? letterSpacing : 0) + wordSpacing * countWordSeparators(source);
    return placed;
  });
  return { glyphs, width: pen };
}
