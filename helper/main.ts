#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';

// The optimising compilers and a growing young heap would add a fifth to the helper's memory. Set here, the flags
// hold however it was started. They must come before the imports, as loading alone is enough to start a compiler.
const noCompilers = process.versions.node.startsWith('18.') ? '--no-opt' : '--no-turbofan --no-maglev';
setFlagsFromString(`${noCompilers} --semi-space-growth-factor=1`);
const { runCommandLine } = await import('./cli/dispatch.ts');

// As in `pavu-desk watch | head`. A helper whose log has gone keeps running.
process.stdout.on('error', () => process.exit(0));
process.stderr.on('error', () => undefined);

process.exitCode = await runCommandLine(process.argv.slice(2));
