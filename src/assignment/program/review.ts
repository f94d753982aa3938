// Why the points that a program lost may not be its own fault.

import type { Doubt } from '../../grading/evidence/doubt.js';
import { doubtsAboutCrash, doubtsAboutScores, firstOfEachKind } from '../../grading/evidence/evidence.js';
import type { Problem } from '../../input/problem-schema.js';
import type { Discovery } from './discover.js';
import { isVisible, type Outcome } from './outcome.js';
import { doubtsAboutProgram } from './program-doubts.js';
import type { CheckContext } from './check-context.js';

/** More would only bury the first, which is usually their cause. */
const MAX_DOUBTS = 6;
/** A large case has several times the references of a small one, so this share of the limit there is too slow. */
const SLOW_SHARE = 0.3;

const referencesIn = ({ input }: Outcome): number =>
  [...input.facts.values()].reduce((total, { executable }) => total + executable, 0);

export function reviewOf(outcomes: Outcome[], ofOutput: Doubt[], found: Discovery, context: CheckContext): Problem[] {
  const timedOut = outcomes.filter(({ result }) => result.status === 'timed-out');
  const limit = context.assignment.program.timeoutSeconds + found.program.extraSeconds;
  const isSlowOnSmaller = (large: Outcome): boolean =>
    outcomes.some(
      (one) => one.verdict !== null && one.run.seconds > SLOW_SHARE * limit && referencesIn(one) < referencesIn(large),
    );
  const mayBeSlow = timedOut.length > 0 && timedOut.every(isSlowOnSmaller);
  const failed = outcomes.filter(({ result }) => result.status !== 'passed');
  const ofProgram = doubtsAboutProgram(
    found,
    failed.map((one) => ({ run: one.run, mayBeQuoted: isVisible(one) })),
  );
  if (mayBeSlow)
    ofProgram.push({
      file: null,
      line: null,
      detail:
        'The program is slow on small cases, and ran out of time on a large one. It may finish with a longer timeoutSeconds.',
    });
  return [...ofProgram, ...ofOutput.slice(0, MAX_DOUBTS).map(({ file, line, detail }) => ({ file, line, detail }))];
}

/** Each kind of doubt is given once, from a visible case if one shows it. */
export function doubtsAboutOutput(outcomes: Outcome[]): Doubt[] {
  const finished = outcomes.filter(({ verdict }) => verdict !== null);
  const ofScores = doubtsAboutScores(finished.map(({ verdict }) => verdict!));
  const doubtsOf = (outcome: Outcome): Doubt[] => {
    const { verdict, work, run } = outcome;
    if (verdict === null) return run.excess === null ? doubtsAboutCrash(work) : [];
    return verdict.isRight
      ? []
      : [...doubtsAboutFiles(outcome), ...ofScores[finished.indexOf(outcome)]!, ...verdict.doubts];
  };
  const doubts = outcomes
    .toSorted((a, b) => Number(isVisible(b)) - Number(isVisible(a)))
    .flatMap((outcome) => doubtsOf(outcome).map((doubt) => ({ ...doubt, outcome })));
  return firstOfEachKind(doubts).map(({ outcome, ...doubt }) => {
    const where = isVisible(outcome) ? `case ${outcome.spec.id}` : `a hidden case of topic ${outcome.spec.topic}`;
    return { ...doubt, detail: `${doubt.detail} (In ${where}.)` };
  });
}

/** Files that are not text, or that could not be told apart. */
function doubtsAboutFiles({ run, error }: Outcome): Doubt[] {
  const problems = error?.kind === 'invalid' ? [...error.problems] : [];
  if (run.others.length > 0 && Object.keys(run.outputs).length < 2) {
    const detail = 'The program wrote files whose names do not say which is mem_stat and which the trace.';
    problems.push({ file: null, line: null, detail });
  }
  return problems.map((problem) => ({ ...problem, part: 'jobs' }));
}
