// The commands and their options. Only `run` is loaded beforehand, so that it starts fast.

import { Command, InvalidArgumentError, Option } from 'commander';
import { generatorOptionEntries } from '../bundle/generator/options.js';
import { FORMAT_NAMES } from '../platforms/format-names.js';
import { VERSION } from '../version.js';
import type { AutograderOptions } from './autograder.js';
import type { CompareOptions } from './compare.js';
import type { GenerateOptions } from './generate.js';
import type { GradeOptions } from './grade.js';
import type { GradeClassOptions } from './grade-class.js';
import { addPagingCommand } from './paging-command.js';
import { run } from './run.js';
import type { ServeOptions } from './serve-settings.js';

const DATA_DIR = ['--data-dir <dir>', 'where the database is kept (PAGELAB_DATA_DIR, default ./data)'] as const;

const RUBRIC = ['--rubric <file>', 'points, visibility, pinned readings and layout, as JSON or YAML'] as const;

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function bundleCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<bundle>', 'a folder, zip, tar or tar.gz with arrivals and its reference files')
    .option('--config <file>', 'settings, as JSON or YAML')
    .option('--set <key=value>', 'one setting; may be repeated', (value, earlier: string[] | undefined) => [
      ...(earlier ?? []),
      value,
    ]);
}

export function buildProgram(): Command {
  const program = new Command('pagelab')
    .description('Reference simulator and autograder for demand paging with multilevel feedback scheduling.')
    .version(VERSION)
    .exitOverride();

  program
    .command('serve')
    .description('run the service and its web page')
    .option('--port <port>', 'the port to listen on (PORT, default 3000)')
    .option('--host <host>', 'the address to listen on (HOST, default 127.0.0.1)')
    .option(...DATA_DIR)
    .option('--no-auth', 'need no token, even beyond loopback')
    .action(async (options: ServeOptions) => (await import('./serve.js')).serve(options));

  bundleCommand(program, 'run', 'simulate a bundle, and write mem_stat and trace')
    .option('--out <dir>', 'where to write the two files (default: here)')
    .option('--json', 'print summary, jobs, trace, snapshots and warnings as JSON instead')
    .option('--server <url>', 'run it on this service (its token in PAGELAB_TOKEN)')
    .option('--label <text>', 'with --server: a name for the run')
    .action(run);

  bundleCommand(program, 'compare', 'show policies and allotments side by side')
    .option('--job <id>', 'the job to try with every allotment (default: the first)', wholeNumber)
    .option('--json', 'print JSON instead of tables')
    .action(async (bundle: string, options: CompareOptions) => (await import('./compare.js')).compare(bundle, options));

  addPagingCommand(program);

  const formatOption = (): Option =>
    new Option('--format <format>', 'the form of the feedback').choices(FORMAT_NAMES).default('text');

  bundleCommand(program, 'grade', "grade one student's mem_stat and trace")
    .requiredOption('--mem-stat <file>', "the student's mem_stat")
    .requiredOption('--trace <file>', "the student's trace")
    .option(...RUBRIC)
    .addOption(formatOption())
    .action(async (bundle: string, options: GradeOptions) => (await import('./grade.js')).grade(bundle, options));

  bundleCommand(
    program,
    'grade-class',
    'grade a folder of submissions; {student} in <bundle> gives each their own input',
  )
    .argument('<submissions>', 'a folder with a folder or an archive for each student')
    .requiredOption('--out <dir>', 'where to write gradebook.csv and the feedback files')
    .option(...RUBRIC)
    .addOption(formatOption())
    .action(async (bundle: string, submissions: string, options: GradeClassOptions) =>
      (await import('./grade-class.js')).gradeClass(bundle, submissions, options),
    );

  bundleCommand(program, 'autograder', 'write a Gradescope autograder')
    .requiredOption(
      '--command <shell>',
      "builds and runs the student's program, in a folder with their files and the input",
    )
    .requiredOption('--out <file.zip>', 'the zip to write')
    .option(...RUBRIC)
    .option('--timeout <seconds>', 'the time limit for the command', wholeNumber, 60)
    .option('--packages <names...>', 'Ubuntu packages to install, such as default-jdk')
    .action(async (bundle: string, options: AutograderOptions) =>
      (await import('./autograder.js')).autograder(bundle, options),
    );

  const generate = program
    .command('generate')
    .description('make a new bundle from a seed')
    .requiredOption('--seed <text>', 'any text, such as a student id')
    .requiredOption('--out <dir>', 'the folder to write')
    .option('--force', 'write into a folder that is not empty')
    .action(async (options: GenerateOptions) => (await import('./generate.js')).generate(options));
  for (const [name, option] of generatorOptionEntries) {
    generate.option(
      `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()} <n>`,
      `${option.description} (default: ${option.default})`,
    );
  }

  program
    .command('backup')
    .description("copy the service's database, even while it runs")
    .argument('<file>', 'the copy to make')
    .option(...DATA_DIR)
    .action(async (file: string, options: { dataDir?: string }) => (await import('./backup.js')).backup(file, options));

  return program;
}
