import { Option, type Command } from 'commander';
import type { ServeOptions } from '../../render/service/http/server.ts';
import { addLoadFlags, addOutputFlags, toNumber } from './flags.ts';
import { addPoolFlags, printLog, runUntilStopped, signingKeyFlag, toBytes } from './service.ts';

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('draw pages that are posted over HTTP, and templates')
    .option('--host <address>', 'where to listen; all but loopback needs a token (default: 127.0.0.1)')
    .option('--port <port>', '0 takes a free one (default: 3000)', toNumber)
    .addOption(new Option('--token <token>', 'the bearer token that requests must send').env('SKEWBOX_TOKEN'))
    .option('--templates <folder>', 'pages that GET /templates/NAME.png fills from its query')
    .addOption(signingKeyFlag())
    .option('--max-age <seconds>', "how long a template's picture may be cached (default: 86400)", toNumber)
    .option('--max-queue <count>', 'requests that may wait; one more gets 429 (default: 64)', toNumber)
    .option('--max-body-bytes <size>', 'a larger request gets 413 (default: 8M)', toBytes);
  addOutputFlags(addLoadFlags(addPoolFlags(command))).action(async (options: ServeOptions) => {
    const { serve } = await import('../../render/service/http/server.ts');
    await runUntilStopped(() => serve({ ...options, onLog: printLog }));
  });
}
