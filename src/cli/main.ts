#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { heedAddressLimit } from '../data/address-space';
import { DataError } from '../data/data-file';
import { describeLackOfMemory } from '../data/out-of-memory';
import { WORKBENCH_VERSION } from '../results/version';
import { finishPrinting, print } from './output';
import { Refusal } from './refusal';
import { needsRelaunch, relaunch } from './relaunch';
import { printable } from './terminal';

const EXIT_BAD_INPUT = 2;
const EXIT_FAULT = 3;

const CASE_OPTION = [
  '--case <name=value>',
  "the case to show in detail, by a swept path or a group's role, or by its name; it may be repeated",
  (pair: string, earlier: string[] = []) => [...earlier, pair],
] as const;

const COLUMN_OPTION = [
  '--column <role=name>',
  'the column or variable of a role, as in omb=fg_dep; repeat it for each role',
  (pair: string, earlier: string[] = []) => [...earlier, pair],
] as const;

const THREADS_OPTION = [
  '--threads <count>',
  'how many threads may compute (default: the cores, up to 4, or those of a Slurm task)',
] as const;

const FULL_OPTION = [
  '--full',
  'print every finding, warning and table (default: unless on a terminal)',
] as const;

const briefOption = () =>
  new Option('--brief', 'print the answer, and a line for each warning (default: on a terminal)').conflicts(
    'full',
  );

/** A command's code loads only when it is called. */
function lazily<Args extends unknown[]>(load: () => Promise<(...args: Args) => Promise<void>>) {
  return async (...args: Args) => (await load())(...args);
}

const program = new Command('reperr')
  .description('Representation Error Workbench: runs *.reperr.json experiments.')
  .configureOutput({ writeOut: print })
  .version(WORKBENCH_VERSION)
  .showHelpAfterError('Run reperr --help for the commands.')
  .exitOverride();

program
  .command('run')
  .description('run an experiment, and print its answer and the evidence')
  .argument('<file>', 'a *.reperr.json experiment')
  .option(...FULL_OPTION)
  .addOption(briefOption())
  .option('--json', 'print only the result, as JSON')
  .option('--out <file>', 'save the result, as *.reperr-result.json')
  .option(...CASE_OPTION)
  .option(...THREADS_OPTION)
  .addOption(
    new Option(
      '--check',
      'compute nothing: check the experiment, find its data and read the first file',
    ).conflicts(['json', 'out']),
  )
  .option('--shard <I/N>', 'do only share I of N, and write it to --out for merge')
  .addOption(
    new Option('--by <what>', 'what shards divide (default: the sweep, or else the files)').choices([
      'sweep',
      'files',
    ]),
  )
  .action(lazily(async () => (await import('./run')).runCommand));

program
  .command('merge')
  .description('put the shards of a run together, as if it had been one run')
  .argument('<shards...>', 'every file that run --shard wrote')
  .option(...FULL_OPTION)
  .addOption(briefOption())
  .option('--json', 'print only the result, as JSON')
  .option('--out <file>', 'save the result, as *.reperr-result.json')
  .option('--experiment <file>', 'where the experiment is, if it has moved since the shards ran')
  .option(...CASE_OPTION)
  .option(...THREADS_OPTION)
  .action(lazily(async () => (await import('./shard')).mergeCommand));

program
  .command('compare')
  .description('list what differs between two saved results; exit 1 if numbers differ')
  .argument('<a>', 'a *.reperr-result.json')
  .argument('<b>', 'another')
  .option('--tolerance <share>', "allowed difference, as a share of a value's largest entry (default: 1e-9)")
  .option('--absolute <size>', 'a difference this small never counts (default: 0)')
  .option(...FULL_OPTION)
  .addOption(briefOption())
  .option('--json', 'print the differences as JSON')
  .option('--out <file>', 'also write an HTML page with the curves overlaid')
  .action(lazily(async () => (await import('./compare')).compareCommand));

program
  .command('report')
  .description('write one self-contained HTML page with SVG figures')
  .argument('<file>', 'an experiment or a saved result')
  .requiredOption('--out <file>', 'the page to write')
  .option(...CASE_OPTION)
  .option(...THREADS_OPTION)
  .action(lazily(async () => (await import('./report')).reportCommand));

program
  .command('figure')
  .description('write one figure as SVG for a paper, or list the ids')
  .argument('<file>', 'an experiment or a saved result')
  .argument('[id]', 'the figure; without it, the ids are listed')
  .option('--out <file>', 'write it, as *.svg, instead of printing it')
  .addOption(
    new Option('--columns <count>', "its width, in a journal's columns").choices(['1', '2']).default('1'),
  )
  .option('--no-title', 'leave the title to the caption')
  .option('--baseline <file>', 'a saved result, whose curves are drawn behind')
  .option(...CASE_OPTION)
  .option(...THREADS_OPTION)
  .action(lazily(async () => (await import('./figure')).figureCommand));

program
  .command('describe')
  .description('show what data files are read as, with their first rows')
  .argument('<files...>', 'data files, globs in quotes, or one *.reperr.json experiment')
  .option('--json', 'print it as JSON')
  .option(...COLUMN_OPTION)
  .action(lazily(async () => (await import('./describe')).describeCommand));

program
  .command('new')
  .description('write a working experiment for data files')
  .argument('<files...>', 'data files, or globs in quotes')
  .option('--kind <kind>', 'the kind of experiment; by default the first that suits the data')
  .option('--out <file>', 'write it, as *.reperr.json, instead of printing it')
  .option(...COLUMN_OPTION)
  .action(lazily(async () => (await import('./new')).newCommand));

program
  .command('examples')
  .description('list the examples under the questions that they answer, or copy one')
  .argument('[name]', 'the example to copy')
  .option('--out <file>', 'write it, as *.reperr.json, instead of printing it')
  .action(lazily(async () => (await import('./examples')).examplesCommand));

program
  .command('export')
  .description('write a file for other programs, such as the error table or R')
  .argument('<file>', 'a *.reperr.json experiment')
  .argument('[what]', 'what to export; without it, the choices are listed')
  .option('--out <file>', 'the file to write')
  .option(...CASE_OPTION)
  .option(...THREADS_OPTION)
  .action(lazily(async () => (await import('./export')).exportCommand));

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  const lack = describeLackOfMemory(error);
  if (lack) return exitCodeOf(new Refusal(lack));
  if (error instanceof Refusal || error instanceof DataError) {
    console.error(printable(error instanceof DataError ? `${error.message} ${error.fix}` : error.message));
    return EXIT_BAD_INPUT;
  }
  console.error(printable(`reperr failed through a fault of its own: ${String(error)}`));
  console.error(process.env.REPERR_DEBUG ? error : 'Set REPERR_DEBUG=1 to see where.');
  return EXIT_FAULT;
}

function fail(error: unknown): void {
  process.exitCode = exitCodeOf(error);
}

// A log on a full disk must not end the run.
process.stderr.on('error', () => undefined);

if (needsRelaunch()) await relaunch().catch(fail);
else {
  heedAddressLimit();
  await program.parseAsync().catch(fail);
  await finishPrinting().catch(fail);
}
