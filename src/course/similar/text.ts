// The similar programs of a class, as the last part of summary.txt.

import { type Block, section, textBlocks } from '../../grading/feedback/blocks.js';
import { formatProblem, printable } from '../../input/problems.js';
import type { SimilarSummary } from './schemas.js';

/** Of pairs, and of skipped files. summary.json has them all. */
const MAX_LISTED = 30;

export function similarSections({ similar = [], similarSkipped = [] }: Partial<SimilarSummary>): Block[] {
  const pairs = similar.map(
    ({ students, similarity, against }) =>
      `${similarity.toFixed(2)}  ${printable(students.join(against ? ' and the earlier solution ' : ' and '))}`,
  );
  const skipped = similarSkipped.map(({ student, ...problem }) =>
    student === null ? formatProblem(problem) : `${printable(student)}: ${formatProblem(problem)}`,
  );
  return [...listed('Similar programs, from 0 to 1', pairs), ...listed('Not compared for similarity', skipped)];
}

function listed(title: string, lines: string[]): Block[] {
  const rest = lines.length > MAX_LISTED ? [`and ${lines.length - MAX_LISTED} more, in summary.json`] : [];
  return section(title, textBlocks([...lines.slice(0, MAX_LISTED), ...rest]));
}
