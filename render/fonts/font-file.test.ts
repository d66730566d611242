import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { GlobalFonts } from '@napi-rs/canvas';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readRegularFile } from '../resources/files.ts';
import { FontFile } from './font-file.ts';
import { longs, packFont } from './pack.ts';
import { readDirectories } from './sfnt.ts';
import { FONTS, warningsOf, widthOf } from '../../reftests/testing-fonts.ts';

function collectionOf(...files: string[]): Buffer {
  let start = 12 + 4 * files.length;
  const starts: number[] = [];
  const fonts = files.map((file) => {
    const font = readFileSync(file);
    for (let i = 0, at = 20; i < font.readUInt16BE(4); i++, at += 16) {
      font.writeUInt32BE(font.readUInt32BE(at) + start, at);
    }
    starts.push(start);
    start += font.length;
    return font;
  });
  return Buffer.concat([Buffer.from('ttcf'), longs(0x10000, files.length, ...starts), ...fonts]);
}

describe('a collection', () => {
  const collection = collectionOf(FONTS.sans, FONTS.mono);
  const rule = (fragment: string): string =>
    `<style>@font-face { font-family: own; src: url(data:font/collection;base64,${collection.toString('base64')}${fragment}) }</style>`;

  test('gives each of its fonts to the option fonts', async () => {
    expect(await widthOf('i', 'font-family: own', { fonts: [{ data: collection, family: 'own' }] })).toBeCloseTo(60, 0);
    expect(FontFile.fromBytes(collection).map(({ identity }) => identity.families)).toEqual([['arimo'], ['cousine']]);
  });

  test('gives @font-face its first font, or the one that the fragment names', async () => {
    expect(await widthOf(`${rule('')}i`, 'font-family: own')).toBeCloseTo(22, 0);
    expect(await widthOf(`${rule('#Cousine-Regular')}i`, 'font-family: own')).toBeCloseTo(60, 0);
    expect(await warningsOf(`${rule('#Other')}<p style="font-family: own">i`)).toEqual([
      expect.stringMatching(/no font other. It has .*cousine/),
    ]);
  });
});

test('tables that are packed are read back the same', () => {
  const tables = fc.dictionary(fc.stringMatching(/^[A-Z]{4}$/), fc.uint8Array({ minLength: 1, maxLength: 300 }));
  const survives = (given: Record<string, Uint8Array>, isTransformed: boolean): void => {
    const transform = isTransformed ? { version: 1, originalLength: 1000 } : undefined;
    const entries = Object.entries(given).map(([tag, bytes]) => [tag, Buffer.from(bytes)] as const);
    const [read] = readDirectories(
      packFont(new Map(entries.map(([tag, bytes]) => [tag, { read: () => bytes, transform }]))),
    );
    expect(new Map([...read!].map(([tag, table]) => [tag, table.read()]))).toEqual(new Map(entries));
  };
  fc.assert(fc.property(tables, fc.boolean(), survives), { seed: 1, numRuns: 40 });
});

test('bytes that change are not taken for the font that they were', () => {
  const bytes = readFileSync(FONTS.mono);
  const [before] = FontFile.fromBytes(bytes);
  expect(FontFile.fromBytes(Buffer.from(bytes))[0]).toBe(before);
  bytes[1001]! ^= 1;
  expect(FontFile.fromBytes(bytes)[0]).not.toBe(before);
});

test('a large font is registered once, and its file read once until it changes', async () => {
  const root = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const file = path.join(root, 'own.ttf');
  copyFileSync(FONTS.japanese, file);
  const card = (): Promise<number> =>
    widthOf('<style>@font-face { font-family: own; src: url(own.ttf) }</style>i', 'font-family: own', { root });
  const first = await card();
  const register = vi.spyOn(GlobalFonts, 'register');
  expect(await card()).toBe(first);
  expect(register).not.toHaveBeenCalled();
  expect((await readRegularFile(file)) === (await readRegularFile(file))).toBe(true);
  copyFileSync(FONTS.mono, file);
  expect(await card()).toBeCloseTo(60, 0);
});

test('a font whose tables all lie over one another is refused', () => {
  const font = readFileSync(FONTS.mono);
  for (let i = 0; i < 3; i++) longs(0, font.length).copy(font, 20 + 16 * i);
  expect(() => FontFile.fromBytes(font)).toThrow('its tables overlap');
});

test('a WOFF2 collection gives each of its fonts', () => {
  const single = packFont(readDirectories(readFileSync(FONTS.devanagari))[0]!);
  const count = single.readUInt16BE(12);
  // Each entry of the directory has flags, a tag, and one length or two, each of which ends in a byte below 128.
  let end = 48;
  for (const { transform } of readDirectories(single)[0]!.values()) {
    end += 5;
    for (let lengths = transform ? 2 : 1; lengths > 0;) if (single[end++]! < 128) lengths--;
  }
  const member = Buffer.from([count, 0, 1, 0, 0, ...Array(count).keys()]);
  const collection = Buffer.concat([
    single.subarray(0, end),
    longs(0x10000),
    Buffer.from([2]),
    member,
    member,
    single.subarray(end),
  ]);
  collection.write('ttcf', 4);
  expect(FontFile.fromBytes(collection).map((font) => font.has(0x915) && font.register())).toEqual([true, true]);
});
