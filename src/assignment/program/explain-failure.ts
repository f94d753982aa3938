// Runs a program on smaller and smaller inputs, to show a failure that no small case explains.

import { filesOf, numbered, type WrittenInput, writtenInputOf } from '../../bundle/handout-files.js';
import { inputBlock, sizeAndString } from '../../grading/cases/case-display.js';
import type { CaseJudge } from '../../grading/cases/case-judge.js';
import { type Block, section, textBlock } from '../../grading/feedback/blocks.js';
import { jobsOf, NO_ARRIVAL } from '../../machine/workload.js';
import { type Answer, caseInputOf, readAnswers } from './case-input.js';
import { firstErrors } from '../../runner/failure-text.js';
import { SHRINK_SECONDS } from './time-limits.js';
import { shrink } from './shrink.js';
import { runOn, type StudentProgram } from '../../runner/student-program.js';
import type { CheckContext } from './check-context.js';

const BUDGET = { runs: 60, seconds: SHRINK_SECONDS };

async function answerTo(
  written: WrittenInput,
  program: StudentProgram,
  { assignment, sandbox, timeLimits }: CheckContext,
): Promise<Answer> {
  const input = caseInputOf(filesOf(numbered(written)), assignment.settings);
  return { input, run: await runOn(sandbox, program, input.files, timeLimits.brief(program.extraSeconds)) };
}

/** The least input on which the program stops in the same way, and the reference that it stops at. Empty if none is found. */
export async function explainCrash(
  { input, run }: Answer,
  program: StudentProgram,
  context: CheckContext,
): Promise<Block[]> {
  const kindOf = (one: Answer['run']): string =>
    one.excess ?? `${one.failure} ${/\w+(Error|Exception)\b/.exec(firstErrors(one).join('\n'))?.[0]}`;
  const start = writtenInputOf(input.workload);
  const { input: least, isLeast } = await shrink(
    start,
    async (one) => kindOf((await answerTo(one, program, context)).run) === kindOf(run),
    BUDGET,
  );
  if (least === start) return [];
  const [only, ...others] = least;
  const { workload } = caseInputOf(filesOf(numbered(least)), context.assignment.settings);
  const enough = [inputBlock(workload, 'This much is enough:')];
  if (only === NO_ARRIVAL || others.length > 0 || !isLeast) return enough;
  // With a single reference left, it may be the job and not the reference that does it.
  const isHarmless =
    only!.references.length > 1 ||
    (await answerTo([{ ...only!, references: ['p0'] }], program, context)).run.failure === null;
  if (!isHarmless) return enough;
  const where = `It happens at the reference ${only!.references.at(-1)} of job ${only!.jobId}.`;
  return [textBlock(`${where} This much is enough: one job of ${sizeAndString(jobsOf(workload)[0]!)}`)];
}

/**
 * A small input on which some job's output is wrong, with that output. Empty if none is found.
 * @param sample An answer that shows the program's layout, which a tiny one may not.
 */
export async function explainWrongOutput(
  answer: Answer,
  sample: Answer,
  program: StudentProgram,
  judge: CaseJudge,
  context: CheckContext,
): Promise<Block[]> {
  const flawIn = (one: Answer): Block[] | null => {
    const { work, doubts } = readAnswers([sample, one], context.assignment, context.limits)[1]!;
    return one.run.excess !== null || doubts.some(({ part }) => part !== 'utilization')
      ? null
      : judge.describeWrongJob(work);
  };
  if (flawIn(answer) === null) return [];
  let smallest: Block[] = [];
  await shrink(
    writtenInputOf(answer.input.workload),
    async (one) => {
      const flaw = flawIn(await answerTo(one, program, context));
      smallest = flaw ?? smallest;
      return flaw !== null;
    },
    BUDGET,
  );
  return section('A smaller input on which it also goes wrong:', smallest);
}
