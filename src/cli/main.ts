#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { WORKBENCH_VERSION } from '../results/saved';
import { printable } from './print';
import { Refusal } from './refusal';
import { runCommand } from './run';

const EXIT_BAD_INPUT = 2;
const EXIT_FAULT = 3;

const program = new Command('reperr')
  .description('Representation Error Workbench: runs *.reperr.json experiments.')
  .version(WORKBENCH_VERSION)
  .showHelpAfterError('Run reperr --help for the commands.')
  .exitOverride();

program
  .command('run')
  .description('run an experiment, and print its findings and tables')
  .argument('<file>', 'a *.reperr.json experiment')
  .option('--json', 'print only the result, as JSON')
  .option('--out <file>', 'save the result, as *.reperr-result.json')
  .action(runCommand);

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof Refusal) {
    console.error(printable(error.message));
    return EXIT_BAD_INPUT;
  }
  console.error(printable(`reperr failed through a fault of its own: ${String(error)}`));
  console.error(process.env.REPERR_DEBUG ? error : 'Set REPERR_DEBUG=1 to see where.');
  return EXIT_FAULT;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = exitCodeOf(new Refusal(`Cannot print: ${error.message}.`));
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
