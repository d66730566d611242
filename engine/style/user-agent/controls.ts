/** HTML §15.3.10, §15.3.12 and §15.5. */
export const CONTROLS_CSS = `
input, button, select, textarea, meter, progress { display: inline-block }
input[type=hidden i] { display: none !important }
fieldset, details, summary { display: block }
`;
