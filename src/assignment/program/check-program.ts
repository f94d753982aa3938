// A student's source to a grade: found, built once, and run on every case.

import type { Limits } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import type { Sandbox } from '../../sandbox/isolation.js';
import type { OpenedFiles } from '../../submission/open-files.js';
import { missingOutputs } from '../../submission/output-names.js';
import type { Assignment } from '../assignment.js';
import type { CheckedWork, CheckOptions } from '../checked-work.js';
import { gradeFiles, namedOutputs } from '../grade-files.js';
import { type Answer, type CaseInput, caseInputOf, filesOfRun } from './case-input.js';
import { type Discovery, discover } from './discover.js';
import { firstErrors } from '../../runner/failure-text.js';
import { gradeCases } from './grade-cases.js';
import { doubtsAboutProgram } from './program-doubts.js';
import { TimeLimits } from './time-limits.js';
import { runOn } from '../../runner/student-program.js';
import type { CheckContext } from './check-context.js';

/** Throws an InputError if there is no program to run. */
export async function checkProgram(
  assignment: Assignment,
  { files, unopened }: OpenedFiles,
  sandbox: Sandbox,
  limits: Limits,
  options: CheckOptions,
): Promise<Omit<CheckedWork, 'digest'>> {
  const context = { assignment, sandbox, limits, timeLimits: new TimeLimits(assignment.program) };
  const inputs = assignment.cases.map((one) => caseInputOf(one.files, assignment.settings));
  options.onProgress?.(0, inputs.length);
  const found = await discover(files, trialInputs(assignment, inputs), context).catch((error: unknown) => {
    if (error instanceof InputError) error.problems.unshift(...unopened);
    throw error;
  });
  if (assignment.scoredBy === 'checks') return byChecks(found, context);

  const answers = await runCases(found, inputs, context, options);
  const { topics, cases, diagnoses, reading, ...head } = await gradeCases(answers, found, context);
  const how = { language: found.language, build: found.build, command: found.program.command };
  return {
    grade: {
      ...head,
      review: head.score === head.maxScore ? [] : [...head.review, ...unopened],
      program: how,
      reading,
      topics,
      cases,
      diagnoses,
    },
    notes: [],
    outputs: answers.flatMap(({ run: { outputs } }, index) =>
      namedOutputs({ memStat: outputs.memStat?.bytes, trace: outputs.trace?.bytes }, `${assignment.cases[index]!.id}/`),
    ),
  };
}

/** The first case, and then the simplest. Visible ones, since what a trial prints may be shown. */
function trialInputs({ cases }: Assignment, inputs: CaseInput[]): CaseInput[] {
  const visible = inputs.filter((_, index) => cases[index]!.visibility === 'visible');
  const usable = visible.length > 0 ? visible : inputs;
  const costOf = ({ facts }: CaseInput): number =>
    [...facts.values()].reduce(
      (total, job) => total + job.pagesUsed.size + (job.executable < job.references.length ? Infinity : 0),
      0,
    );
  return [...new Set([usable[0]!, usable.toSorted((a, b) => costOf(a) - costOf(b))[0]!])];
}

async function runCases(
  found: Discovery,
  inputs: CaseInput[],
  { assignment, sandbox, timeLimits, limits }: CheckContext,
  { onProgress }: CheckOptions,
): Promise<Answer[]> {
  const { program } = found;
  if (found.works && found.run.excess === null) timeLimits.sawWork(found.run.seconds);
  const answers: Answer[] = [];
  let room = 2 * limits.studentFileBytes;
  for (const [index, input] of inputs.entries()) {
    const bounds = timeLimits.bounds(program.extraSeconds, assignment.cases[index]!.topic === 'whole');
    const run = input === found.input ? found.run : await runOn(sandbox, program, input.files, bounds);
    if (run.excess === 'time') timeLimits.sawHang();
    else if (found.works && run.failure === null) timeLimits.sawWork(run.seconds);
    // All the outputs are held and read together, so a flood is not kept.
    const size = Object.values(run.outputs).reduce((total, { bytes }) => total + bytes.length, 0);
    const isKept =
      size <= room / 4 || (size <= room && run.excess === null && assignment.cases[index]!.topic === 'whole');
    room -= isKept ? size : 0;
    const flood = {
      outputs: {},
      excess: run.excess ?? ('disk' as const),
      failure: run.failure ?? 'wrote far more than any answer takes',
    };
    answers.push({ input, run: isKept ? run : { ...run, ...flood } });
    onProgress?.(answers.length, inputs.length);
  }
  return answers;
}

/** Whatever the one run wrote is graded, however it ended. */
function byChecks(found: Discovery, { assignment, limits }: CheckContext): Omit<CheckedWork, 'digest'> {
  const { run } = found;
  const files = filesOfRun(run, limits);
  const notes = [
    ...(run.failure === null ? [] : [`Your program ${run.failure}. Whatever it had written by then is graded.`]),
    ...missingOutputs(files).map((name) => `Your program wrote no file named ${name}, so that file earns nothing.`),
  ];
  const said = notes.length === 0 ? [] : firstErrors({ printed: `${run.complaints}${run.printed}`, complaints: '' });
  const grade = gradeFiles(assignment, files, [], limits);
  const works = found.works || Object.keys(run.outputs).length > 0;
  const doubts = doubtsAboutProgram({ ...found, works }, [{ run, mayBeQuoted: true }]);
  return {
    grade: grade.score === grade.maxScore ? grade : { ...grade, review: [...doubts, ...grade.review] },
    notes: [...notes, ...(said.length > 0 ? ['The end of what it printed:', ...said.map((line) => `  ${line}`)] : [])],
    outputs: namedOutputs(files),
  };
}
