/** SVG 2 §6.8, for elements of the SVG namespace. The rule for `transform-origin` is that of §5. */
export const SVG_CSS = `
svg:not(:root), symbol, image, marker, pattern, foreignObject { overflow: hidden }
svg:root { width: 100%; height: 100% }
*:not(svg), *:not(foreignObject) > svg { transform-origin: 0 0 }
*:not(svg), svg > svg { zoom: reset }
text, foreignObject { display: block }
text { white-space: nowrap }
`;
