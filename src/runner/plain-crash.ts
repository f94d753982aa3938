// Tells a program that crashes by its own mistake from one that crashes because it was started in the wrong way.

import type { MainFile } from './find-program.js';
import { argumentsIn, argumentsReadBy } from './input-forms.js';
import type { InputRun } from './student-program.js';

/** The signals that a mistake in a program raises, as the sandbox, make and a sanitizer report them. */
const FATAL_SIGNAL = /SIG(SEGV|ABRT|FPE|BUS)\b|Segmentation fault|\] Aborted|AddressSanitizer: /;
const EXCEPTION = /^(Exception in thread "[^"]*" )?[\w.$]*(Error|Exception)(:|$)/m;
/** Whenever it comes, such a message says that a file, an argument, an answer or memory was lacking. */
const LACKS_SOMETHING =
  /No ?such ?file|file ?not ?found|ENOENT|EACCES|denied|read-only|(is|not) ?a ?directory|n.t open|not open|usage|EOFError|No line found|OutOfMemory|MemoryError|bad_alloc|(argv|environ).*\n([ ^~]+\n)?\w+Error/i;
/** Before the input is opened, these too may come of a missing argument, variable or answer. */
const MAY_LACK_SOMETHING =
  /(Index|Key|Value|Type|Assertion|OS)Error|(Bounds|NullPointer|Argument|NumberFormat|NoSuchElement|IO)Exception|\b(arg|path|file|folder|dir|input)/i;
const TAKES_INPUT = /open|stream|scanf|argv|getenv/i;
const ABSOLUTE_OUTPUT = /["'](\/|[a-z]:\\)[^"'\n]{0,200}[/\\][^"'\n]{0,40}(mem.?stat|trace)/i;

const saidBy = ({ failure, complaints }: InputRun): string => `${failure ?? ''}\n${complaints}`;

export const hasCrashed = (run: InputRun): boolean =>
  run.excess === null && (EXCEPTION.test(saidBy(run)) || FATAL_SIGNAL.test(saidBy(run)));

/**
 * Whether no other way of starting the program would have spared it this crash.
 * @param form How it was told where its input is.
 */
export function isPlainCrash(run: InputRun, form: string, program: MainFile | null): boolean {
  const said = saidBy(run);
  const argumentsRead = argumentsReadBy(program?.main.text ?? '');
  if (!hasCrashed(run) || LACKS_SOMETHING.test(`${said}\n${run.printed}`) || argumentsRead > argumentsIn(form))
    return false;

  const exception = said.split('\n').findLast((line) => EXCEPTION.test(line));
  if (exception !== undefined) return run.hasReadArrivals || !MAY_LACK_SOMETHING.test(exception);
  // A C program that cannot open a file crashes without a word. That may be an input, or an output whose path it was
  // given as an argument or has written into it.
  const code = program?.sources.map(({ text }) => text).join('\n');
  if (!run.hasReadJobs) return code !== undefined && !TAKES_INPUT.test(code);
  return argumentsRead <= 1 && !ABSOLUTE_OUTPUT.test(code ?? '');
}
