/** Each element that is not laid out by its `display` alone, in the markup that makes it so. `*` marks its attributes. */
// prettier-ignore
export const SPECIAL_ELEMENTS: readonly string[] = [
  '<fieldset *><legend>a</legend>b</fieldset>', '<fieldset><legend *>a<p>b</p></legend>c</fieldset>',
  '<details open *><summary>a</summary>b</details>', '<details open><summary *>a</summary>b</details>',
  '<button *>a<p>b</p></button>', '<button><b *>a</b></button>', '<textarea *>a</textarea>',
  ...['text', 'checkbox', 'radio', 'range', 'color', 'file', 'date', 'submit', 'image'].map((type) => `<input type="${type}" *>`),
  '<select *><option>a</option></select>', '<select size="3" *><option>a</option></select>',
  '<select size="3"><optgroup label="a" *><option>b</option></optgroup></select>', '<select size="3"><option *>a</option></select>',
  '<progress value=".5" *></progress>', '<meter value=".5" *></meter>',
  '<img alt="a" *>', '<img src="data:," width="9" *>', '<canvas *>a</canvas>', '<video *></video>', '<audio controls *></audio>',
  '<iframe srcdoc="a" *></iframe>', '<object *>a</object>', '<embed *>', '<br *>', '<wbr *>', '<hr *>',
  '<marquee *>a</marquee>', '<dialog open *>a</dialog>', '<ol><li *>a</li></ol>', '<slot *>a</slot>',
  '<ruby *>a<rt>b</rt></ruby>', '<ruby>a<rt *>b</rt></ruby>',
  '<table *><caption>a</caption><tr><td>b</table>', '<table><caption *>a</caption><tr><td>b</table>',
  '<table><colgroup *><col></colgroup><tr><td>a</table>', '<table><col span="2" *><tr><td>a</table>',
  '<table><tbody *><tr><td>a</table>', '<table><tr *><td rowspan="2">a</table>', '<table><tr><td colspan="2" *>a</table>',
  '<svg *><rect width="9" height="9"/></svg>', '<svg><g *><text>a</text></g></svg>', '<svg><text>a<tspan *>b</tspan></text></svg>',
  '<svg><foreignObject width="9" height="9" *><p>a</p></foreignObject></svg>',
  '<svg><foreignObject width="9" height="9"><p *>a</p></foreignObject></svg>',
  '<math *><mfrac><mi>a</mi><mn>2</mn></mfrac></math>', '<math><mfrac *><mi>a</mi><mn>2</mn></mfrac></math>',
  '<math><msqrt><mi *>a</mi></msqrt></math>', '<html *>', '<body *>',
];

// prettier-ignore
export const DISPLAYS: readonly string[] = [
  'none', 'contents', 'inline', 'block', 'inline-block', 'flow-root', 'list-item', 'inline list-item', 'flex', 'inline-flex',
  'grid', 'inline-grid', '-webkit-box', '-webkit-inline-box', 'ruby', 'ruby-text', 'math', 'block math', 'table',
  'inline-table', 'table-caption', 'table-column-group', 'table-column', 'table-header-group', 'table-row-group',
  'table-footer-group', 'table-row', 'table-cell',
];

export function withDisplay(markup: string, display: string): string {
  return markup.replace('*', `style="display: ${display}"`);
}
