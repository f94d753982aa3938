// Says more about a crash, a hang or a wrong large case than its own run shows, mostly by trying smaller inputs.

import { filesOf, numbered, type WrittenInput, writtenInputOf } from '../../bundle/handout-files.js';
import { inputBlock, sizeAndString } from '../../grading/cases/case-display.js';
import type { CaseJudge } from '../../grading/cases/case-judge.js';
import { unreportedIn } from '../../grading/cases/output-traits.js';
import { jobsInWords } from '../../grading/checks/check.js';
import { type Block, section, textBlock } from '../../grading/feedback/blocks.js';
import { jobsOf, NO_ARRIVAL } from '../../machine/workload.js';
import { type Answer, caseInputOf, readAnswers } from './case-input.js';
import { firstErrors } from '../../runner/failure-text.js';
import { SHRINK_SECONDS } from './time-limits.js';
import { shrink } from './shrink.js';
import { runOn, type StudentProgram } from '../../runner/student-program.js';
import type { CheckContext } from './check-context.js';

/** Enough runs to halve a large case down to a few references. */
const MAX_SHRINK_RUNS = 60;
const BUDGET = { runs: MAX_SHRINK_RUNS, seconds: SHRINK_SECONDS };
/** Every job of any case that `init` makes, in two or three lines. */
const MAX_HUNG_JOBS_LISTED = 40;

async function answerTo(
  written: WrittenInput,
  program: StudentProgram,
  { assignment, sandbox, timeLimits }: CheckContext,
): Promise<Answer> {
  const input = caseInputOf(filesOf(numbered(written)), assignment.settings);
  return { input, run: await runOn(sandbox, program, input.files, timeLimits.brief(program.extraSeconds)) };
}

/**
 * The jobs that had not ended when the program was stopped, by its mem_stat.
 * @param sample A finished answer, which shows the program's layout.
 */
export function explainHang({ input, run }: Answer, sample: Answer | undefined, context: CheckContext): Block[] {
  const { memStat } = run.outputs;
  const hung = { input, run: { ...run, outputs: memStat === undefined ? {} : { memStat } } };
  const answers = sample === undefined ? [hung] : [sample, hung];
  const { work } = readAnswers(answers, context.assignment, context.limits).at(-1)!;
  const unreported = unreportedIn(work).sort((a, b) => a - b);
  if (unreported.length === 0)
    return [textBlock('By then mem_stat had reported every job, so the program does not stop after the last one.')];
  const advice =
    work.jobs.length === 0
      ? 'It has no job at all, and lines that are still in a buffer are lost: flush after each job to see how far it gets.'
      : 'A job whose line was still in a buffer is among these too.';
  return [textBlock(`By mem_stat, ${jobsInWords(unreported, MAX_HUNG_JOBS_LISTED)} had not ended. ${advice}`)];
}

/** The smallest input found on which the program stops in the same way, and the reference that it stops at. */
export async function explainCrash(
  { input, run }: Answer,
  program: StudentProgram,
  context: CheckContext,
): Promise<Block[]> {
  const failureOf = (one: Answer['run']): string =>
    one.excess ?? `${one.failure} ${/\w+(Error|Exception)\b/.exec(firstErrors(one).join('\n'))?.[0]}`;
  const start = writtenInputOf(input.workload);
  const { input: smallest, endsAtFailure } = await shrink(
    start,
    async (one) => failureOf((await answerTo(one, program, context)).run) === failureOf(run),
    BUDGET,
  );
  if (smallest === start) return [];
  const [only, ...others] = smallest;
  const { workload } = caseInputOf(filesOf(numbered(smallest)), context.assignment.settings);
  const enough = [inputBlock(workload, 'This much is enough:')];
  if (only === NO_ARRIVAL || others.length > 0 || !endsAtFailure) return enough;
  // With a single reference left, the cause may be the job's size. Trying it with a plain reference tells.
  const isDueToReference =
    only!.references.length > 1 ||
    (await answerTo([{ ...only!, references: ['p0'] }], program, context)).run.failure === null;
  if (!isDueToReference) return enough;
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
  const wrongJobIn = (one: Answer): Block[] | null => {
    const { work } = readAnswers([sample, one], context.assignment, context.limits)[1]!;
    return one.run.excess === null ? judge.describeWrongJob(work) : null;
  };
  if (wrongJobIn(answer) === null) return [];
  let smallest: Block[] = [];
  await shrink(
    writtenInputOf(answer.input.workload),
    async (one) => {
      const wrong = wrongJobIn(await answerTo(one, program, context));
      smallest = wrong ?? smallest;
      return wrong !== null;
    },
    BUDGET,
  );
  return section('A smaller input on which it also goes wrong:', smallest);
}
