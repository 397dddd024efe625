#!/usr/bin/env node
import { run } from './run';
import { printable } from './terminal';

// A reader such as `head` may stop listening before the end.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

process.exitCode = await run(process.argv.slice(2), {
  print: (text) => new Promise((resolve) => process.stdout.write(text, () => resolve())),
  warn: (line) => process.stderr.write(`${line.split('\n').map(printable).join('\n')}\n`),
});
