// How a build or a run went wrong, in the program's own words.

import { printable } from '../input/problems.js';
import type { ProgramRun } from '../sandbox/run-program.js';

const [LINES_SHOWN, LINE_LENGTH] = [8, 200];

type Said = Pick<ProgramRun, 'printed' | 'complaints'>;

const linesOf = (text: string): string[] =>
  text
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '')
    .map((line) => printable(line.slice(0, LINE_LENGTH)));

/** A compiler's first error matters most. Python puts its message last, and Java first. */
export function firstErrors({ printed, complaints }: Said): string[] {
  const lines = linesOf(complaints.trim() === '' ? printed : complaints);
  const first = Math.max(
    0,
    lines.findIndex((line) => /error|exception|traceback/i.test(line)),
  );
  return lines[first]?.startsWith('Traceback') === true || complaints.trim() === ''
    ? lines.slice(-LINES_SHOWN)
    : lines.slice(first, first + LINES_SHOWN);
}
