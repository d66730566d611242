import { elementsIn, type Document, type Element } from '../engine/dom/nodes.ts';
import type { Host } from '../engine/host/host.ts';
import type { DisplayList } from '../engine/paint/display-list.ts';

const EXECUTABLE_TYPE = /^(?:|module|.*(?:java|ecma)script)$/i;
const TAILWIND = /cdn\.tailwindcss\.com|@tailwindcss\/browser/;

function consequenceOf({ attributes }: Element, isBlank: boolean): string | undefined {
  if (!EXECUTABLE_TYPE.test(attributes.get('type')?.trim() ?? '')) return undefined;
  if (TAILWIND.test(attributes.get('src') ?? '')) {
    return "Tailwind's classes have no effect. Link its built style sheet";
  }
  return isBlank ? 'the page is blank. Pass the HTML that it would make' : undefined;
}

/** Most scripts change little in a picture. This warns of the first that plainly would have. */
export function warnOfScripts(document: Document, items: DisplayList, host: Host): void {
  const isBlank = items.every(({ step }) => step === 'canvas');
  for (const element of elementsIn(document.root)) {
    const consequence = element.name === 'script' && consequenceOf(element, isBlank);
    if (!consequence) continue;
    const message = `This script is not run, so ${consequence}.`;
    return host.warn({ code: 'SCRIPT_IGNORED', message, ...document.locate(element) });
  }
}
