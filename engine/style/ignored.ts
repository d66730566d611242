/** Properties that cannot change a still picture of a screen. A trailing `*` stands for any ending. */
// prettier-ignore
export const IGNORED_PROPERTIES: readonly string[] = [
  'cursor', 'caret*', 'user-select', 'touch-action', 'interactivity', 'reading-*',
  'scroll-behavior', 'scroll-snap-stop', 'overscroll-behavior*', 'overflow-anchor',
  'view-transition-class', 'view-transition-group', 'view-transition-scope', 'speak*', 'page',
  'print-color-adjust', 'color-adjust', 'forced-color-adjust',
  'text-size-adjust', 'font-smooth', 'font-smoothing', 'tap-highlight-color', 'touch-callout', 'overflow-scrolling',
  'user-drag', 'user-modify', 'app-region', 'ime-mode', 'color-rendering', 'buffered-rendering',
  'enable-background', 'supported-color-schemes',
];

const IGNORED = new RegExp(`^(?:-webkit-)?(?:${IGNORED_PROPERTIES.join('|').replaceAll('*', '[a-z-]*')})$`);

/** Whether a property is valid in browsers but of no use here, so that it is accepted without a warning. */
export function isIgnoredProperty(name: string): boolean {
  return IGNORED.test(name);
}

/** A name that is meant for another engine, or for an old one. Pages expect it to be dropped. */
export function isForOtherEngines(name: string): boolean {
  return /^(?:-(?:moz|ms|o|khtml|epub|apple|inkscape|premailer)-|mso-|_)/.test(name);
}
