import { TokenStream } from '../../syntax/stream.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { prefixed, property, type Expansion, type PropertyModule, type Shorthand } from '../property.ts';
import { color, keywords, lengthPercentage } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { forAllGaps, gapList, gapListTokens, parseGapList } from '../values/gap-list.ts';
import { expandAnyOrder, oneOrTwo, repeated, sameValue } from '../values/shorthands.ts';
import { lineStyle, lineWidth } from './border.ts';

const widths = gapList(lineWidth);
const styles = gapList(lineStyle);
const colors = gapList(color);
const ruleBreak = keywords('normal', 'none', 'intersection');
const visibility = keywords('normal', 'all', 'around', 'between');
const inset = orKeywords(lengthPercentage(), 'overlap-join');

const OMITTED = ['medium', 'none', 'currentcolor'].map((keyword) => tokenize(keyword));

function expandRule(stream: TokenStream): Expansion | undefined {
  const list = parseGapList(stream, (inner) => expandAnyOrder(inner, [lineWidth, lineStyle, color]));
  return list && OMITTED.map((omitted, part) => gapListTokens(list, (parts) => parts[part] ?? omitted));
}

/** The shorthands for one direction, by the ending of their names. */
function shorthandsOf(rule: string): Record<string, Shorthand> {
  const [cap, junction] = ['cap', 'junction'].map((kind) =>
    oneOrTwo(`${rule}-inset-${kind}-start`, `${rule}-inset-${kind}-end`, inset),
  ) as [Shorthand, Shorthand];
  return {
    '': { longhands: ['width', 'style', 'color'].map((part) => `${rule}-${part}`), expand: expandRule },
    '-inset-cap': cap,
    '-inset-junction': junction,
    '-inset-start': sameValue([cap.longhands[0]!, junction.longhands[0]!], inset),
    '-inset-end': sameValue([cap.longhands[1]!, junction.longhands[1]!], inset),
    '-inset': {
      longhands: [...cap.longhands, ...junction.longhands],
      expand(stream) {
        const caps = cap.expand(stream);
        const junctions = stream.delim('/') ? junction.expand(stream) : caps;
        return caps && junctions && [...caps, ...junctions];
      },
    },
  };
}

/** `column-rule*` and `row-rule*`, and `rule*`, which sets both. */
function ruleShorthands(): Record<string, Shorthand> {
  const all: Record<string, Shorthand> = {};
  const rows = shorthandsOf('row-rule');
  for (const [ending, column] of Object.entries(shorthandsOf('column-rule'))) {
    all[`column-rule${ending}`] = column;
    all[`row-rule${ending}`] = rows[ending]!;
    all[`rule${ending}`] = repeated([column, rows[ending]!]);
  }
  const types = { width: widths, style: styles, color: colors, break: ruleBreak, 'visibility-items': visibility };
  for (const [part, type] of Object.entries(types)) {
    all[`rule-${part}`] = sameValue([`column-rule-${part}`, `row-rule-${part}`], type);
  }
  return all;
}

/** CSS Gaps: the lines that are drawn between the columns and rows of grid, flex and multi-column containers. */
export const gaps = {
  longhands: {
    columnRuleWidth: property(widths, forAllGaps(3)),
    columnRuleStyle: property(styles, forAllGaps('none')),
    columnRuleColor: property(colors, forAllGaps('currentcolor')),
    columnRuleBreak: property(ruleBreak, 'normal'),
    columnRuleVisibilityItems: property(visibility, 'normal'),
    columnRuleInsetCapStart: property(inset, 0),
    columnRuleInsetCapEnd: property(inset, 0),
    columnRuleInsetJunctionStart: property(inset, 0),
    columnRuleInsetJunctionEnd: property(inset, 0),
    rowRuleWidth: property(widths, forAllGaps(3)),
    rowRuleStyle: property(styles, forAllGaps('none')),
    rowRuleColor: property(colors, forAllGaps('currentcolor')),
    rowRuleBreak: property(ruleBreak, 'normal'),
    rowRuleVisibilityItems: property(visibility, 'normal'),
    rowRuleInsetCapStart: property(inset, 0),
    rowRuleInsetCapEnd: property(inset, 0),
    rowRuleInsetJunctionStart: property(inset, 0),
    rowRuleInsetJunctionEnd: property(inset, 0),
    ruleOverlap: property(keywords('row-over-column', 'column-over-row'), 'row-over-column'),
  },
  shorthands: ruleShorthands(),
  aliases: prefixed('column-rule', 'column-rule-width', 'column-rule-style', 'column-rule-color'),
} satisfies PropertyModule;
