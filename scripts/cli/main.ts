#!/usr/bin/env node
import { loadPrecompiled } from './precompiled.ts';

// Skia reads every installed font when it loads, which would double the time to start. They are read on demand instead.
process.env['DISABLE_SYSTEM_FONTS_LOAD'] ??= '1';

const args = process.argv.slice(2);
const { run } = args[0] === 'render' ? loadPrecompiled() : await import('./program.ts');
process.exitCode = await run(args);
