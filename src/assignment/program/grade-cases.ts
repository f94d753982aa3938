// A program's runs, one for each case, to its grade. Nothing from a case that is not visible reaches any other text.

import { CaseJudge } from '../../grading/cases/case-judge.js';
import { unreportedIn } from '../../grading/cases/output-traits.js';
import type { ProgramGrade } from '../../grading/cases/program-grade.js';
import { topicsOf } from '../../grading/cases/topic-scores.js';
import { underBetterLayout } from '../../grading/evidence/better-layout.js';
import type { Doubt } from '../../grading/evidence/doubt.js';
import { safeDiagnoses } from '../../grading/evidence/safe-diagnoses.js';
import type { GivenLayout } from '../../submission/layout-schema.js';
import { type Answer, type ReadAnswer, readAnswers, showsInput } from './case-input.js';
import { addDetails, publishedResult, resultOf } from './case-result.js';
import type { CheckContext } from './check-context.js';
import type { Discovery } from './discover.js';
import { explainCrash, explainHang, explainWrongOutput } from './explain-failure.js';
import { isVisible, type Outcome } from './outcome.js';
import { doubtsAboutOutput, reviewOf } from './review.js';

/** An exit status counts for nothing once every job is reported: many a C program has a `void main`. */
function hasFinished({ run, work }: Answer & ReadAnswer): boolean {
  return run.excess === null && (run.failure === null || unreportedIn(work).length === 0);
}

export async function gradeCases(
  answers: Answer[],
  found: Discovery,
  context: CheckContext,
): Promise<Omit<ProgramGrade, 'program'>> {
  const { judge, outcomes, review } = underBetterLayout(context.assignment.rubric.layout, (layout) =>
    judgeRuns(answers, layout, context),
  );
  const sample = outcomes.find(({ verdict }) => verdict !== null);
  for (const outcome of outcomes)
    if (outcome.result.status === 'timed-out') addDetails(outcome, explainHang(outcome, sample, context));
  const works = found.works || outcomes.some((outcome) => showsInput(outcome, outcome));
  if (works) await addSmallInputs(outcomes.filter(isVisible), found, judge, context);

  const cases = outcomes.map(publishedResult);
  const { topics, ...totals } = topicsOf(cases);
  const diagnoses = outcomes.filter(isVisible).flatMap(({ verdict }) => verdict?.diagnoses ?? []);
  return {
    gradable: true,
    review: totals.score === totals.maxScore ? [] : reviewOf(outcomes, review, { ...found, works }, context),
    ...totals,
    errors: [],
    reading: judge.reading,
    topics,
    cases,
    diagnoses: [...new Map(diagnoses.map(({ id, message }) => [id, { id, message }])).values()],
  };
}

interface JudgedRuns {
  judge: CaseJudge;
  outcomes: Outcome[];
  score: number;
  review: Doubt[];
}

function judgeRuns(answers: Answer[], layout: GivenLayout, { assignment, limits }: CheckContext): JudgedRuns {
  // What a run wrote before it was stopped at a limit is never judged, and would only mislead the parser.
  const judged = answers.map((answer) =>
    answer.run.excess === null ? answer : { ...answer, run: { ...answer.run, outputs: {}, others: [] } },
  );
  const runs = readAnswers(judged, assignment, limits, layout).map((read, index) => ({
    ...read,
    ...answers[index]!,
    spec: assignment.cases[index]!,
    hasEmptyTrace: answers[index]!.run.outputs.trace?.bytes.length === 0,
  }));
  const judge = new CaseJudge(runs.filter(hasFinished), assignment.settings, assignment.rubric);
  const outcomes = runs.map((run): Outcome => {
    const verdict = hasFinished(run) ? judge.verdictOn(run) : null;
    return { ...run, verdict, result: resultOf({ ...run, verdict }) };
  });
  const review = doubtsAboutOutput(outcomes);
  for (const { verdict } of outcomes)
    if (verdict !== null) verdict.diagnoses = safeDiagnoses(verdict.diagnoses, review);
  return { judge, outcomes, score: topicsOf(outcomes.map(({ result }) => result)).score, review };
}

/** Tries the program on smaller inputs: for its first crash, and for a large case that no small one explains. */
async function addSmallInputs(
  visible: Outcome[],
  found: Discovery,
  judge: CaseJudge,
  context: CheckContext,
): Promise<void> {
  const small = visible.filter(({ spec }) => spec.topic !== 'whole');
  const large = visible.filter(({ spec }) => spec.topic === 'whole');
  // A wrong order of ending explains nothing in a large case, which does not judge the order.
  const unexplainedLarge = (status: Outcome['result']['status']): Outcome | undefined =>
    small.some(({ result, spec }) => result.status === status && spec.topic !== 'scheduler')
      ? undefined
      : large.find(({ result }) => result.status === status);

  const crashed = visible.find(({ result, run }) => result.status === 'crashed' && run.excess === null);
  const stopped = crashed ?? unexplainedLarge('timed-out');
  if (stopped !== undefined) addDetails(stopped, await explainCrash(stopped, found.program, context));
  const wrong = unexplainedLarge('failed');
  if (wrong !== undefined)
    addDetails(wrong, await explainWrongOutput(wrong, small[0] ?? wrong, found.program, judge, context));
}
