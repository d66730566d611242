import type { Element } from '../../dom/nodes.ts';
import { declare, legacyColor, nonZeroDimension } from './legacy-values.ts';

/** HTML §15.3.8: the presentational hints of a table or one of its parts, as the text of a declaration block. */
export function tableHints({ attributes }: Element): string {
  return (
    declare('width', nonZeroDimension(attributes.get('width'))) +
    declare('height', nonZeroDimension(attributes.get('height'))) +
    declare('background-color', legacyColor(attributes.get('bgcolor')))
  );
}
