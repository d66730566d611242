/** A specification's name, and where it is published. */
type Specification = readonly [name: string, url: string];

const csswg = (name: string, folder: string): Specification => [name, `https://drafts.csswg.org/${folder}/`];

/** The dated one, since later drafts number its sections otherwise. */
const TRANSFORMS_1: Specification = ['CSS Transforms 1', 'https://www.w3.org/TR/2019/CR-css-transforms-1-20190214/'];
const TRANSFORMS_2 = csswg('CSS Transforms 2', 'css-transforms-2');
const CSS_2: Specification = ['CSS 2', 'https://www.w3.org/TR/CSS21/'];
const DISPLAY = csswg('CSS Display 3', 'css-display-3');
const GRID = csswg('CSS Grid 1', 'css-grid-1');
const MASKING = csswg('CSS Masking 1', 'css-masking-1');
const COMPOSITING = csswg('Compositing and Blending 1', 'compositing-1');
const CONTAINMENT = csswg('CSS Containment 2', 'css-contain-2');
const ANCHORS = csswg('CSS Anchor Positioning 1', 'css-anchor-position-1');
const HTML: Specification = ['HTML', 'https://html.spec.whatwg.org/multipage/'];
const SVG: Specification = ['SVG 2', 'https://svgwg.org/svg2-draft/'];

/** Where the specifications say what the reasons repeat. A section whose number is still changing goes by its subject. */
const PLACES = {
  terminology: [TRANSFORMS_1, '§2', '#terminology'],
  renderingModel: [TRANSFORMS_1, '§3', '#transform-rendering'],
  origin: [TRANSFORMS_1, '§5', '#transform-origin-property'],
  functionLists: [TRANSFORMS_1, '§10', '#transform-function-lists'],
  interpolation: [TRANSFORMS_1, '§11', '#interpolation-of-transforms'],
  primitives: [TRANSFORMS_1, '§12', '#interpolation-of-transform-functions'],
  matrices: [TRANSFORMS_1, '§13', '#matrix-interpolation'],
  renderingContexts: [TRANSFORMS_2, '§4.1.2', '#3d-rendering-contexts'],
  individualTransforms: [TRANSFORMS_2, '§5', '#individual-transforms'],
  transformStyle: [TRANSFORMS_2, '§7', '#transform-style-property'],
  groupingProperties: [TRANSFORMS_2, '§7.1', '#grouping-property-values'],
  perspective: [TRANSFORMS_2, '§8', '#perspective-property'],
  backface: [TRANSFORMS_2, '§10', '#backface-visibility-property'],
  matrices3d: [TRANSFORMS_2, '§13.1', '#interpolation-of-3d-matrices'],
  primitives3d: [TRANSFORMS_2, '§14', '#interpolation-of-transform-functions'],
  zIndex: [CSS_2, '§9.9.1', 'visuren.html#z-index'],
  containingBlock: [CSS_2, '§10.1', 'visudet.html#containing-block-details'],
  visibility: [CSS_2, '§11.2', 'visufx.html#visibility'],
  paintOrder: [CSS_2, 'Appendix E', 'zindex.html#painting-order'],
  positionedStacking: [csswg('CSS Positioned Layout 3', 'css-position-3'), '§2.2', '#stacking'],
  boxGeneration: [DISPLAY, '§2.5', '#box-generation'],
  boxTree: [DISPLAY, '§1', '#intro'],
  flexOrder: [csswg('CSS Flexbox 1', 'css-flexbox-1'), '§4.3', '#painting'],
  gridAreas: [GRID, '§3.3', '#grid-area-concept'],
  gridOrder: [GRID, '§6.5', '#z-order'],
  opacity: [csswg('CSS Color 4', 'css-color-4'), '§3.3', '#transparency'],
  filter: [csswg('Filter Effects 1', 'filter-effects-1'), '§5', '#FilterProperty'],
  backdropFilter: [csswg('Filter Effects 2', 'filter-effects-2'), '§2.1', '#backdrop-filter-operation'],
  clipPath: [MASKING, '§5.1', '#the-clip-path'],
  mask: [MASKING, '§7.1', '#the-mask-image'],
  blendMode: [COMPOSITING, '§3.4.1', '#mix-blend-mode'],
  isolation: [COMPOSITING, '§3.4.2', '#isolation'],
  containment: [CONTAINMENT, '§3', '#containment-types'],
  contentVisibility: [CONTAINMENT, '§4', '#content-visibility'],
  willChange: [csswg('CSS Will Change 1', 'css-will-change-1'), '§2', '#will-change'],
  cascade: [csswg('CSS Cascade 5', 'css-cascade-5'), '§6.1', '#cascade-sort'],
  animationEffects: [csswg('Web Animations', 'web-animations-1'), '§5.6', '#side-effects-section'],
  scrollDriven: [csswg('Scroll-driven Animations', 'scroll-animations-1'), '§1', '#intro'],
  motionPath: [csswg('Motion Path 1', 'motion-1'), '(offset-path)', '#offset-path-property'],
  anchors: [ANCHORS, '(finding an anchor)', '#target'],
  positionArea: [ANCHORS, '(position-area)', '#position-area'],
  positionFallback: [ANCHORS, '(position fallback)', '#fallback-apply'],
  positionVisibility: [ANCHORS, '(position-visibility)', '#position-visibility'],
  embeddedContent: [HTML, '(embedded content)', 'rendering.html#embedded-content-rendering-rules'],
  svgRenderingTree: [SVG, '§3.2', 'render.html#RenderingTree'],
  svgOrder: [SVG, '§3.4', 'render.html#RenderingOrder'],
  svgStacking: [SVG, '§3.4.1', 'render.html#EstablishingStackingContex'],
} as const;

type Place = (typeof PLACES)[keyof typeof PLACES];

const titleOf = ([[name], number]: Place): string => `${name} ${number}`;
const URLS = new Map(Object.values(PLACES).map((place) => [titleOf(place), place[0][1] + place[2]]));

/** Each as it is cited, such as "CSS Transforms 1 §3". */
export const SECTIONS = Object.fromEntries(
  Object.entries(PLACES).map(([key, place]) => [key, titleOf(place)]),
) as Record<keyof typeof PLACES, string>;

/** Adds the address of the section that is cited. */
export function linked<Cited extends { readonly section: string }>(cited: Cited): Cited & { url: string } {
  return { ...cited, url: URLS.get(cited.section)! };
}
