import { createHash } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { writeWhole } from '../../render/resources/files.ts';
import { scriptPage, type ScriptPage } from '../../render/script-page.ts';
import { betweenRenderers, drawDifference } from '../runner/compare.ts';
import type { Judgement } from '../runner/judge.ts';
import { firstDifferent, type Picture } from '../runner/picture.ts';
import { toPng } from '../runner/png.ts';
import type { ReftestRun } from '../runner/reftest.ts';
import { PICTURES, RECEIVER, type Counterpart, type ReportData, type TestPictures } from './data.ts';

const PAGE: ScriptPage = {
  title: 'Reftest report',
  script: 'report/page.js',
  styles: 'report/styles.css',
  noscript: 'This report needs JavaScript.',
  reaches: 'files',
};
const HASH_LENGTH = 20;
const PICTURE_FILE = new RegExp(`^([0-9a-f]{${HASH_LENGTH}})\\.(png|js)$`);

/** A folder with `index.html` and its pictures. Pictures are written as tests end, so that none is held in memory. */
export class HtmlReport {
  private readonly folder: string;
  private readonly tests = new Map<string, TestPictures>();
  private readonly saved = new Map<string, Promise<void>>();

  constructor(folder: string) {
    this.folder = folder;
  }

  async addPictures(name: string, { picture, compared }: Judgement, inBrowser: Picture | undefined): Promise<void> {
    if (!picture) return void this.tests.set(name, { references: [] });
    const isComparable = inBrowser?.width === picture.width && inBrowser.height === picture.height;
    this.tests.set(name, {
      test: await this.save(picture),
      references: await Promise.all(compared.map(({ drawn }) => this.saveCounterpart(picture, drawn.picture))),
      browser: isComparable ? await this.saveCounterpart(picture, inBrowser, true) : undefined,
    });
  }

  async write(run: ReftestRun): Promise<void> {
    const results = run.results.map((result) => ({ ...result, pictures: this.tests.get(result.name)! }));
    // The root is left out: a report is passed around, and should not tell of the machine that made it.
    const { ok, counts, startTime, endTime } = run;
    const data: ReportData = { ok, counts, startTime, endTime, results };
    await writeWhole(path.join(this.folder, 'index.html'), await scriptPage(PAGE, JSON.stringify(data)));
    await this.removeUnused(results.map(({ pictures }) => pictures));
  }

  private async saveCounterpart(test: Picture, other: Picture, isBrowser = false): Promise<Counterpart> {
    const first = firstDifferent(test, other);
    const sensitivity = first && isBrowser ? betweenRenderers(test, other) : undefined;
    const difference = first && (await this.save(drawDifference(test, other, sensitivity)));
    return { picture: await this.save(other), difference, firstDifferent: first };
  }

  private async save(picture: Picture): Promise<string> {
    const hash = createHash('sha1').update(`${picture.width}`).update(picture.runs).digest('hex').slice(0, HASH_LENGTH);
    if (!this.saved.has(hash)) this.saved.set(hash, this.writePicture(hash, picture));
    await this.saved.get(hash);
    return hash;
  }

  private async writePicture(hash: string, picture: Picture): Promise<void> {
    const png = await toPng(picture);
    const stem = path.join(this.folder, PICTURES, hash);
    await writeWhole(`${stem}.png`, png);
    await writeWhole(`${stem}.js`, `${RECEIVER}('${hash}', 'data:image/png;base64,${png.toString('base64')}');\n`);
  }

  /** Clears away the pictures of earlier runs, and nothing else that the folder holds. */
  private async removeUnused(tests: readonly TestPictures[]): Promise<void> {
    const used = new Set(tests.flatMap(hashesIn));
    const folder = path.join(this.folder, PICTURES);
    for (const file of await readdir(folder).catch(() => [])) {
      const hash = PICTURE_FILE.exec(file)?.[1];
      if (!hash || used.has(hash)) continue;
      this.saved.delete(hash);
      await rm(path.join(folder, file), { force: true });
    }
  }
}

function hashesIn({ test, references, browser }: TestPictures): (string | undefined)[] {
  return [test, ...[...references, browser].flatMap((other) => [other?.picture, other?.difference])];
}
