import {
  HTML_NAMESPACE,
  isMathMl,
  MATHML_NAMESPACE,
  SVG_NAMESPACE,
  type Document,
  type Element,
} from '../../dom/nodes.ts';
import { DEFAULT_LIMITS } from '../../host/limits.ts';
import { parseStyleSheet } from '../sheets/parse-sheet.ts';
import type { ParsedSheet } from '../sheets/parsed-sheet.ts';
import { CONTROL_NAMES, CONTROLS_CSS } from './controls.ts';
import { HTML_CSS, HTML_QUIRKS_CSS, TABLES_CSS, TABLES_QUIRKS_CSS } from './html.ts';
import { MATHML_CSS } from './mathml.ts';

/** SVG 2 §6.8, for elements of the SVG namespace. The rule for `transform-origin` is that of §5. */
const SVG_CSS = `
svg:not(:root), symbol, image, marker, pattern, foreignObject { overflow: hidden }
svg:root { width: 100%; height: 100% }
*:not(svg), *:not(foreignObject) > svg { transform-origin: 0 0 }
*:not(svg), svg > svg { zoom: reset }
text, foreignObject { display: block }
text { white-space: nowrap }
`;

function htmlSheet(...parts: string[]): ParsedSheet {
  return parseStyleSheet(`@namespace "${HTML_NAMESPACE}";${parts.join('')}`, false, DEFAULT_LIMITS);
}

/** Formulas and controls have rules apart, so that a page without them does not wait for those to be parsed. */
export type UserAgentRules = Document['mode'] | `${Document['mode']} controls` | 'mathml';

export function userAgentRulesOf(element: Element, { mode }: Document): UserAgentRules {
  if (isMathMl(element)) return 'mathml';
  return CONTROL_NAMES.has(element.name) ? `${mode} controls` : mode;
}

/** The user-agent origin, in cascade order. */
export function userAgentSheets(which: UserAgentRules): ParsedSheet[] {
  if (which === 'mathml') {
    return [parseStyleSheet(`@namespace "${MATHML_NAMESPACE}";${MATHML_CSS}`, false, DEFAULT_LIMITS)];
  }
  const svgSheet = parseStyleSheet(`@namespace "${SVG_NAMESPACE}";${SVG_CSS}`, false, DEFAULT_LIMITS);
  const sheets = [htmlSheet(HTML_CSS, TABLES_CSS, which.endsWith('controls') ? CONTROLS_CSS : ''), svgSheet];
  return which.startsWith('quirks') ? [...sheets, htmlSheet(HTML_QUIRKS_CSS, TABLES_QUIRKS_CSS)] : sheets;
}
