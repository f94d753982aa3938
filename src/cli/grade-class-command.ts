// The arguments of pagelab grade-class.

import type { Command } from 'commander';
import type { GradeClassOptions } from './grade-class.js';
import { ASSIGNMENT, bundleCommand, formatOption, RUBRIC, TRUST } from './options.js';

export function addGradeClassCommand(program: Command): void {
  bundleCommand(
    program,
    'grade-class',
    'grade a folder of submissions; {student} in <assignment> gives each their own input',
    ASSIGNMENT,
  )
    .argument('<submissions>', 'a folder with a folder or an archive for each student')
    .requiredOption('--out <dir>', 'where to write gradebook.csv and the feedback files')
    .option(...RUBRIC)
    .option(...TRUST)
    .addOption(formatOption())
    .action(async (bundle: string, submissions: string, options: GradeClassOptions) =>
      (await import('./grade-class.js')).gradeClass(bundle, submissions, options),
    );
}
