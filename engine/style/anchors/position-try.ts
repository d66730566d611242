import type { Host } from '../../host/host.ts';
import { parseAll } from '../../syntax/stream.ts';
import type { Declaration } from '../declarations.ts';
import { compileBlock, type DescriptorRule } from '../sheets/sheet.ts';
import { parseDashedIdent } from './functions.ts';
import { POSITION_KEYS } from './position-values.ts';

/** The declarations of each `@position-try` rule, by its name. The last valid rule wins. */
export function parsePositionTryRules(
  rules: readonly DescriptorRule[],
  host: Host,
  onInvalid: (rule: DescriptorRule) => void,
): Map<string, Declaration[]> {
  const found = new Map<string, Declaration[]>();
  const isAccepted = ({ longhand, important }: Declaration): boolean =>
    !important && POSITION_KEYS.some((key) => key === longhand.key);
  for (const rule of rules) {
    const name = parseAll(rule.prelude, parseDashedIdent);
    if (name) {
      found.set(name, compileBlock(rule.block, rule.source, (warning) => host.warn(warning)).filter(isAccepted));
    } else onInvalid(rule);
  }
  return found;
}
