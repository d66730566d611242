import { resolvedValue } from '../../../engine/query/resolved-values.ts';
import { PSEUDO_ELEMENTS } from '../../../engine/style/styles.ts';
import { LONGHANDS } from '../../../engine/style/table.ts';
import { asciiLowerCase } from '../../../engine/syntax/tokens.ts';
import { withinLimits } from '../../exhaustion.ts';
import type { Attachment } from '../attachment.ts';
import { toElement } from '../webidl.ts';
import type { StyleDeclarations } from './style-declaration.ts';

const NAMES = LONGHANDS.map(({ name }) => name).sort();

/** CSSOM §7.2: `getComputedStyle()`. What it gives is live. */
export function installComputedStyle(attachment: Attachment, declarations: StyleDeclarations): void {
  const { window, patches } = attachment;
  patches.expose({
    getComputedStyle(argument: unknown, selector?: string | null) {
      const element = toElement(window, argument);
      const given = /^::?(.*)/.exec(asciiLowerCase(String(selector ?? '')))?.[1];
      const pseudo = PSEUDO_ELEMENTS.find((name) => name === given);
      const hasStyle = (): boolean => attachment.holds(element) && pseudo === given;
      const block = {
        text: '',
        get names() {
          return hasStyle() ? NAMES : [];
        },
        value(name: string): string {
          if (!hasStyle()) return '';
          const { pipeline, mirror } = attachment;
          return withinLimits(() => resolvedValue({ element: mirror.copyOf(element), pseudo }, name, pipeline));
        },
        isImportant: () => false,
      };
      return declarations.create({ read: () => block });
    },
  });
}
