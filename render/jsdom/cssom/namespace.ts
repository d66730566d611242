import { ident } from 'css-tree/utils';
import { evaluateSupports, supportsDeclaration } from '../../../engine/style/sheets/supports.ts';
import { isCustomPropertyName, isSubstitutable } from '../../../engine/style/variables/substitution.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import { createSheetText } from '../author-sheets.ts';
import { requireArguments } from '../webidl.ts';

/** The `CSS` namespace: CSSOM §8.1, CSS Conditional §7.5, and CSS Properties and Values §4. */
export function installCssNamespace({ window, patches, sheets }: Attachment): void {
  const registered = new Set<string>();
  const CSS = {
    escape(...args: [string]): string {
      requireArguments(window, args, 1);
      return ident.encode(String(args[0]));
    },

    supports(...args: [string, string?]): boolean {
      requireArguments(window, args, 1);
      const [first, value] = args.map(String) as [string, string?];
      if (value !== undefined) {
        return isSubstitutable(tokenize(value)) && supportsDeclaration(tokenize(`${ident.encode(first)}:${value}`));
      }
      const scope = { isQuirks: false, namespaces: new Map() };
      return [first, `(${first})`].some((text) => evaluateSupports(tokenize(text), scope));
    },

    registerProperty({ name, syntax = '*', inherits, initialValue }: PropertyDefinition): void {
      if (!isCustomPropertyName(name) || !isSubstitutable(tokenize(initialValue ?? ''))) {
        throw new window.DOMException(`${name} cannot be registered with this initial value.`, 'SyntaxError');
      }
      if (registered.has(name)) throw new window.DOMException(`${name} is registered.`, 'InvalidModificationError');
      registered.add(name);
      const initial = initialValue === undefined ? '' : `initial-value: ${initialValue}`;
      const descriptors = `syntax: ${JSON.stringify(syntax)}; inherits: ${Boolean(inherits)}; ${initial}`;
      sheets.extra.push(createSheetText(`@property ${ident.encode(name)} { ${descriptors} }`, ''));
      sheets.invalidate();
    },
  };
  patches.expose({ CSS });
}
