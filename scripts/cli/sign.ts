import type { Command } from 'commander';
import { optionError } from '../../engine/host/errors.ts';
import { writeOutput } from './io.ts';
import { signingKeyFlag } from './service.ts';

export function addSignCommand(program: Command): void {
  program
    .command('sign')
    .description("print a signed URL for one of a server's templates")
    .argument('<url>', 'such as https://host/templates/card.png')
    .argument('[values...]', 'each as name=text')
    .addOption(signingKeyFlag().makeOptionMandatory())
    .action(async (url: string, pairs: string[], { signingKey }: { signingKey: string }) => {
      const { signUrl } = await import('../../render/service/signing.ts');
      await writeOutput('-', `${signUrl(url, signingKey, Object.fromEntries(pairs.map(toValue)))}\n`);
    });
}

function toValue(pair: string): [name: string, text: string] {
  const at = pair.indexOf('=');
  if (at < 1) throw optionError(`Write each value as name=text, not ${pair}.`);
  return [pair.slice(0, at), pair.slice(at + 1)];
}
