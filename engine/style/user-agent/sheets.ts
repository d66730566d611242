import { HTML_NAMESPACE, SVG_NAMESPACE } from '../../dom/nodes.ts';
import { DEFAULT_LIMITS } from '../../host/limits.ts';
import { parseStyleSheet } from '../sheets/parse-sheet.ts';
import type { ParsedSheet } from '../sheets/parsed-sheet.ts';
import { CONTROLS_CSS } from './controls.ts';
import { HTML_CSS, HTML_QUIRKS_CSS } from './html.ts';
import { SVG_CSS } from './svg.ts';
import { TABLES_CSS, TABLES_QUIRKS_CSS } from './tables.ts';

function htmlSheet(...parts: string[]): ParsedSheet {
  return parseStyleSheet(`@namespace "${HTML_NAMESPACE}";${parts.join('')}`, false, DEFAULT_LIMITS);
}

/** The user-agent origin, in cascade order. */
export function userAgentSheets(isQuirks: boolean): ParsedSheet[] {
  const svgSheet = parseStyleSheet(`@namespace "${SVG_NAMESPACE}";${SVG_CSS}`, false, DEFAULT_LIMITS);
  const sheets = [htmlSheet(HTML_CSS, TABLES_CSS, CONTROLS_CSS), svgSheet];
  return isQuirks ? [...sheets, htmlSheet(HTML_QUIRKS_CSS, TABLES_QUIRKS_CSS)] : sheets;
}
