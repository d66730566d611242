import { SkewboxError } from '../../engine/host/errors.ts';
import type { PageHost } from '../../render/host.ts';
import { load, type Source } from '../../render/index.ts';
import { pictureSize } from '../../render/output.ts';
import { Page } from '../../render/page/page.ts';
import type { Pipeline } from '../../render/pipeline.ts';
import { answerJobs } from '../../render/service/processes/answer.ts';
import type { Drawing, DrawJob, Drawn, Visit } from './drawings.ts';
import { packPicture } from './picture.ts';
import { isPaged, needOfScript } from './script.ts';
import { pathOf, queryOf } from './urls.ts';

/** The entry script of the processes that draw tests and references. */

async function draw({ url, options: given, isHarness }: DrawJob): Promise<Drawing> {
  const start = performance.now();
  // Working in the root has warnings name a page as they name its style sheets: by the path from there.
  process.chdir(given.root);
  const { scale, scripts, ...rest } = given;
  const [source, options] = [sourceAt(url), { ...rest, root: '.' }];
  const visit = ({ warnings, loader }: PageHost): Visit => ({
    warnings,
    resources: loader.addresses,
    durationMs: performance.now() - start,
  });
  const picture = async (pipeline: Pipeline): Promise<Drawn> => {
    const { width, height } = pictureSize(pipeline.viewport, { scale });
    const pixels = await new Page(pipeline).render({ format: 'raw', scale });
    return { picture: packPicture(pixels, width, height), ...visit(pipeline.host) };
  };

  // Most references have no script, and are drawn much sooner without a window.
  if (!isHarness) {
    const { pipeline } = await load(source, options);
    const need = needOfScript(pipeline.document.root);
    if (isPaged(pipeline.document.root)) return { verdict: { status: 'SKIP', message: 'is laid out in pages.' } };
    if (!need) return picture(pipeline);
    if (!scripts) return { verdict: { status: 'SKIP', message: `${need}. The option scripts runs it.` } };
  }
  const { readPage, runHarness, runReftest } = await import('./scripted.ts');
  const page = (await readPage(source, { ...options, scripts }))(queryOf(url));
  try {
    if (isHarness) return { ...(await runHarness(page)), ...visit(page.host) };
    const verdict = await runReftest(page, options.time);
    return verdict ? { verdict, ...visit(page.host) } : await picture(await page.loadResources());
  } finally {
    page.close();
  }
}

function sourceAt(url: string): Source {
  if (url === 'about:blank') return '';
  if (url.startsWith('data:')) return new URL(url);
  const file = pathOf(url);
  if (file !== undefined) return { file };
  throw new SkewboxError('ACCESS_DENIED', 'Only files under the root, data: URLs and about:blank are drawn.');
}

answerJobs(draw);
