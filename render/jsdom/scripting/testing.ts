import { load, type LoadOptions, type Page } from '../../index.ts';
import { folderWith } from '../../service/testing.ts';

/** Pages for tests. Their scripts tell what they saw with `log`. */
const PREAMBLE = `<!doctype html><script>const seen = [], log = (...values) => {
  seen.push(...values); document.documentElement.dataset.log = JSON.stringify(seen) }</script>`.replace('\n', '');

export async function runPage(
  html: string,
  files: Record<string, string | Uint8Array> = {},
  options: LoadOptions = {},
): Promise<{ page: Page; log: unknown[] }> {
  const file = `${folderWith({ 'page.html': PREAMBLE + html, ...files })}/page.html`;
  const page = await load({ file }, { scripts: true, systemFonts: false, ...options });
  return { page, log: JSON.parse(page.querySelector(':root')!.getAttribute('data-log') ?? '[]') };
}

/** What a page logs. It must give no warning. */
export async function logOf(...args: Parameters<typeof runPage>): Promise<unknown[]> {
  const { page, log } = await runPage(...args);
  if (page.warnings.length > 0) throw new Error(JSON.stringify(page.warnings));
  return log;
}
