/** CSS Color §6.2, as 0xRRGGBB for the light scheme and for the dark one. */
const COLORS = {
  canvas: [0xffffff, 0x121212],
  canvastext: [0x000000, 0xffffff],
  linktext: [0x0000ee, 0x9e9eff],
  visitedtext: [0x551a8b, 0xd0adf0],
  activetext: [0xff0000, 0xff9e9e],
  buttonface: [0xefefef, 0x6b6b6b],
  buttontext: [0x000000, 0xffffff],
  buttonborder: [0x000000, 0xffffff],
  field: [0xffffff, 0x3b3b3b],
  fieldtext: [0x000000, 0xffffff],
  highlight: [0x1967d2, 0x99c8ff],
  highlighttext: [0xffffff, 0x3b3b3b],
  selecteditem: [0x1967d2, 0x99c8ff],
  selecteditemtext: [0xffffff, 0x3b3b3b],
  accentcolor: [0x0075ff, 0x99c8ff],
  accentcolortext: [0xffffff, 0x3b3b3b],
  mark: [0xffff00, 0xffff00],
  marktext: [0x000000, 0x000000],
  graytext: [0x808080, 0x808080],
  '-webkit-focus-ring-color': [0x101010, 0xffffff],
} as const;

/** The deprecated names that stand for each (CSS Color, appendix A). */
const OLDER_NAMES: Partial<Record<keyof typeof COLORS, string>> = {
  canvas: 'activecaption appworkspace background inactivecaption infobackground menu scrollbar window',
  canvastext: 'captiontext infotext menutext windowtext',
  linktext: '-webkit-link',
  activetext: '-webkit-activelink',
  buttonface: 'buttonhighlight buttonshadow threedface',
  buttonborder:
    'activeborder inactiveborder threeddarkshadow threedhighlight threedlightshadow threedshadow windowframe',
  graytext: 'inactivecaptiontext',
};

export const SYSTEM_COLORS: ReadonlyMap<string, readonly [light: number, dark: number]> = new Map(
  Object.entries(COLORS).flatMap(([name, pair]) =>
    [name, ...(OLDER_NAMES[name as keyof typeof COLORS]?.split(' ') ?? [])].map((each) => [each, pair] as const),
  ),
);
