#!/usr/bin/env node
// The entry point of the `mece` command. docs/command-line.md is its manual.
import { version } from '../../package.json';
import { ProfileError } from '../codec/errors';
import { HELP, parseArguments } from './arguments';
import { describeSystemError, InputError, UsageError } from './exit-errors';
import { runKeyCommand } from './key-commands';
import { printError, write } from './output';
import { readSettings } from './settings-file';

async function run(args: string[]): Promise<void> {
  const invocation = parseArguments(args);
  if (invocation === 'help') return write(HELP);
  if (invocation === 'version') return write(`${version}\n`);

  const settings = readSettings(invocation);
  // These two load the recogniser, which would slow down the start of the other commands.
  if (invocation.file !== undefined)
    return (await import('./file-command')).runFileCommand(invocation.file, invocation, settings);
  if (invocation.strings)
    return (await import('./strings-command')).runStringsCommand(invocation, settings);
  return runKeyCommand(invocation, settings);
}

function reportError(error: unknown): void {
  if (error instanceof InputError) {
    printError(error.message);
    process.exitCode = 1;
  } else if (error instanceof UsageError || error instanceof ProfileError) {
    printError(error.message);
    process.stderr.write('Run "mece --help" to see how to use it.\n');
    process.exitCode = 2;
  } else {
    throw error;
  }
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has had enough, such as `head`, closes the pipe. That is not a failure.
  if (error.code === 'EPIPE') process.exit();
  printError(`The output could not be written: ${describeSystemError(error)}.`);
  process.exit(1);
});
run(process.argv.slice(2)).catch(reportError);
