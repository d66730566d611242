/** The elements that the sheet below is about. */
// prettier-ignore
export const CONTROL_NAMES: ReadonlySet<string> = new Set([
  'input', 'button', 'select', 'textarea', 'option', 'optgroup', 'progress', 'meter', 'fieldset', 'legend', 'details', 'summary',
]);

const BUTTONS = ['button', 'input[type=button i]', 'input[type=submit i]', 'input[type=reset i]'];
const CHECKS = 'input[type=checkbox i], input[type=radio i]';
const DATES = 'input:is([type=date i], [type=time i], [type=datetime-local i], [type=month i], [type=week i])';
const LIST_BOX = 'select:where([multiple], [size]:not([size=""], [size="0"], [size="1"]))';

const TEXT = 'light-dark(#000, #fff)';
const FIELD = 'light-dark(#fff, #3b3b3b)';
const FACE = 'light-dark(#efefef, #6b6b6b)';
const BORDER = 'light-dark(#767676, #858585)';

/** HTML §15.3.10, §15.3.12 and §15.5, with Chromium's measures. */
export const CONTROLS_CSS = `
input, button, select, textarea, input::file-selector-button {
  display: inline-block; appearance: auto; font: 13.333333px Arial; color: ${TEXT}; text-align: start; text-indent: 0;
  letter-spacing: normal; word-spacing: normal; text-transform: none; text-shadow: none
}
input { padding-block: 1px; padding-inline: 2px; border: 2px inset ${BORDER}; background-color: ${FIELD} }
input:not([type=checkbox i], [type=radio i], [type=range i], [type=image i]) { overflow: clip !important }
input[type=hidden i] { display: none !important }
input[type=search i] { box-sizing: border-box }
${DATES} { font-family: monospace; padding: 0; padding-inline-start: 1px }
textarea {
  font-family: monospace; padding: 2px; border: 1px solid ${BORDER}; background-color: ${FIELD}; overflow: auto;
  white-space: pre-wrap; overflow-wrap: break-word; resize: both
}
input::placeholder, textarea::placeholder { color: #757575 }
input:where(:disabled), textarea:where(:disabled) {
  color: light-dark(#545454, #aaa); background-color: light-dark(#efefef4d, #3b3b3b4d); border-color: #7676764d
}

${BUTTONS.join()}, input::file-selector-button {
  box-sizing: border-box; padding-block: 1px; padding-inline: 6px;
  border: 2px outset ${TEXT}; background-color: ${FACE}; text-align: center
}
input[type=button i], input[type=submit i], input[type=reset i] { white-space: pre }
${BUTTONS.map((button) => `${button}:disabled`).join()}, input:disabled::file-selector-button {
  color: light-dark(#1010104d, #ffffff4d); background-color: light-dark(#efefef4d, #1313134d);
  border-color: light-dark(#7676764d, #c3c3c34d)
}
input[type=color i] { box-sizing: border-box; width: 50px; height: 27px; border: 1px solid ${TEXT}; background-color: ${FACE} }
${CHECKS}, input[type=range i], input[type=file i], input[type=image i] { padding: 0; border: none; background-color: transparent }
${CHECKS} { box-sizing: border-box; margin: 3px 3px 3px 4px }
input[type=radio i] { margin: 3px 3px 0 5px }
input[type=range i] { margin: 2px; background-color: ${FIELD} }
input[type=file i] { color: inherit; appearance: none }
input::file-selector-button { font-size: inherit; margin-inline-end: 4px }
input::-webkit-color-swatch-wrapper { box-sizing: border-box; height: 100%; padding: 4px 2px }
input::-webkit-color-swatch { box-sizing: border-box; height: 100%; border: 1px solid #777 }
input::-webkit-slider-runnable-track { box-sizing: border-box }
input::-webkit-slider-thumb { appearance: auto; box-sizing: border-box }

select { box-sizing: border-box; border: 1px solid ${BORDER}; background-color: ${FACE}; white-space: pre; overflow: clip }
select:disabled { color: #808080; border-color: #7676764d; opacity: .7 }
${LIST_BOX} { line-height: normal !important; background-color: ${FIELD}; overflow: hidden scroll; white-space: nowrap; vertical-align: text-bottom }
option, optgroup { display: block }
option { padding: 0 2px 1px; min-height: 1.2em; font-weight: normal; white-space: nowrap }
select option[selected] { color: #101010; background-color: #cecece }
select option:disabled { color: #1010104d }
datalist option[label]:empty::before { content: attr(label) }
optgroup { font-weight: bolder }
optgroup::before { content: attr(label); display: block; padding: 0 2px 1px; min-height: 1.2em }
optgroup option { padding-inline-start: 20px }

progress, meter { display: inline-block; appearance: auto; box-sizing: border-box; block-size: 1em; vertical-align: -.2em }
progress { inline-size: 10em }
meter { inline-size: 5em }
progress::-webkit-progress-bar { box-sizing: border-box; block-size: 100%; background-color: gray }
progress::-webkit-progress-value { box-sizing: border-box; block-size: 100%; background-color: green }

fieldset {
  display: block; margin-inline: 2px; padding-block: .35em .625em; padding-inline: .75em; border: 2px groove #efefef;
  min-inline-size: min-content
}
legend { padding-inline: 2px }
legend[align=center i] { justify-self: center }
legend[align=right i] { justify-self: right }
details, summary { display: block }
details::details-content { display: block }
details:not([open])::details-content { content-visibility: hidden }
details > summary:first-of-type { display: list-item; counter-increment: list-item 0; list-style: disclosure-closed inside }
details[open] > summary:first-of-type { list-style-type: disclosure-open }
`;
