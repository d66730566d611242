import type { Element } from '../../dom/nodes.ts';
import { declare } from './legacy-values.ts';

/** MathML Core, appendix A, for elements of the MathML namespace. */
export const MATHML_CSS = `
* { font-size: math; display: block math; writing-mode: horizontal-tb !important }
math {
  direction: ltr; text-indent: 0; letter-spacing: normal; line-height: normal; word-spacing: normal;
  font-family: math; font-size: inherit; font-style: normal; font-weight: normal;
  display: inline math; math-shift: normal; math-style: compact; math-depth: 0
}
math[display=block i] { display: block math; math-style: normal }
semantics > :not(:first-child), maction > :not(:first-child) { display: none }
merror { border: 1px solid red; background-color: lightyellow }
mphantom { visibility: hidden }
mi, mn, mo, ms, mtext { white-space: nowrap }
mi { text-transform: math-auto }

mtable { display: inline-table; math-style: compact }
mtr { display: table-row }
mtd { display: table-cell; text-align: center; padding: 0.5ex 0.4em }

mfrac { padding-inline: 1px }
mfrac > * { math-depth: auto-add; math-style: compact }
mroot > :not(:first-child) { math-depth: add(2); math-style: compact }
:is(msub, msup, msubsup, mmultiscripts, munder, mover, munderover) > :not(:first-child) {
  math-depth: add(1); math-style: compact
}
:is(munder, munderover)[accentunder=true i] > :nth-child(2), mover[accent=true i] > :nth-child(2),
munderover[accent=true i] > :nth-child(3) { font-size: inherit }
mroot, msqrt, :is(mfrac, msub, msubsup) > :nth-child(2), mmultiscripts > :nth-child(even),
mmultiscripts > mprescripts ~ :nth-child(odd), :is(mover, munderover)[accent=true i] > :first-child { math-shift: compact }
mmultiscripts > mprescripts ~ :nth-child(even) { math-shift: inherit }
`;

/** One value, which cannot end its declaration. */
const PLAIN_VALUE = /^[\w\s#%.,+*/()-]+$/;

/** MathML Core §2.1: what an element's attributes say about its style, as the text of a declaration block. */
export function mathHints({ name, attributes }: Element): string {
  const read = (attribute: string, pattern: RegExp): string | undefined =>
    pattern.exec(attributes.get(attribute)?.trim() ?? '')?.[0];
  const [level, isDisplay] = [read('scriptlevel', /^[+-]?\d+$/), read('displaystyle', /^(?:true|false)$/i)];
  return (
    declare('direction', read('dir', /^(?:ltr|rtl)$/i)) +
    declare('color', read('mathcolor', PLAIN_VALUE)) +
    declare('background-color', read('mathbackground', PLAIN_VALUE)) +
    declare('font-size', read('mathsize', /^[\d.]+(?:[a-z]+|%)$/i)) +
    declare('math-style', isDisplay && (isDisplay.toLowerCase() === 'true' ? 'normal' : 'compact')) +
    declare('math-depth', level && (/^\d/.test(level) ? level : `add(${level})`)) +
    declare('text-transform', name === 'mi' && read('mathvariant', /^normal$/i) ? 'none' : undefined)
  );
}
