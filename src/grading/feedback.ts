// A grade as plain text for a student, in sections that the platforms' formats reuse. It leads with the cause.

import type { Problem } from '../input/problem-schema.js';
import { formatProblem, printable } from '../input/problems.js';
import { table } from '../report/columns.js';
import { counted } from '../report/wording.js';
import type { FileLayout } from '../submission/layout-schema.js';
import type { CheckResult, Diagnosis, Grade } from './grade-schema.js';

const MAX_EXAMPLES = 3;
const NOT_SHOWN = 'The details are not shown.';

export const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');
export const section = (title: string, lines: string[]): string =>
  lines.length === 0 ? '' : `${title}\n${indented(lines.join('\n'))}\n`;
export const joinSections = (sections: string[]): string => sections.filter((text) => text !== '').join('\n');

/** Only Gradescope can release feedback later. In other formats, what is not visible now is left out. */
export function visibleFeedback({ visibility, feedback }: Pick<CheckResult, 'visibility' | 'feedback'>): string {
  return visibility === 'visible' || feedback === '' ? feedback : NOT_SHOWN;
}

/** Why the score is no verdict, if it is none. Every format says this first. */
export function noticeText({ errors, review }: { errors: Problem[]; review: Problem[] }): string {
  return joinSections([
    section('These files could not be graded', errors.map(formatProblem)),
    section('Needs review by the course staff: the score is provisional', review.map(formatProblem)),
  ]);
}

export function diagnosesText(diagnoses: Diagnosis[]): string {
  const entries = diagnoses.map(({ id, message, cost, example }) => {
    const price = cost === undefined || cost === 0 ? '' : ` It costs ${counted(cost, 'point')}.`;
    return `${id}: ${message}${price}${example === undefined || example === '' ? '' : `\n${indented(example)}`}`;
  });
  return section('Likely mistakes', entries);
}

/** A diagnosis can give away any check's finding, so it is shown only if they all are. */
export const showsDiagnoses = ({ checks }: Grade): boolean =>
  checks.every(({ visibility }) => visibility === 'visible');

/** A few of the findings that no mistake shown accounts for, from the costliest checks, and the number of the rest. */
function leftoversText(grade: Grade): string {
  const lists = grade.checks
    .filter(({ score, maxScore }) => score < maxScore)
    .sort((a, b) => b.maxScore - b.score - (a.maxScore - a.score))
    .map(({ name, visibility, feedback, unexplained }) => {
      if (visibility !== 'visible') return { count: 1, examples: [`${name}: ${NOT_SHOWN}`] };
      const all = feedback.split(/\n(?! )/);
      return (showsDiagnoses(grade) ? unexplained : undefined) ?? { count: all.length, examples: all };
    });
  const inTurn = Array.from({ length: MAX_EXAMPLES }, (_, rank) =>
    lists.flatMap(({ examples }) => examples[rank] ?? []),
  ).flat();
  const examples = [...new Set(inTurn)].slice(0, MAX_EXAMPLES);
  const rest =
    lists.reduce((total, { count }) => total + count, 0) - inTurn.filter((text) => examples.includes(text)).length;
  const title = grade.diagnoses.length > 0 && showsDiagnoses(grade) ? 'What else is wrong' : 'What is wrong';
  return section(title, rest > 0 ? [...examples, `And ${counted(rest, 'more finding')}.`] : examples);
}

/** Only the choices that differ from the machine's own. */
export function readingLines(reading: NonNullable<Grade['reading']>): string[] {
  const ties = {
    'lowest-page': '',
    'highest-page': 'of equally good victims the highest page goes',
    oldest: 'of equally good victims the earliest loaded goes',
  };
  const lengths = {
    'whole-file': '',
    executed: "an abnormal job's length is the references executed",
    'executed-plus-one': "an abnormal job's length runs to its bad reference",
  };
  const choices = [
    reading.ownTieBreak ? 'of equally good victims your own choice stands' : ties[reading.victimTie],
    reading.reloadedPage === 'clean' ? '' : 'a page that comes back from disk keeps its modified bit',
    reading.invalidReferenceIsFault ? 'a bad page number counts as a page fault' : '',
    reading.framesColumn === 'used' ? 'the frames given are those used' : '',
    reading.sizeUnit === 'pages' ? 'sizes are in pages' : '',
    lengths[reading.abnormalLength],
  ].filter((choice) => choice !== '');
  return choices.length === 0 ? [] : [`Your reading of the handout, which is fair: ${choices.join('; ')}.`];
}

/** How the handout and the files were read. */
export function interpretationText({ reading, layout }: Pick<Grade, 'reading' | 'layout'>): string {
  if (reading === null || layout === null) return '';
  return section('How your files were read', [
    layoutLine('mem_stat', layout.memStat),
    layoutLine('trace', layout.trace),
    ...readingLines(reading),
  ]);
}

function layoutLine(file: string, { form, rows, unreadLines, columns }: FileLayout): string {
  const unread = unreadLines === 0 ? '' : `; ${counted(unreadLines, 'line')} of numbers left out`;
  const labels = columns
    .filter(({ label }) => label !== '')
    .map(({ label, field }) => `"${printable(label)}" as ${field}`);
  return `${file}: ${form === 'empty' ? 'no rows' : `${counted(rows, 'row')} (${form})`}${unread}${labels.length === 0 ? '' : `. ${labels.join(', ')}`}`;
}

export function scoreLine({ score, maxScore, review }: Pick<Grade, 'score' | 'maxScore' | 'review'>): string {
  return `Score: ${score} of ${maxScore}${review.length > 0 ? ' (provisional)' : ''}\n`;
}

/** What went wrong, for a format that shows the points in its own way. */
export function causesText(grade: Grade): string {
  return grade.gradable
    ? joinSections([showsDiagnoses(grade) ? diagnosesText(grade.diagnoses) : '', leftoversText(grade)])
    : '';
}

export function gradeText(grade: Grade): string {
  if (!grade.gradable) return noticeText(grade);
  const points = table(
    ['Check', 'Score', 'Of'],
    grade.checks.map(({ name, score, maxScore }) => [name, score.toFixed(2), maxScore]),
  );
  return joinSections([noticeText(grade), scoreLine(grade), causesText(grade), points, interpretationText(grade)]);
}
