import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { render, type RenderOptions } from '../../render/index.ts';
import { DOCUMENTS } from './documents.ts';
import { printTable, race } from './measure.ts';

const TITLE = 'ブラウザなしで画像を作る方法を、ゼロから学ぶ。「日本語」の組版と文字の幅';

/** The warm cost of the card in a large font, by each way of giving it, next to that of the Latin card. */
export async function reportLanguages(): Promise<void> {
  const file = createRequire(import.meta.url).resolve('noto-sans-jp/400Regular/NotoSansJP_400Regular.ttf');
  const { width, height, html } = DOCUMENTS.card;
  const japanese = (head: string, options: RenderOptions) => (run: number) => {
    const card = html(run).replace(/>[a-z ]+</g, (words) => `>${TITLE.slice(run % 9, (run % 9) + words.length / 2)}<`);
    return render(`<html lang="ja">${head}${card.replace('Arial', 'own')}`, { width, height, ...options });
  };
  const rule = `<style>@font-face { font-family: own; src: url(${path.basename(file)}) }</style>`;
  const cards = {
    Latin: (run: number) => render(html(run), { width, height }),
    'Japanese, `fonts` with a path': japanese('', { fonts: [{ file, family: 'own' }] }),
    'Japanese, `fonts` with bytes': japanese('', { fonts: [{ data: readFileSync(file), family: 'own' }] }),
    'Japanese, `@font-face`': japanese(rule, { root: path.dirname(file) }),
  };
  const times = (await race(Object.values(cards), 48, 12)).map(({ ms }) => ms);
  printTable(
    ['Card', 'Median ms', 'Latin cards'],
    Object.keys(cards).map((name, index) => [name, times[index]!, times[index]! / times[0]!]),
  );
}
