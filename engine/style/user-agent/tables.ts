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
