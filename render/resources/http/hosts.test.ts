import { describe, expect, test } from 'vitest';
import { HostPolicy, namesHost } from './hosts.ts';

describe('the host policy, which opens no connection', () => {
  const url = new URL('https://cdn.assets.test/');

  test.each([
    ['cdn.assets.test', true],
    ['CDN.assets.test:443', true],
    ['*.assets.test', true],
    ['*', true],
    ['*:443', true],
    ['*:80', false],
    ['assets.test', false],
    ['*.sets.test', false],
    ['cdn.assets.test:80', false],
  ])('%s allows cdn.assets.test: %s', (entry, expected) => {
    expect(new HostPolicy([entry]).allowsHost(url)).toBe(expected);
  });

  test.each(['127.0.0.2', '::1', '::ffff:127.0.0.1', '10.0.0.1', 'fe80::1', '0.0.0.0', '::7f00:1'])(
    '%s is private',
    (address) => {
      expect(new HostPolicy(['cdn.assets.test']).allowsAddress(address, url)).toBe(false);
      expect(new HostPolicy(['*']).allowsAddress(address, url)).toBe(false);
      expect(new HostPolicy([address]).allowsAddress(address, url)).toBe(true);
    },
  );

  test.each([
    ['cdn.assets.test', true],
    ['*.assets.test:8080', true],
    ['localhost', false],
    ['127.0.0.1', false],
    ['0x7f.1', false],
    ['::1', false],
  ])('* covers the entry %s: %s', (entry, expected) => {
    expect(new HostPolicy(['*']).covers(entry)).toBe(expected);
    expect(new HostPolicy(['*:443', '*.test']).covers(entry)).toBe(false);
  });

  test('a key of headers that says https: is for https: alone', () => {
    const plain = new URL('http://cdn.assets.test/');
    expect([url, plain].map((each) => namesHost('https://cdn.assets.test', each))).toEqual([true, false]);
  });
});
