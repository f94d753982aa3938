// How a build or a run went wrong, in the compiler's or the program's own words.

import { printable } from '../input/problems.js';
import type { ProgramRun } from '../sandbox/run-program.js';

/** Enough for an error with its line of source, or for the top of a stack trace. */
const LINES_SHOWN = 8;
const MAX_LINE_LENGTH = 200;
/** Python and Node.js give the file and the line before the message. A linker's errors do not say "error". */
const START_OF_ERROR =
  /^ *File "|\.[cm]?js:\d+$|\berror\b|[a-z]Error\b|exception|undefined reference|multiple definition|cannot find|\*\*\*|not found|No such file/i;
const NODE_INTERNALS = /^ +at .*\bnode:internal|^Node\.js v/;

export type Messages = Pick<ProgramRun, 'failure' | 'printed' | 'complaints'>;

const linesOf = (text: string): string[] =>
  text
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '' && !NODE_INTERNALS.test(line))
    .map((line) => printable(line.slice(0, MAX_LINE_LENGTH)));

/** The first error on standard error. Of a Python traceback, or of standard output, it is the end that matters. */
export function firstErrors({ printed, complaints }: Omit<Messages, 'failure'>): string[] {
  const lines = linesOf(complaints);
  if (lines.length === 0) return linesOf(printed).slice(-LINES_SHOWN);
  if (lines.some((line) => line.startsWith('Traceback'))) return lines.slice(-LINES_SHOWN);
  const first = Math.max(
    0,
    lines.findIndex((line) => START_OF_ERROR.test(line)),
  );
  return lines.slice(first, first + LINES_SHOWN);
}
