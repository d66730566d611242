#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.ts';

// Skia reads every installed font when it loads, which would double the time to start. They are read on demand instead.
process.env['DISABLE_SYSTEM_FONTS_LOAD'] ??= '1';

const args = process.argv.slice(2);
// Help is left to the whole program: only a run that draws a picture compiles the code that is worth keeping.
if (args[0] === 'render' && !args.includes('--help') && !args.includes('-h')) {
  const { run, keepBytecode } = loadPrecompiled();
  process.exitCode = await run(args);
  if (process.exitCode === 0) keepBytecode();
} else {
  process.exitCode = await (await import('./program.ts')).run(args);
}
