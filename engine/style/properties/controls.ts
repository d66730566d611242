import { inherited, property, type PropertyModule } from '../property.ts';
import { color, keywords } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';

// prettier-ignore
const appearance = keywords(
  'none', 'auto', 'textfield', 'menulist-button', 'searchfield', 'textarea', 'checkbox', 'radio', 'menulist', 'listbox',
  'meter', 'progress-bar', 'button',
);

/** CSS Basic User Interface: the look of form controls. */
export const controls = {
  longhands: {
    appearance: property(appearance, 'none'),
    accentColor: inherited(orKeywords(color, 'auto'), 'auto'),
    fieldSizing: property(keywords('fixed', 'content'), 'fixed'),
    resize: property(keywords('none', 'both', 'horizontal', 'vertical', 'block', 'inline'), 'none'),
  },
  aliases: { '-webkit-appearance': 'appearance' },
} satisfies PropertyModule;

/** CSS UI §7.2.1: a control loses its native look once the page gives it a background or a border. */
export function keepsNativeLook(style: { readonly appearance: string; readonly hasAuthorLook: boolean }): boolean {
  return style.appearance !== 'none' && !style.hasAuthorLook;
}
