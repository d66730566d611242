import type { Host } from '../../host/host.ts';
import { parseAll } from '../../syntax/stream.ts';
import { compileBlock, type Declaration } from '../declarations.ts';
import type { DescriptorRule, Named } from '../sheets/sheet.ts';
import { parseDashedIdent } from '../values/identifiers.ts';
import { POSITION_KEYS } from './position-values.ts';

function isAccepted({ longhand, important }: Declaration): boolean {
  return !important && POSITION_KEYS.some((key) => key === longhand.key);
}

export function parsePositionTryRule({ prelude, block, source }: DescriptorRule, host: Host): Named<Declaration[]> {
  const name = parseAll(prelude, parseDashedIdent);
  return name ? [name, compileBlock(block, source, (warning) => host.warn(warning)).filter(isAccepted)] : undefined;
}
