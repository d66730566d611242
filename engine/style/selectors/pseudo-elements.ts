import type { Token } from '../../syntax/tokens.ts';

export const LEGACY_PSEUDO_ELEMENTS = new Set(['before', 'after', 'first-line', 'first-letter']);
// prettier-ignore
const PSEUDO_ELEMENTS = new Set([
  ...LEGACY_PSEUDO_ELEMENTS, 'marker', 'placeholder', 'selection', 'backdrop', 'file-selector-button', 'cue',
  'details-content', 'target-text', 'spelling-error', 'grammar-error', 'view-transition', 'picker-icon', 'checkmark',
  'scroll-marker', 'scroll-marker-group', 'column',
]);
const FUNCTIONAL_PSEUDO_ELEMENT = /^(?:part|slotted|cue|highlight|picker|scroll-button|view-transition-.+)$/;

/** Any name with WebKit's prefix is valid (Selectors, appendix B). */
export function pseudoElementName(token: Token | undefined): string | undefined {
  const name = token?.keyword ?? '';
  if (token?.type === 'function') return FUNCTIONAL_PSEUDO_ELEMENT.test(name) ? `${name}()` : undefined;
  if (token?.type !== 'ident') return undefined;
  if (name === '-webkit-input-placeholder') return 'placeholder';
  if (name === '-webkit-file-upload-button') return 'file-selector-button';
  return PSEUDO_ELEMENTS.has(name) || name.startsWith('-webkit-') ? name : undefined;
}
