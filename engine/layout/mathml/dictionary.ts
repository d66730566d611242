import type { Element } from '../../dom/nodes.ts';
import type { UnitContext } from '../../syntax/units.ts';
import { booleanAttribute, lengthAttribute } from './attributes.ts';

export type Form = 'infix' | 'prefix' | 'postfix';

/** An `<mo>`, which does not know yet where it stands. */
export interface CoreOperator {
  readonly element: Element;
  readonly text: string;
  readonly units: UnitContext;
}

/** The properties of §3.2.4.2. Spaces are in px. */
export interface Operator {
  readonly lspace: number;
  readonly rspace: number;
  readonly stretchAxis: 'inline' | 'block' | undefined;
  readonly isSymmetric: boolean;
  readonly isLarge: boolean;
  readonly hasMovableLimits: boolean;
}

type Property = 'stretchy' | 'symmetric' | 'largeop' | 'movablelimits';
/** Spaces are in eighteenths of an em. */
type Entry = readonly [lspace: number, rspace: number, ...properties: Property[]];

const DEFAULT: Entry = [5, 5];
const FENCE: Entry = [0, 0, 'stretchy', 'symmetric'];
const ARROWS = '←-↕↚-↮↰-↵↹↼-⇕⇚-⇰⇳-⇿➔➙➛-➡⟰⟱⟴-⟿⤀-⤠⤴-⤷⥂-⥵⥼-⥿⬄-⬇⬌-⬑⬰-⬾⭀-⭌';

const oneOf = (characters: string, ...longer: string[]): RegExp =>
  new RegExp(`^(?:${[`[${characters}]`, ...longer].join('|')})$`, 'u');

/** The operator dictionary (appendix B.1), by its categories. The first entry that matches counts. */
const DICTIONARY: Record<Form, readonly (readonly [RegExp, Entry])[]> = {
  infix: [
    [oneOf(ARROWS), [5, 5, 'stretchy']],
    [oneOf('+\\-/±÷⁄−-∖∧-∪∶∸⊌-⊎⊓-⊖⊘⊝-⊟⊻-⊽⋎⋏⋒⋓➕-➗⦸⦼⧄⧅⧵-⧻⨟-⨮⨸-⨺⨾⩀-⩏⩑-⩣⫛⫶⫻⫽', '&&', '//'), [4, 4]],
    [oneOf('%*.?@^·×•⁃∗-∙≀⊗⊙-⊛⊠⊡⊺⋄-⋇⋉-⋌⌅⌆⟋⟍⧆-⧈⧔-⧗⧢⨝⨞⨯-⨷⨻-⨽⨿⩐⩤⩥\u2adc⫝⫾', '\\*\\*', '<>'), [3, 3]],
    [oneOf('\\\\_\u2061-\u2064∆'), [0, 0]],
    [oneOf(',:;'), [0, 3]],
    [oneOf('|∼', '\\|\\|'), DEFAULT],
  ],
  prefix: [
    [oneOf('!+\\-¬±‘“∀∁∃∄∇−∓∟-∢∴∵∼⊾⊿⌐⌙➕➖⟀⦛-⦯⫬⫭'), [0, 0]],
    [oneOf('(\\[{|‖⌈⌊\u2329❲⟦⟨⟪⟬⟮⦀⦃⦅⦇⦉⦋⦍⦏⦑⦓⦕⦗⦙⧘⧚⧼'), FENCE],
    [oneOf('∫-∳⨋-⨜'), [3, 3, 'symmetric', 'largeop']],
    [oneOf('∏-∑⋀-⋃⨀-⨊⨝⨞⫼⫿'), [3, 3, 'symmetric', 'largeop', 'movablelimits']],
    [oneOf('ⅅⅆ∂√-∜'), [3, 0]],
    [/^\|\|$/, [0, 0]],
  ],
  postfix: [
    [oneOf('!"%&\'`¨°²-´¸¹ˊˋ˘-˚˝’-‛”-‟′-‷⁗⏍', '[\u0311\u20db\u20dc]', '!!', '\\+\\+', '--', '\\|\\|'), [0, 0]],
    [oneOf(')\\]}|‖⌉⌋\u232a❳⟧⟩⟫⟭⟯⦀⦄⦆⦈⦊⦌⦎⦐⦒⦔⦖⦘⦙⧙⧛⧽'), FENCE],
    [oneOf('_^~¯ˆˇˉˍ˜˷‾⌢⌣⎴⎵⏜-⏡', '\u0302'), [0, 0, 'stretchy']],
  ],
};

/** Of those that stretch, these do so along the block axis; the others along the inline axis (appendix B.2). */
const VERTICAL_ARROWS = oneOf('↑↓↕↟↡↥↧↨↾↿⇂⇃⇅⇑⇓⇕⇞⇟⇡⇣⇧⇩⇵⟰⟱');
const HORIZONTAL = oneOf(`=_^~¯ˆˇˉˍ˜˷‾⌢⌣⎴⎵⏜-⏡${ARROWS}`, '[\u0302-\u0305\u0332\u20d6\u20d7]');

function entryOf(text: string, forms: readonly Form[]): Entry {
  for (const form of forms) {
    const found = DICTIONARY[form].find(([pattern]) => pattern.test(text));
    if (found) return found[1];
  }
  return DEFAULT;
}

/** What an operator is where it stands. Its attributes come before the dictionary. */
export function operatorIn(position: Form, { element, text, units }: CoreOperator): Operator {
  const written = element.attributes.get('form')?.toLowerCase() ?? '';
  const forms: Form[] = Object.hasOwn(DICTIONARY, written)
    ? [written as Form]
    : [position, 'infix', 'postfix', 'prefix'];
  const [lspace, rspace, ...properties] = entryOf(text, forms);
  const has = (name: Property): boolean => booleanAttribute(element, name) ?? properties.includes(name);
  const space = (name: string, eighteenths: number): number => {
    const usual = (eighteenths * units.fontSize) / 18;
    return Math.max(0, lengthAttribute(element, name, units, usual) ?? usual);
  };
  const axis = HORIZONTAL.test(text) && !VERTICAL_ARROWS.test(text) ? 'inline' : 'block';
  return {
    lspace: space('lspace', lspace),
    rspace: space('rspace', rspace),
    stretchAxis: has('stretchy') ? axis : undefined,
    isSymmetric: has('symmetric'),
    isLarge: has('largeop'),
    hasMovableLimits: has('movablelimits'),
  };
}
