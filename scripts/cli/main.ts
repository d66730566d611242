#!/usr/bin/env node
import { writeFile } from 'node:fs/promises';
import { Command } from 'commander';
import { render } from '../../render/index.ts';

const program = new Command('skewbox');
program
  .command('render <file>')
  .requiredOption('-o, --output <file>')
  .action(async (file: string, { output }: { output: string }) => writeFile(output, await render({ file })));
await program.parseAsync();
