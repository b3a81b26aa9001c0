#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { isUnavailable } from '../compiler';
import { CHECK_MODES, OPERATING_SYSTEMS, OVERFLOW_MODES, SPEEDS, UserError } from '../project';
import { exercises } from './exercises';
import { FORMATS, grade, type GradeFlags } from './grade';
import { handout } from './handout';
import { link } from './link';
import { run, type RunFlags } from './run';
import { DEFAULT_PORT, serve } from './serve';

const USAGE_ERROR = 2;
const BROKEN_PIPE = 141;

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

function percent(text: string): number {
  if (/^\d+(\.\d+)?%?$/.test(text) && parseFloat(text) <= 100) return parseFloat(text);
  throw new InvalidArgumentError('It must be a number from 0 to 100.');
}

/** Ends once the output has drained, even if standard input is still open. */
function exit(status: number): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
}

const ownArguments = process.argv.slice(2);
const dashes = ownArguments[0] === 'run' ? ownArguments.indexOf('--') : -1;
const programArguments = dashes < 0 ? [] : ownArguments.splice(dashes).slice(1);
const MAIN_OPTION = ['--main <file>', 'the file whose main runs, when several define one'] as const;
const EXERCISE_ARGUMENT = [
  '<exercise>',
  "a folder, file or link, or a built-in exercise's id",
] as const;

const command = new Command('ucontext-playground')
  .description('Run C programs on ucontext, and watch every context switch.')
  .version(version)
  .exitOverride();

command
  .command('serve')
  .description('serve the playground and print its address')
  .option(
    '--port <n>',
    `the port (default: ${DEFAULT_PORT}, or any free one)`,
    wholeNumber(0, 65535),
  )
  .option('--host <address>', 'the address to listen on; 0.0.0.0 serves a classroom', '127.0.0.1')
  .action(serve);

command
  .command('run')
  .description('build and run C, assembly and data files, a folder, a zip or a share link')
  .usage('FILE...|LINK [options] [-- ARG...]')
  .argument('<sources...>')
  .option('--stdin <file>', "the program's standard input")
  .addOption(new Option('--os <name>', 'whose listen queue to simulate').choices(OPERATING_SYSTEMS))
  .addOption(
    new Option('--overflow <mode>', 'what a full queue does to a client').choices(OVERFLOW_MODES),
  )
  .option('--seed <n>', 'decides thread order and timer phase', wholeNumber(0, 2 ** 32 - 1))
  .addOption(new Option('--checks <mode>', 'stop at an error, or go on').choices(CHECK_MODES))
  .option(
    '--max-steps <n>',
    'give up after this many statements',
    wholeNumber(1, Number.MAX_SAFE_INTEGER),
  )
  .option('--step-ns <n>', 'virtual nanoseconds that a statement takes', wholeNumber(1, 1e9))
  .addOption(
    new Option('--speed <name>', 'linux makes a statement take about 1 ns').choices(SPEEDS),
  )
  .option(...MAIN_OPTION)
  .option('--trace <file>', 'write the timeline for Perfetto')
  .option('--json', 'print only a JSON report')
  .action(async (sources: string[], flags: RunFlags) =>
    exit(await run(sources, programArguments, flags)),
  );

command
  .command('link')
  .description('print a share link for C files')
  .argument('<sources...>')
  .requiredOption('--base <url>', 'where the playground is hosted')
  .option(...MAIN_OPTION)
  .action(link);

command
  .command('exercises')
  .description('write each built-in exercise to DIR/<id>/')
  .argument('<dir>')
  .action(exercises);

command
  .command('handout')
  .description("print the students' copy of an exercise, without the solution or hidden checks")
  .argument(...EXERCISE_ARGUMENT)
  .option('--base <url>', 'print a link to the playground at this address, in place of the file')
  .action(handout);

command
  .command('grade')
  .description('grade submissions, and print the marks')
  .argument(...EXERCISE_ARGUMENT)
  .argument('<submissions...>', "files, folders, links, lists of links or a class's zip")
  .addOption(
    new Option('--format <name>', 'what to print').choices(Object.keys(FORMATS)).default('csv'),
  )
  .option('--roster <file>', "print this gradebook's CSV, with the points as one more column")
  .option('--overrides <file>', 'a CSV of your own marks: submission, points, comment, student')
  .option('--feedback <dir>', 'write a text file for each submission')
  .option('--fail-under <percent>', 'exit with 1 if any submission is below this', percent)
  .option('--jobs <n>', 'how many to grade at once (default: one a core)', wholeNumber(1, 256))
  .option('--bom', 'begin with a byte order mark, which Excel needs for names beyond ASCII')
  .action(async (exercise: string, submissions: string[], flags: GradeFlags) =>
    exit(await grade(exercise, submissions, flags)),
  );

process.stdout.on('error', () => process.exit(BROKEN_PIPE));
try {
  await command.parseAsync(ownArguments, { from: 'user' });
} catch (error) {
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (error instanceof UserError || isSystemError || isUnavailable(error))
    console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  exit(error instanceof CommanderError && error.exitCode === 0 ? 0 : USAGE_ERROR);
}
