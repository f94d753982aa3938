// The sections that both kinds of grade have: why a score is not final, the likely mistakes, and the student's reading.

import { formatProblem } from '../../input/problems.js';
import { STANDARD_EXAMPLES } from '../../report/standard-format.js';
import { counted } from '../../report/wording.js';
import type { AnyGrade } from '../any-grade.js';
import type { CheckResult, Grade } from '../grade-schema.js';
import { totalOf } from '../points.js';
import { type Block, codeBlock, section, type TextBlock, textBlock, textBlocks } from './blocks.js';

/** A check or a case, as the platforms list them. */
export interface ReportedTest extends Pick<CheckResult, 'name' | 'score' | 'maxScore' | 'visibility'> {
  /** Show these through `visibleDetails`, unless the platform honours `visibility` itself. */
  details: Block[];
}

/** What one kind of grade has to say. */
export interface GradeSections {
  /** The likely mistakes, and whatever else the tests do not say themselves. */
  causes: TextBlock[];
  /** The tests that lost points, for a format that does not list every test. */
  lostTests: TextBlock[];
  /** The points by check or by topic, for the same formats. */
  points: Block;
  tests: ReportedTest[];
  /** Likely mistakes that may be shown only once every test is. */
  withheld: TextBlock[];
  /** How the files were read, or the program was run. */
  interpretation: TextBlock[];
  /** Why each test that students cannot see lost points. */
  forStaff: TextBlock[];
}

export const NOT_SHOWN = 'The details are not shown.';

/** Only Gradescope can release feedback later. In other formats, what is not visible now is left out. */
export function visibleDetails({ visibility, details }: ReportedTest): Block[] {
  return visibility === 'visible' || details.length === 0 ? details : [textBlock(NOT_SHOWN)];
}

/** A grade that was made before 0.2.0 has only text, which is then shown as it is. */
export function detailsOrText(details: Block[] | undefined, text = ''): Block[] {
  return details ?? (text === '' ? [] : [codeBlock(text)]);
}

/** While a grade awaits review, a lost point is only one that could not be confirmed. */
export const isProvisional = ({ review }: Pick<AnyGrade, 'review'>): boolean => review.length > 0;

/** Why the score is no verdict, if it is none. Every format says this first. */
export function notices({ gradable, score, maxScore, errors, review }: AnyGrade): TextBlock[] {
  const doubts = review.map(formatProblem);
  if (doubts.length > 0 && gradable && score < maxScore)
    doubts.push(`So ${counted(totalOf([maxScore, -score]), 'point')} could not be confirmed, and staff will decide.`);
  const isLayoutInDoubt = review.some(({ file }) => file === 'mem_stat' || file === 'trace');
  return [
    ...section('These files could not be graded', textBlocks(errors.map(formatProblem))),
    ...section('Needs review by the course staff: the score is provisional', textBlocks(doubts)),
    ...(isLayoutInDoubt ? [standardFormatHelp()] : []),
  ];
}

function standardFormatHelp(): TextBlock {
  return textBlock('To leave no doubt, write the standard format', [
    textBlock('It is read exactly. Copy each first line as it is; the lines with # are optional.'),
    textBlock('In mem_stat:', [codeBlock(STANDARD_EXAMPLES.memStat)]),
    textBlock('In the trace:', [codeBlock(STANDARD_EXAMPLES.trace)]),
  ]);
}

export function compilers({ toolchains = [] }: AnyGrade): TextBlock[] {
  const versions = [...new Set(toolchains.map(({ version }) => version))];
  return section(
    'Compilers of the machine that graded this',
    versions.length === 0 ? [] : [textBlock(versions.join(', '))],
  );
}

export function likelyMistakes(grade: AnyGrade): TextBlock[] {
  const entries = grade.diagnoses.map(({ id, message, cost = 0, example, details }) => {
    const price = cost === 0 ? '' : ` It ${isProvisional(grade) ? 'may cost' : 'costs'} ${counted(cost, 'point')}.`;
    return textBlock(`${id}: ${message}${price}`, detailsOrText(details, example));
  });
  return section('Likely mistakes', entries);
}

const TIE_BREAKS = {
  'lowest-page': '',
  'highest-page': 'of equally good victims the highest page goes',
  oldest: 'of equally good victims the earliest loaded goes',
};
const ABNORMAL_LENGTHS = {
  'whole-file': '',
  executed: "an abnormal job's length is the references executed",
  'executed-plus-one': "an abnormal job's length runs to its bad reference",
};

/** Only the choices that differ from the simulator's defaults. */
export function readingLines(reading: Grade['reading']): string[] {
  if (reading === null) return [];
  const choices = [
    reading.ownTieBreak ? 'of equally good victims your own choice stands' : TIE_BREAKS[reading.victimTie],
    reading.reloadedPage === 'clean' ? '' : 'a page that comes back from disk keeps its modified bit',
    reading.invalidReferenceIsFault ? 'a bad page number counts as a page fault' : '',
    reading.framesColumn === 'used' ? 'the frames given are those used' : '',
    reading.sizeUnit === 'pages' ? 'sizes are in pages' : '',
    ABNORMAL_LENGTHS[reading.abnormalLength],
  ].filter((choice) => choice !== '');
  return choices.length === 0 ? [] : [`Your reading of the rules, which is fair: ${choices.join('; ')}.`];
}
