#!/usr/bin/env node
// Skia reads every installed font when it loads, which would double the time to start. They are read on demand instead.
process.env['DISABLE_SYSTEM_FONTS_LOAD'] ??= '1';

const { run } = await import('./program.ts');
process.exitCode = await run(process.argv.slice(2));
