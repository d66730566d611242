import { SkewboxError } from '../../engine/host/errors.ts';
import { load, type Source } from '../../render/index.ts';
import { pictureSize } from '../../render/output.ts';
import { answerJobs } from '../../render/service/processes/answer.ts';
import type { Drawing, DrawJob } from './drawings.ts';
import { packPicture } from './picture.ts';
import { reasonToSkip } from './script.ts';
import { pathOf } from './urls.ts';

/** The entry script of the processes that draw tests and references. */

async function draw({ url, options: { scale, ...options } }: DrawJob): Promise<Drawing> {
  const start = performance.now();
  // Working in the root has warnings name a page as they name its style sheets: by the path from there.
  process.chdir(options.root);
  const page = await load(sourceAt(url), { ...options, root: '.' });
  const { document, host, viewport } = page.pipeline;
  const reason = reasonToSkip(document.root);
  if (reason) return { verdict: { status: 'SKIP', message: `${reason}.` } };
  const { width, height } = pictureSize(viewport, { scale });
  const picture = packPicture(await page.render({ format: 'raw', scale }), width, height);
  return { picture, warnings: page.warnings, resources: host.loader.addresses, durationMs: performance.now() - start };
}

function sourceAt(url: string): Source {
  if (url === 'about:blank') return '';
  if (url.startsWith('data:')) return new URL(url);
  const file = pathOf(url);
  if (file !== undefined) return { file };
  throw new SkewboxError('ACCESS_DENIED', 'Only files under the root, data: URLs and about:blank are drawn.');
}

answerJobs(draw);
