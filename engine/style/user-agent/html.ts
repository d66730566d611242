/** HTML §15, "Rendering", but for tables and form controls. */
export const HTML_CSS = `
area, base, basefont, datalist, head, link, meta, noembed, noframes, param, rp, script, style, template, title,
[hidden]:not(embed), dialog:not([open]), [popover]:not(dialog[open]) { display: none }
embed[hidden] { display: inline; height: 0; width: 0 }
audio:not([controls]) { display: none !important }

html, body, address, blockquote, center, dialog, div, figure, figcaption, footer, form, header, hr, legend, listing,
main, p, plaintext, pre, search, xmp, article, aside, h1, h2, h3, h4, h5, h6, hgroup, nav, section, dir, dd, dl, dt,
menu, ol, ul, frameset, frame { display: block }
slot { display: contents }
html { color: CanvasText }
body { margin: 8px }

blockquote, figure, listing, p, plaintext, pre, xmp, dir, dl, menu, ol, ul { margin-block: 1em }
blockquote, figure { margin-inline: 40px }
listing, plaintext, pre, xmp { font-family: monospace; white-space: pre }
center { text-align: -webkit-center }
dialog, [popover] {
  position: absolute; width: fit-content; height: fit-content; margin: auto; border: solid; padding: 1em;
  background-color: Canvas; color: CanvasText
}
dialog { inset-inline: 0 }

address, cite, dfn, em, i, var { font-style: italic }
b, strong { font-weight: bolder }
code, kbd, samp, tt { font-family: monospace }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
ruby { display: ruby }
rt { line-height: normal; text-emphasis: none; text-indent: 0 }
ruby > rt { display: ruby-text; font-size: 50% }
a[href] { color: LinkText; text-decoration: underline }
a[href]:visited { color: VisitedText }

mark { background-color: Mark; color: MarkText }
abbr[title], acronym[title] { text-decoration: dotted underline }
ins, u { text-decoration: underline }
del, s, strike { text-decoration: line-through }
q::before { content: open-quote }
q::after { content: close-quote }
nobr { white-space: nowrap }

address, blockquote, center, div, figure, figcaption, footer, form, header, hr, legend, listing, main, p, plaintext,
pre, summary, xmp, article, aside, h1, h2, h3, h4, h5, h6, hgroup, nav, section, search, table, caption, colgroup,
col, thead, tbody, tfoot, tr, td, th, dir, dd, dl, dt, menu, ol, ul, li, bdi, output,
[dir=ltr i], [dir=rtl i], [dir=auto i] { unicode-bidi: isolate }
bdo, bdo[dir] { unicode-bidi: isolate-override }
textarea[dir=auto i], pre[dir=auto i] { unicode-bidi: plaintext }

h1, h2, h3, h4, h5, h6 { font-weight: bold }
h1 { margin-block: 0.67em; font-size: 2em }
h2 { margin-block: 0.83em; font-size: 1.5em }
h3 { margin-block: 1em; font-size: 1.17em }
h4 { margin-block: 1.33em }
h5 { margin-block: 1.67em; font-size: 0.83em }
h6 { margin-block: 2.33em; font-size: 0.67em }

li { display: list-item; text-align: match-parent }
::marker { unicode-bidi: isolate; font-variant-numeric: tabular-nums; text-transform: none }
dd { margin-inline-start: 40px }
dir, menu, ol, ul { padding-inline-start: 40px }
ol { list-style-type: decimal }
dir, menu, ul { list-style-type: disc }
:is(dir, menu, ol, ul) dir, :is(dir, menu, ol, ul) menu, :is(dir, menu, ol, ul) ul {
  margin-block: 0; list-style-type: circle
}
:is(dir, menu, ol, ul) ol { margin-block: 0 }
:is(dir, menu, ol, ul) :is(dir, menu, ol, ul) dir, :is(dir, menu, ol, ul) :is(dir, menu, ol, ul) menu,
:is(dir, menu, ol, ul) :is(dir, menu, ol, ul) ul { list-style-type: square }

hr { color: gray; border-style: inset; border-width: 1px; margin-block: 0.5em; margin-inline: auto; overflow: hidden }
iframe { border: 2px inset }
video { object-fit: contain }
marquee { display: inline-block; width: stretch; overflow: hidden; white-space: nowrap }
`;

/** The rules that HTML §15 adds in quirks mode. */
export const HTML_QUIRKS_CSS = `
form { margin-block-end: 1em }
input:not([type=image i]), textarea { box-sizing: border-box }
li { list-style-position: inside }
li :is(dir, menu, ol, ul) { list-style-position: outside }
:is(dir, menu, ol, ul) :is(dir, menu, ol, ul), :is(dir, menu, ol, ul) li { list-style-position: unset }
img[align=left i] { margin-right: 3px }
img[align=right i] { margin-left: 3px }
`;

/** HTML §15.3.8. */
export const TABLES_CSS = `
table { display: table; box-sizing: border-box; border-spacing: 2px; border-collapse: separate; text-indent: initial }
caption { display: table-caption; text-align: -webkit-center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
tr { display: table-row }
td, th { display: table-cell; padding: 1px }
th { font-weight: bold; text-align: -internal-center }
td[nowrap], th[nowrap] { white-space: nowrap }
thead, tbody, tfoot, tr { border-color: inherit }
thead, tbody, tfoot, table > tr { vertical-align: middle }
tr, td, th { vertical-align: inherit }
`;

export const TABLES_QUIRKS_CSS = `
table {
  font-weight: initial; font-style: initial; font-variant: initial; font-size: initial; line-height: initial;
  white-space: initial; text-align: initial
}
td[nowrap][width]:not([width$='%']), th[nowrap][width]:not([width$='%']) { white-space: normal }
`;
