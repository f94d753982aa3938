// A student's source to a grade: found, built once, and run on every case.

import type { Limits } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import { firstErrors } from '../../runner/failure-text.js';
import { withInputFolder } from '../../sandbox/input-folder.js';
import type { Sandbox } from '../../sandbox/isolation.js';
import type { OpenedFiles } from '../../submission/open-files.js';
import { missingOutputs } from '../../submission/output-names.js';
import type { Assignment } from '../assignment.js';
import type { CheckedWork, CheckOptions } from '../checked-work.js';
import { gradeFiles, namedOutputs } from '../grade-files.js';
import { type CaseInput, caseInputOf, filesOfRun } from './case-input.js';
import type { CheckContext } from './check-context.js';
import { type Discovery, discover } from './discover.js';
import { gradeCases } from './grade-cases.js';
import { doubtsAboutProgram } from './program-doubts.js';
import { CaseRunner } from './run-cases.js';
import { TimeLimits } from './time-limits.js';

const GIVEN_UP = {
  file: null,
  line: null,
  detail:
    'The program ran out of time on every case that was tried, so the rest were not run. If it is slow and does not hang, it needs a longer timeoutSeconds.',
};

/** Throws an InputError if there is no program to run, and a MachineFault if it could not be run fairly. */
export async function checkProgram(
  assignment: Assignment,
  { files, unopened }: OpenedFiles,
  sandbox: Sandbox,
  limits: Limits,
  options: CheckOptions,
): Promise<Omit<CheckedWork, 'digest'>> {
  const timeLimits = new TimeLimits(assignment.program, options.givesUpOnHangs);
  const context = { assignment, sandbox: withInputFolder(sandbox, assignment.inputFolder), limits, timeLimits };
  const inputs = assignment.cases.map((one) => caseInputOf(one.files, assignment.settings));
  options.onProgress?.(0, inputs.length);
  const found = await discover(files, trialInputs(assignment, inputs), context).catch((error: unknown) => {
    if (error instanceof InputError) error.problems.unshift(...unopened);
    throw error;
  });
  if (assignment.scoredBy === 'checks') return gradeOnlyRun(found, context);

  const { answers, wasGivenUp } = await new CaseRunner(found, inputs, context, options).runAll();
  const { topics, cases, diagnoses, reading, ...head } = await gradeCases(answers, found, context);
  const how = { language: found.language, build: found.build, command: found.program.command };
  return {
    grade: {
      ...head,
      review: head.score === head.maxScore ? [] : [...head.review, ...(wasGivenUp ? [GIVEN_UP] : []), ...unopened],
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

/** The first visible case, and then the simplest. Hidden ones are avoided, since a trial's messages may be shown. */
function trialInputs({ cases }: Assignment, inputs: CaseInput[]): CaseInput[] {
  const visible = inputs.filter((_, index) => cases[index]!.visibility === 'visible');
  const usable = visible.length > 0 ? visible : inputs;
  // A job that ends abnormally is the likeliest thing to break a program.
  const difficultyOf = ({ facts }: CaseInput): number =>
    [...facts.values()].reduce(
      (total, job) => total + job.pagesUsed.size + (job.executable < job.references.length ? Infinity : 0),
      0,
    );
  return [...new Set([usable[0]!, usable.toSorted((a, b) => difficultyOf(a) - difficultyOf(b))[0]!])];
}

/** For an assignment with one input. Whatever the run wrote is graded, however it ended. */
function gradeOnlyRun(found: Discovery, { assignment, limits }: CheckContext): Omit<CheckedWork, 'digest'> {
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
