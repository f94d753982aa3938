// pagelab paging --exercise: a short problem, and its answer apart.

import { saveFile } from '../input/disk.js';
import { makeExercise } from '../report/paging/exercise.js';
import { asFlag } from '../report/paging/options.js';
import { answerText, problemText } from '../report/paging/text.js';
import { print } from './output.js';
import type { PagingFlags } from './paging.js';

const CUT_LINE = `${'- '.repeat(18)}Answer${' -'.repeat(18)}`;

export async function exercise(words: string[], flags: PagingFlags): Promise<void> {
  const made = makeExercise({ ...flags, string: words.length === 0 ? undefined : words.join(' ') }, asFlag);
  const [problem, answer] = [problemText(made), answerText(made)];
  if (flags.answer !== undefined) saveFile(flags.answer, answer);
  if (flags.json === true) await print(`${JSON.stringify(made)}\n`);
  else await print(flags.answer === undefined ? `${problem}\n${CUT_LINE}\n\n${answer}` : problem);
}
