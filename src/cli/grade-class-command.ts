// The arguments of pagelab grade-class.

import { type Command, Option } from 'commander';
import { GRADEBOOK_SITES } from '../platforms/sites/site-names.js';
import type { GradeClassOptions } from './grade-class.js';
import { ASSIGNMENT, bundleCommand, formatOption, RUBRIC, repeated, TRUST } from './options.js';

export function addGradeClassCommand(program: Command): void {
  bundleCommand(
    program,
    'grade-class',
    'grade a class; {student} in <assignment> gives each their own input',
    ASSIGNMENT,
  )
    .argument('<submissions>', "a course site's download, zipped or unpacked, or a folder or archive for each student")
    .requiredOption(
      '--out <dir>',
      'where to write the gradebooks, the summary and the feedback; use it again to regrade',
    )
    .option('--fill <export>', "the site's exported gradebook, to fill in")
    .option('--column <title>', "the column to fill (default: the assignment's title)")
    .addOption(
      new Option(
        '--gradebook <site>',
        "the site to write a gradebook for (default: the export's, or the download's)",
      ).choices(GRADEBOOK_SITES),
    )
    .option('--against <dir>', 'earlier or public solutions to compare the programs with; may be repeated', repeated)
    .option('--again', 'grade unchanged work again too')
    .option(...RUBRIC)
    .option(...TRUST)
    .addOption(formatOption())
    .action(async (bundle: string, submissions: string, options: GradeClassOptions) =>
      (await import('./grade-class.js')).gradeClass(bundle, submissions, options),
    );
}
