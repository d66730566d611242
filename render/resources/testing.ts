import { load, type LoadOptions, type Source } from '../index.ts';

export const SHEET = 'html { order: 7 }';
export const link = (href: string | URL): string => `<link rel="stylesheet" href="${href}">`;

/** `'loaded'`, or the code of the warning that says why the sheet was not. */
export async function outcome(source: Source, options?: LoadOptions): Promise<string | undefined> {
  const page = await load(source, options);
  return page.getComputedStyle(page.querySelector('html')!).getPropertyValue('order') === '7'
    ? 'loaded'
    : page.warnings[0]?.code;
}
