// pagelab paging: one process's faults on a reference string or an address trace.

import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { asFlag, planOf } from '../report/paging/options.js';
import { pagingText } from '../report/paging/text.js';
import { pageTrace } from '../report/paging/totals.js';
import { print } from './output.js';
import { openTrace } from './paging-input.js';
import { PagingProgress } from './paging-progress.js';

export interface PagingFlags {
  frames?: string;
  policy?: string;
  pageSize?: string;
  form?: string;
  seed?: string;
  json?: boolean;
  exercise?: boolean;
  length?: string;
  answer?: string;
}

export async function paging(words: string[], flags: PagingFlags): Promise<void> {
  const misplaced = (['length', 'answer'] as const).find((flag) => flags[flag] !== undefined);
  if (misplaced !== undefined) throw InputError.of(null, `${asFlag(misplaced)}: needs --exercise.`);
  const limits = limitsFromEnvironment(process.env);
  const plan = planOf(flags, limits, asFlag);
  const source = openTrace(words);
  const progress = new PagingProgress(source, plan);
  const { paging: totals, short } = await pageTrace(source, plan, limits, progress).finally(() => progress.end());
  await print(flags.json === true ? `${JSON.stringify(totals)}\n` : pagingText(totals, short, plan));
}
