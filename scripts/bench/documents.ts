import { readFileSync } from 'node:fs';

/** A document takes the run's index, so that no two runs have the same text. */
export interface BenchDocument {
  readonly width: number;
  readonly height: number;
  readonly html: (run: number) => string;
}

const WORDS =
  'matrix origin canvas layer rotate viewport glyph border stacking context paints every box in order while the overflow grows around it'.split(
    ' ',
  );
const words = (count: number, seed: number): string =>
  Array.from({ length: count }, (_, i) => WORDS[(i * i * 7 + seed * 13 + i) % WORDS.length]).join(' ');
export const times = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => make(i)).join('');
const div = (style: string, inner: string = ''): string => `<div style="display:flex;${style}">${inner}</div>`;
const hue = (i: number): string => `hsl(${(i * 37) % 360}, 70%, 55%)`;
const page = (width: number, height: number, style: string, body: (run: number) => string): BenchDocument => ({
  width,
  height,
  html: (run) => div(`width:${width}px;height:${height}px;box-sizing:border-box;font-family:Arial;${style}`, body(run)),
});

let photo: string | undefined;
/** A JPEG of 1600x900. It is read on first use, so that it is no part of a cold start. */
const photoUrl = (): string =>
  (photo ??= `data:image/jpeg;base64,${readFileSync('scripts/bench/photo.jpg', 'base64')}`);

/** They keep to flexbox and inline styles, the subset that every peer can draw. */
export const DOCUMENTS = {
  card: page(
    1200,
    630,
    'flex-direction:column;justify-content:space-between;padding:70px;background:#0f172a;color:#f8fafc',
    (run) =>
      div('font-size:30px;color:#38bdf8', `Release notes ${run}`) +
      div('font-size:68px;font-weight:700;line-height:1.15', words(9, run)) +
      div(
        'align-items:center;gap:20px;font-size:28px',
        div('width:72px;height:72px;border-radius:36px;background:#f472b6') + div('', words(4, run + 1)),
      ),
  ),
  collage: page(1200, 630, 'position:relative;background-image:linear-gradient(135deg, #4f46e5, #ec4899)', (run) =>
    times(12, (i) =>
      div(
        `position:absolute;left:${40 + (i % 4) * 290}px;top:${30 + Math.floor(i / 4) * 195}px;width:220px;height:150px;flex-direction:column;overflow:hidden;border-radius:16px;background:#fff;box-shadow:0 10px 24px rgba(0,0,0,0.35);transform:rotate(${((i * 7 + run) % 25) - 12}deg) scale(${0.9 + (i % 3) * 0.08})`,
        div(`height:80px;background:${hue(i)}`) + div('padding:10px;font-size:18px;color:#111', words(4, run + i)),
      ),
    ),
  ),
  report: page(1000, 1300, 'flex-direction:column;padding:30px;background:#fff;font-size:14px;color:#222', (run) =>
    times(44, (row) =>
      div(
        `height:27px;align-items:center;border-bottom:1px solid #ddd;background:${row % 2 ? '#f6f8fa' : '#fff'}`,
        times(6, (column) =>
          div(
            `flex:1;padding:0 8px;${column > 2 ? 'justify-content:flex-end' : ''}`,
            column > 2 ? `${(row * 977 + column * 131 + run * 17) % 9973}.50` : words(2, row + column + run),
          ),
        ),
      ),
    ),
  ),
  article: page(
    800,
    1200,
    'flex-direction:column;gap:14px;padding:40px;background:#fff;font-size:16px;line-height:1.4;color:#111',
    (run) => div('font-size:36px;font-weight:700', words(5, run)) + times(10, (i) => div('', words(55, run + i))),
  ),
  swarm: page(800, 600, 'position:relative;background:#fff', (run) =>
    times(500, (i) =>
      div(
        `position:absolute;left:${(i * 53) % 760}px;top:${(i * 97) % 560}px;width:40px;height:40px;background:${hue(i)};transform:rotate(${(i * 11 + run) % 360}deg)`,
        div('width:20px;height:20px;background:#222;transform:translate(10px, 10px) skewX(20deg)'),
      ),
    ),
  ),
  photo: page(
    1200,
    630,
    'position:relative;color:#fff',
    (run) =>
      `<img src="${photoUrl()}" width="1200" height="630" style="position:absolute;left:0;top:0;width:1200px;height:630px;object-fit:cover">` +
      div(
        'position:absolute;left:0;top:0;width:1200px;height:630px;box-sizing:border-box;padding:70px;flex-direction:column;justify-content:flex-end;gap:20px;background-image:linear-gradient(to bottom, rgba(0,0,0,0), rgba(0,0,0,0.8))',
        div('font-size:64px;font-weight:700;line-height:1.15;text-shadow:0 2px 12px rgba(0,0,0,0.6)', words(8, run)) +
          div('font-size:28px', `${words(4, run + 1)} ${run}`),
      ),
  ),
  glow: page(
    1200,
    630,
    'position:relative;align-items:center;justify-content:center;overflow:hidden;background:#0b1020',
    (run) =>
      times(3, (i) =>
        div(
          `position:absolute;left:${i * 380 - 40 + (run % 30)}px;top:${(i % 2) * 260 - 40}px;width:480px;height:420px;border-radius:240px;background:${hue(i * 2 + 5)};filter:blur(80px)`,
        ),
      ) +
      div(
        'width:820px;box-sizing:border-box;padding:50px;flex-direction:column;gap:18px;border-radius:28px;border:1px solid rgba(255,255,255,0.3);background:rgba(15,23,42,0.7);color:#fff;box-shadow:0 30px 80px rgba(0,0,0,0.5);transform:rotate(-3deg)',
        div('font-size:56px;font-weight:700', words(7, run)) + div('font-size:26px;color:#cbd5e1', words(12, run + 1)),
      ),
  ),
};

/** The entries that have one of the names; all of them where none is given. */
export function chosen<T>(all: Record<string, T>, names: readonly string[]): [string, T][] {
  const unknown = names.find((name) => !Object.hasOwn(all, name));
  if (unknown) throw new Error(`There is no ${unknown}. There are ${Object.keys(all).join(', ')}.`);
  return Object.entries(all).filter(([name]) => names.length === 0 || names.includes(name));
}
