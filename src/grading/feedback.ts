// A grade as plain text for a student, in sections that the platforms' formats reuse.

import { formatProblem, printable } from '../input/problems.js';
import { table } from '../report/columns.js';
import type { FileLayout } from '../submission/layout-schema.js';
import type { CheckResult, Grade } from './grade-schema.js';

const TIES = {
  'lowest-page': 'the lowest page',
  'highest-page': 'the highest page',
  oldest: 'the page loaded earliest',
};
const LENGTHS = {
  'whole-file': 'its whole file',
  executed: 'the references executed',
  'executed-plus-one': 'the references executed and the bad one',
};

const indented = (text: string): string => text.replace(/^/gm, '  ');
const section = (title: string, lines: string[]): string =>
  lines.length === 0 ? '' : `${title}\n${indented(lines.join('\n'))}\n`;
export const joinSections = (sections: string[]): string => sections.filter((text) => text !== '').join('\n');

/** Only Gradescope can release feedback later. In other formats, what is not visible now is left out. */
export function visibleFeedback(check: CheckResult): string {
  return check.visibility === 'visible' || check.feedback === '' ? check.feedback : 'The details are not shown.';
}

export function errorsText({ errors }: Grade): string {
  return section('These files could not be graded', errors.map(formatProblem));
}

export function diagnosesText({ diagnoses }: Grade): string {
  return section(
    'Likely mistakes',
    diagnoses.map(({ id, message }) => `${id}: ${message}`),
  );
}

/** A diagnosis can give away any check's finding, so it is shown only if they all are. */
export function visibleDiagnosesText(grade: Grade): string {
  return grade.checks.every((check) => check.visibility === 'visible') ? diagnosesText(grade) : '';
}

/** How the handout and the files were read. */
export function interpretationText({ reading, layout }: Grade): string {
  if (reading === null || layout === null) return '';
  const readings = [
    reading.ownTieBreak
      ? 'Among equally good victims, your own choice stands.'
      : `Among equally good victims, ${TIES[reading.victimTie]} goes.`,
    reading.reloadedPage === 'clean'
      ? 'A page that comes back from disk is clean.'
      : 'A page that comes back from disk keeps its modified bit.',
    `A bad page number ${reading.invalidReferenceIsFault ? 'counts' : 'does not count'} as a page fault.`,
    `The frames column is the frames ${reading.framesColumn}.`,
    `An abnormal job's length is ${LENGTHS[reading.abnormalLength]}.`,
  ];
  return joinSections([
    section('Your reading of the handout', layout.memStat.rows + layout.trace.rows === 0 ? [] : readings),
    section('How your files were read', [
      ...layoutLines('mem_stat', layout.memStat),
      ...layoutLines('trace', layout.trace),
    ]),
  ]);
}

function layoutLines(file: string, { form, rows, unreadLines, columns }: FileLayout): string[] {
  const unread = unreadLines === 0 ? '' : `; ${unreadLines} lines of numbers fit no header and were left out`;
  return [
    `${file}: ${form === 'empty' ? 'no rows' : `${rows} rows (${form})`}${unread}`,
    ...columns.map(({ label, field }) => `  "${printable(label)}" as ${field}`),
  ];
}

export function gradeText(grade: Grade): string {
  if (!grade.gradable) return errorsText(grade);
  return joinSections([
    `Score: ${grade.score} of ${grade.maxScore}\n`,
    table(
      ['Check', 'Score', 'Of'],
      grade.checks.map(({ name, score, maxScore }) => [name, score.toFixed(2), maxScore]),
    ),
    visibleDiagnosesText(grade),
    ...grade.checks.map((check) => section(check.name, check.feedback === '' ? [] : [visibleFeedback(check)])),
    interpretationText(grade),
  ]);
}
