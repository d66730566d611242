import type * as engine from '../../../engine/dom/nodes.ts';
import { resolvedValue } from '../../../engine/query/resolved-values.ts';
import type { Scene } from '../../../engine/scene/scene.ts';
import { findLonghand, findShorthand, LONGHANDS } from '../../../engine/style/table.ts';
import { asciiLowerCase } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { undrawnValue } from '../query/undrawn-values.ts';
import { toElement } from '../webidl.ts';
import type { StyleDeclarations } from './style-declaration.ts';

const NAMES = LONGHANDS.map(({ name }) => name).sort();

/** CSSOM §7.2: `getComputedStyle()`. What it gives is live. */
export function installComputedStyle(attachment: Attachment, declarations: StyleDeclarations): void {
  const { window, patches } = attachment;
  const valueOf = (element: engine.Element, name: string, scene: Scene): string =>
    name.startsWith('--') || findLonghand(asciiLowerCase(name)) || findShorthand(asciiLowerCase(name))
      ? resolvedValue(element, name, scene)
      : undrawnValue(element, name, scene.styles);
  patches.expose({
    getComputedStyle(argument: unknown) {
      const element = toElement(window, argument);
      const block = {
        text: '',
        get names() {
          return element.isConnected ? NAMES : [];
        },
        value: (name: string) => attachment.query(element, (copy, scene) => valueOf(copy, name, scene)) ?? '',
        isImportant: () => false,
      };
      return declarations.create({ read: () => block });
    },
  });
}
