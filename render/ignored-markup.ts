import type { DisplayList } from '../engine/display/display-list.ts';
import { isHtml, type Document, type Element } from '../engine/dom/nodes.ts';
import { shadowIncludingElements } from '../engine/dom/shadow.ts';
import type { PageHost } from './host.ts';

const EXECUTABLE_TYPE = /^(?:|module|.*(?:java|ecma)script)$/i;
const TAILWIND = /cdn\.tailwindcss\.com|@tailwindcss\/browser/;

function consequenceOf({ attributes }: Element, isBlank: boolean, hasTailwind: boolean): string | undefined {
  if (!EXECUTABLE_TYPE.test(attributes.get('type')?.trim() ?? '')) return undefined;
  if (TAILWIND.test(attributes.get('src') ?? '')) {
    return hasTailwind ? undefined : "Tailwind's classes have no effect. Set the option tailwind";
  }
  return isBlank ? 'the page is blank. Pass the HTML that it would make' : undefined;
}

/** Warns of what a browser would have drawn. Most scripts change little, so only the first that plainly would counts. */
export function warnOfIgnoredMarkup(
  document: Document,
  items: DisplayList,
  host: PageHost,
  advice: string = 'or for a page that you trust give the option scripts',
): void {
  const isBlank = items.every(({ step }) => step === 'canvas');
  let isScriptSettled = host.options.scripts;
  for (const element of shadowIncludingElements(document.root)) {
    if (element.name === 'template' && element.attributes.has('shadowrootmode')) {
      const message =
        'This <template> is not drawn. A shadow root needs HTML, the mode open or closed, and a parent that can be a host and has none yet, such as a <div>.';
      host.warn({ code: 'UNSUPPORTED_ELEMENT', message, ...document.locate(element) });
    }
    if (isHtml(element, 'frameset')) {
      const message = 'The frames of a <frameset> are not drawn. Render their pages one by one, or use <iframe>.';
      host.warn({ code: 'UNSUPPORTED_ELEMENT', message, ...document.locate(element) });
    }
    if (host.tailwind && isHtml(element, 'style') && element.attributes.get('type') === 'text/tailwindcss') {
      const message = 'This <style> is not read. Give its text as the option tailwind.';
      host.warn({ code: 'UNSUPPORTED_ELEMENT', message, ...document.locate(element) });
    }
    const consequence =
      element.name === 'script' && !isScriptSettled && consequenceOf(element, isBlank, Boolean(host.tailwind));
    if (!consequence) continue;
    isScriptSettled = true;
    const message = `This script is not run, so ${consequence}, ${advice}.`;
    host.warn({ code: 'SCRIPT_IGNORED', message, ...document.locate(element) });
  }
}
