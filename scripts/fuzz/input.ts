import type { LoadOptions, OutputOptions } from '../../render/index.ts';
import { drawDamage, type Damage } from './binaries.ts';
import type { Corpus } from './corpus.ts';
import { drawProperty, drawValue } from './declarations.ts';
import { mutate } from './mutations.ts';
import { Random } from './random.ts';

/** A page and what to do with it. It is plain data, so it can be sent to a child and saved as JSON. */
export interface Input {
  readonly markup: string;
  /** Given as bytes in this encoding, so that the encoding and the syntax are sniffed. */
  readonly encoding?: 'utf8' | 'latin1' | 'utf16le';
  readonly damage?: Damage;
  readonly load: LoadOptions;
  readonly output: OutputOptions;
  /** The properties whose values are asked for. */
  readonly properties: readonly string[];
  readonly isExplained?: boolean;
  /** A declaration to set on the loaded page, and the moment to go on to. Some text and attributes change with it. */
  readonly change?: { readonly property: string; readonly value: string; readonly time: number };
}

const XHTML_START = '<html xmlns="http://www.w3.org/1999/xhtml">';

/** As MHTML, with a sheet in a second part. */
function asArchive(markup: string): string {
  const part = (type: string, name: string, encoding: string, body: string): string =>
    `--b\r\nContent-Type: ${type}\r\nContent-Location: http://a.test/${name}\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${body}\r\n`;
  return [
    'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n',
    part('text/html', '', 'quoted-printable', `<link rel="stylesheet" href="a">${markup}`.replaceAll('=', '=3D')),
    part('text/css', 'a', 'base64', btoa('p { color: red }')),
    '--b--\r\n',
  ].join('');
}

/** The same seed and corpus always give the same input. */
export function drawInput(seed: number, { pages, scenes }: Corpus): Input {
  const random = new Random(seed);
  const rarely = <T>(chance: number, ...values: T[]): T | undefined =>
    random.oneIn(chance) ? random.pick(values) : undefined;

  let markup = random.pick(random.oneIn(5) ? pages : scenes);
  for (let count = 1 + random.below(6); count > 0; count--) markup = mutate(markup, random, random.pick(scenes));
  const isArchive = random.oneIn(40);
  if (isArchive) markup = mutate(asArchive(markup), random, '');
  const encoding = isArchive || markup.startsWith('<?xml') ? 'utf8' : rarely(15, 'utf8' as const, 'latin1', 'utf16le');
  const isWhole = isArchive || /^<[?!]/.test(markup);
  const format = rarely(20, 'png' as const, 'png', 'jpeg', 'webp', 'pdf', 'svg') ?? 'raw';
  const property = drawProperty(random);
  return {
    markup: (isWhole ? '' : random.pick(['<!doctype html>', '<!doctype html>', '', XHTML_START])) + markup,
    encoding,
    damage: random.oneIn(25) ? drawDamage(random) : undefined,
    load: {
      width: rarely(10, 1, 0.3, 33.3) ?? 96,
      height: rarely<number | 'auto'>(10, 1, 'auto') ?? 64,
      time: rarely(2, 0, 250, 500, 1500, 1e15),
      compat: rarely(3, 'browser'),
      scrollbars: rarely(6, 'classic'),
      colorScheme: rarely(10, 'dark'),
      media: rarely(20, 'print'),
      tailwind: rarely(100, true),
      hover: rarely(8, ':root > :last-child > *'),
    },
    output: {
      format,
      palette: format === 'png' ? random.oneIn(2) : undefined,
      scale: rarely(8, 0.01, 0.5, 1.5),
      fullPage: rarely(20, true),
      selector: rarely(25, ':root > :last-child > *'),
      clip: rarely(25, { x: -5, y: 50, width: 30, height: 30 }),
      background: rarely(10, 'transparent'),
    },
    properties: [random.pick(markup.match(/[a-z-]+(?=: )/g) ?? ['transform']), property],
    isExplained: random.oneIn(4),
    change: rarely(4, { property, value: drawValue(property, random), time: random.below(2000) }),
  };
}
