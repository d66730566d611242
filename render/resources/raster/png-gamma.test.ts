import { crc32 } from 'node:zlib';
import { render } from 'skewbox';
import { expect, test } from 'vitest';
import { pixelsOf } from '../../../reftests/testing.ts';

test('a PNG with a gamma of 1/2.2 keeps its colours', async () => {
  const png = await render('<body style="background: #001">', { width: 1, height: 1 });
  const chunk = Buffer.from('\0\0\0\x04gAMA\0\0\xb1\x8f\0\0\0\0', 'latin1');
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 12)), 12);
  const afterHeader = 33;
  const tagged = Buffer.concat([png.subarray(0, afterHeader), chunk, png.subarray(png.indexOf('PLTE') - 4)]);
  const { at } = await pixelsOf(`<body style="background: url(data:image/png;base64,${tagged.toString('base64')})">`);
  expect(at(0, 0)).toEqual([0, 0, 17, 255]);
});
