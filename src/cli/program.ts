// The commands and their options. Only `run` is loaded beforehand, so that it starts fast.

import { Command, Option } from 'commander';
import { generatorOptionEntries } from '../bundle/generator/options.js';
import { TEXT_FORMATS } from '../report/text-files.js';
import { VERSION } from '../version.js';
import type { AutograderOptions } from './autograder.js';
import type { CheckOptions } from './check.js';
import type { CompareOptions } from './compare.js';
import type { GenerateOptions } from './generate.js';
import type { GradeOptions } from './grade.js';
import { addGradeClassCommand } from './grade-class-command.js';
import type { InitOptions } from './init.js';
import {
  ASSIGNMENT,
  bundleCommand,
  formatOption,
  points,
  RUBRIC,
  TRUST,
  wholeNumber,
  withSettings,
} from './options.js';
import { addPagingCommand } from './paging-command.js';
import type { RemoteCheckOptions } from './remote-check.js';
import { run } from './run.js';
import type { ServeOptions } from './serve-settings.js';
import type { WorkerOptions } from './worker.js';

const DATA_DIR = ['--data-dir <dir>', 'where the database is kept (PAGELAB_DATA_DIR, default ./data)'] as const;

export function buildProgram(): Command {
  const program = new Command('pagelab')
    .description('Reference simulator and autograder for demand paging with multilevel feedback scheduling.')
    .version(VERSION)
    // A mistyped option is quoted with its value, which may hold Redis's password.
    .configureOutput({ outputError: (message, write) => write(message.replace(/(rediss?:\/\/).*@/is, '$1…@')) })
    .exitOverride();

  program
    .command('serve')
    .description('run the service and its web page')
    .option('--port <port>', 'the port to listen on (PORT, default 3000)')
    .option('--host <host>', 'the address to listen on (HOST, default 127.0.0.1)')
    .option(...DATA_DIR)
    .option('--run-programs', "run students' programs, in a sandbox (PAGELAB_RUN_PROGRAMS)")
    .option('--redis <url>', "have workers check students' work, through this Redis (PAGELAB_REDIS_URL)")
    .option('--no-auth', 'need no token, even beyond loopback')
    .action(async (options: ServeOptions) => (await import('./serve.js')).serve(options));

  program
    .command('worker')
    .description("check students' work for a service on another machine")
    .option('--redis <url>', "the service's Redis, as redis://:PASSWORD@HOST or rediss://… (PAGELAB_REDIS_URL)")
    .action(async (options: WorkerOptions) => (await import('./worker.js')).worker(options));

  bundleCommand(program, 'run', 'simulate a bundle, and write mem_stat and trace')
    .option('--out <dir>', 'where to write the two files (default: here)')
    .addOption(new Option('--format <format>', 'the layout of the two files').choices(TEXT_FORMATS).default('columns'))
    .option('--json', 'print summary, jobs, trace, snapshots and warnings as JSON instead')
    .option('--server <url>', 'run it on this service (its token in PAGELAB_TOKEN)')
    .option('--label <text>', 'with --server: a name for the run')
    .action(run);

  bundleCommand(program, 'compare', 'show policies and allotments side by side')
    .option('--job <id>', 'the job to try with every allotment (default: the first)', wholeNumber)
    .option('--json', 'print JSON instead of tables')
    .action(async (bundle: string, options: CompareOptions) => (await import('./compare.js')).compare(bundle, options));

  addPagingCommand(program);

  bundleCommand(program, 'grade', "grade one student's mem_stat and trace")
    .requiredOption('--mem-stat <file>', "the student's mem_stat")
    .requiredOption('--trace <file>', "the student's trace")
    .option(...RUBRIC)
    .addOption(formatOption())
    .action(async (bundle: string, options: GradeOptions) => (await import('./grade.js')).grade(bundle, options));

  withSettings(program.command('init'))
    .description('write a new assignment from your numbers: the project text, and small cases for every rule')
    .argument('<dir>', 'the folder to write')
    .requiredOption('--seed <text>', 'any text, such as the name of the term')
    .option('--title <text>', "the project's name")
    .option('--input <bundle>', 'your own input, as the visible case of topic whole')
    .addOption(
      new Option('--hand-in <what>', 'what students hand in').choices(['program', 'output']).default('program'),
    )
    .option('--force', 'write into a folder that is not empty')
    .action(async (folder: string, options: InitOptions) => (await import('./init.js')).init(folder, options));

  program
    .command('update')
    .description("draft an assignment's cases and text again after you edit it, and keep your changes")
    .argument('<dir>', "the assignment's folder")
    .action(async (folder: string) => (await import('./update.js')).update(folder));

  program
    .command('kit')
    .description("write the students' kit: the project text, the visible cases and starter code")
    .argument('<assignment>', "an assignment's folder")
    .requiredOption('--out <file.zip>', 'the zip to write')
    .action(async (assignment: string, options: { out: string }) =>
      (await import('./kit.js')).kit(assignment, options),
    );

  bundleCommand(program, 'check', "build, run and grade one student's program", ASSIGNMENT)
    .argument('[work]', "the student's folder or archive")
    .usage('[options] <assignment> <work>\n       pagelab check [options] --server <url> <work>')
    .addOption(
      new Option('--server <url>', "practise on a course's service, by its address or the practice link").conflicts([
        'config',
        'set',
        'command',
        'keepOutputs',
        'trustPrograms',
        'rubric',
      ]),
    )
    .option('--key <key>', 'with --server: the practice key (PAGELAB_PRACTICE_KEY)')
    .option('--command <shell>', 'how to run the program (default: worked out)')
    .addOption(formatOption())
    .option('--fail-under <points>', 'exit with 1 unless the score is final and at least this', points)
    .option('--visible-only', 'leave out the cases that students may not see')
    .option('--staff', 'add why hidden cases lost points, which students must not see')
    .option('--keep-outputs <dir>', 'save the files that the program wrote for each case')
    .option(...TRUST)
    .option(...RUBRIC)
    .action(async (first: string, work: string | undefined, options: CheckOptions | RemoteCheckOptions) => {
      if ('server' in options) {
        if (work !== undefined)
          program.error('error: with --server, give only the work. The key names the assignment.');
        return (await import('./remote-check.js')).checkOnServer(first, options);
      }
      if (work === undefined) return program.error("error: missing required argument 'work'");
      return (await import('./check.js')).check(first, work, options);
    });

  addGradeClassCommand(program);

  bundleCommand(program, 'autograder', 'write a Gradescope autograder', ASSIGNMENT)
    .option('--command <shell>', "builds and runs the student's program, beside the input (default: worked out)")
    .requiredOption('--out <file.zip>', 'the zip to write')
    .option(...RUBRIC)
    .option('--timeout <seconds>', "the time limit for each run (default: the assignment's, or 60)", wholeNumber)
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
    .command('doctor')
    .description("test this machine's sandboxes and compilers, and say how to mend them")
    .action(async () => (await import('./doctor.js')).doctor());

  program
    .command('backup')
    .description("copy the service's database, even while it runs")
    .argument('<file>', 'the copy to make')
    .option(...DATA_DIR)
    .action(async (file: string, options: { dataDir?: string }) => (await import('./backup.js')).backup(file, options));

  return program;
}
