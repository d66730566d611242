/** The element that each run of text is put into, since Satori lays a run out as a box of its own. */
export const TEXT_RUN = 'og-text';

/** Selects the elements whose `style` has a declaration that starts so, or whose `tw` has a class that does. */
const saying = (declaration: string, ...classes: string[]): string =>
  [`[style^="${declaration}"]`, `[style*=" ${declaration}"]`, ...classes.map((name) => `[tw*=":${name}"]`)].join(', ');

const COLUMN = saying('flex-direction: column', 'flex-col');
const HAS_WIDTH = saying('width:', 'w-', 'size-');
const HAS_BOTH_SIDES = `:is(${saying('left:', 'left-', '-left-')}):is(${saying('right:', 'right-', '-right-')}), ${saying('inset', 'inset-')}`;
const LOOSE_ABSOLUTE = `:where(${saying('position: absolute', 'absolute')}):where(:not(img, svg, ${HAS_WIDTH}, ${HAS_BOTH_SIDES}))`;
const BOX = `:where(body *):where(:not(svg *, style, script, ${TEXT_RUN}))`;

/** Satori's defaults, and the habits of its flex layout, as CSS. It is in a layer, so any other rule wins over it. */
export const SATORI_SHEET = `@layer satori {
html, body { height: 100%; margin: 0 }
body {
  display: flex; flex-wrap: wrap; align-items: flex-start; align-content: flex-start; position: relative; overflow: hidden;
  font-synthesis: none; font-kerning: none;
}

/* No tag has the browser's styles. Each is a flex container that holds its absolute children and does not shrink. */
${BOX}:where(:not(img, svg)) { all: unset }
${BOX} {
  display: flex; position: relative; box-sizing: border-box; flex-shrink: 0; min-width: 0; min-height: 0;
  border: 0 solid transparent; background-origin: border-box;
}
${BOX}:where(:not(${saying('display: grid', 'grid')})) { align-content: flex-start }
:where(br) { display: none }
:where(${saying('display: block', 'block')}) > ${BOX} { display: revert }
/* Nothing goes behind its parent. */
:where(:has(> :is(${saying('z-index: -', '-z-')}))) { z-index: 0 }

/* A box with text of its own does shrink, and any box in a row starts no wider than its content needs to wrap. */
:where(:has(> ${TEXT_RUN})) { flex-shrink: 1 }
:where(:not(${COLUMN})) > :where(:not(img, svg, ${HAS_WIDTH})) { flex-basis: fit-content }
/* An absolute box is not narrowed by its offset, and wraps only in a column. */
${LOOSE_ABSOLUTE} { width: max-content }
:where(${COLUMN}) > ${LOOSE_ABSOLUTE} { max-width: 100% }

${TEXT_RUN} { position: relative; flex-shrink: 0; width: fit-content; max-width: 100%; line-height: round(1lh, 1px); paint-order: stroke }
${TEXT_RUN}:only-child { display: block }
:where(${saying('text-overflow: ellipsis', 'truncate', 'text-ellipsis')}) > ${TEXT_RUN} { overflow-x: clip; text-overflow: ellipsis }
:where([style*="line-clamp:"]) { overflow-y: clip }

/* A picture is never stretched, and with no size at all it is as wide as its parent. */
:where(img, svg):where(:not([width])) { width: fit-content }
:where(img, svg):where(:not([height])) { height: fit-content }
img:where(:not([width], [height], ${saying('height:', 'h-')})) { width: 100% }

p, pre { margin-block: 1em }
blockquote { margin: 1em 40px }
center { text-align: center }
hr { margin: 0.5em auto; border-width: 1px }
h1 { font-size: 2em; margin-block: 0.67em }
h2 { font-size: 1.5em; margin-block: 0.83em }
h3 { font-size: 1.17em; margin-block: 1em }
h4 { margin-block: 1.33em }
h5 { font-size: 0.83em; margin-block: 1.67em }
h6 { font-size: 0.67em; margin-block: 2.33em }
h1, h2, h3, h4, h5, h6, b, strong { font-weight: bold }
i, em { font-style: italic }
u { text-decoration: underline }
s { text-decoration: line-through }
pre { white-space: pre }
mark { background-color: yellow; color: black }
}`;
