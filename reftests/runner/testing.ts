/** Pages for the tests of the runner and its reports. */

/** A square of 10x10 pixels in the corner, after whatever else is given. */
export function square(colour: string, head: string = ''): string {
  return `<!doctype html>${head}<body style="margin: 0"><div style="width: 10px; height: 10px; background: ${colour}"></div>`;
}

export const match = (href: string): string => `<link rel=match href="${href}">`;
export const mismatch = (href: string): string => `<link rel=mismatch href="${href}">`;
export const fuzzy = (content: string): string => `<meta name=fuzzy content="${content}">`;

export const GREEN = '#008000';
export const ONE_LEVEL_OFF = '#008100';
export const REFERENCES = { 'green.html': square(GREEN), 'red.html': square('red'), 'blue.html': square('blue') };
