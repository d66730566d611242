/** HTML §15, "Rendering". */
export const USER_AGENT_CSS = `
html, body, address, article, aside, blockquote, center, dd, div, dl, dt, figcaption, figure, footer, form, h1, h2, h3,
h4, h5, h6, header, hgroup, hr, main, menu, nav, ol, p, pre, section, ul { display: block }
[hidden], area, base, datalist, head, link, meta, param, script, style, template, title { display: none }
li { display: list-item }
body { margin: 8px }
p, dl, ol, ul, pre { margin: 1em 0 }
ol, ul { padding-left: 40px }
h1 { font-size: 2em; margin: .67em 0 }
b, strong, th, h1, h2, h3, h4, h5, h6 { font-weight: bold }
em, i { font-style: italic }
table { display: table; box-sizing: border-box }
caption { display: table-caption }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
tr { display: table-row }
td, th { display: table-cell; padding: 1px }
`;
