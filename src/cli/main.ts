#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../base/errors.js';
import { version } from '../base/package.js';
import { printable } from '../base/text.js';
import { WriteError } from '../base/write-file.js';
import { withoutPasswords } from '../sweep/queue/address.js';
import { commands } from './commands/index.js';
import { BAD_INPUT, reportFailedWrite } from './output/conclude.js';

const program = new Command('myopic')
  .description('A model checker for swarms of short-sighted, luminous Look-Compute-Move robots on graphs')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .exitOverride();

// A reader that leaves early, as `head` does, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportFailedWrite(new WriteError('standard output', error).message);
});

// Statuses 0 and 1 are verdicts, so no failure may fall through to Node's own.
let isOver = false;
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
process.on('exit', () => {
  if (!isOver)
    fail(new InputError('the command ended without a result; does the algorithm file exit, or wait forever?'));
});

try {
  const wanted = Object.hasOwn(commands, process.argv[2]) ? [commands[process.argv[2]]] : Object.values(commands);
  for (const load of wanted) (await load()).register(program);
  await program.parseAsync();
  isOver = true;
} catch (error) {
  fail(error);
}

function fail(error: unknown): void {
  isOver = true;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
  if (!(error instanceof CommanderError)) console.error(printable(withoutPasswords(describe(error))));
}

function describe(error: unknown): string {
  const fromTheSystem = error instanceof Error && 'syscall' in error;
  if (error instanceof InputError || fromTheSystem) return `error: ${messageOf(error)}`;
  return `internal error, please report it: ${error instanceof Error ? error.stack : messageOf(error)}`;
}
