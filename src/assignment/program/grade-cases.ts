// A program's runs, one for each case, to its grade. Nothing from a case that is not visible reaches any other text.

import { inputBlock } from '../../grading/cases/case-display.js';
import { CaseJudge, type CaseVerdict } from '../../grading/cases/case-judge.js';
import { unreportedIn } from '../../grading/cases/output-traits.js';
import type { CaseResult, ProgramGrade } from '../../grading/cases/program-grade.js';
import { topicsOf } from '../../grading/cases/topic-scores.js';
import { underBetterLayout } from '../../grading/evidence/better-layout.js';
import type { Doubt } from '../../grading/evidence/doubt.js';
import { safeDiagnoses } from '../../grading/evidence/safe-diagnoses.js';
import { type Block, codeBlock, section, textBlock, textBlocks } from '../../grading/feedback/blocks.js';
import { feedbackFields } from '../../grading/feedback/plain-text.js';
import { formatProblem } from '../../input/problems.js';
import type { GivenLayout } from '../../submission/layout-schema.js';
import { missingOutputs } from '../../submission/output-names.js';
import { type Answer, type ReadAnswer, readAnswers, showsInput } from './case-input.js';
import type { Discovery } from './discover.js';
import { explainCrash, explainHang, explainWrongOutput } from './explain-failure.js';
import { firstErrors } from '../../runner/failure-text.js';
import { isVisible, type Outcome } from './outcome.js';
import { doubtsAboutOutput, reviewOf } from './review.js';
import type { CheckContext } from './check-context.js';

/** An exit status counts for nothing once every job is reported: many a C program has a `void main`. */
function hasFinished({ run }: Answer, { work }: ReadAnswer): boolean {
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
  // What a flood wrote is never judged, and would only mislead the reader.
  const judged = answers.map((answer) =>
    answer.run.excess === null ? answer : { ...answer, run: { ...answer.run, outputs: {}, others: [] } },
  );
  const runs = readAnswers(judged, assignment, limits, layout).map((read, index) => ({
    ...read,
    ...answers[index]!,
    spec: assignment.cases[index]!,
  }));
  const judge = new CaseJudge(
    runs.filter((run) => hasFinished(run, run)),
    assignment.settings,
    assignment.rubric,
  );
  const outcomes = runs.map((run): Outcome => {
    const verdict = hasFinished(run, run) ? judge.verdictOn(run) : null;
    return { ...run, verdict, result: resultOf(run, verdict) };
  });
  const review = doubtsAboutOutput(outcomes);
  for (const { verdict } of outcomes)
    if (verdict !== null) verdict.diagnoses = safeDiagnoses(verdict.diagnoses, review);
  return { judge, outcomes, score: topicsOf(outcomes.map(({ result }) => result)).score, review };
}

function resultOf(
  { spec, run, input, error }: Omit<Outcome, 'verdict' | 'result'>,
  verdict: CaseVerdict | null,
): CaseResult {
  const { id, topic, rule, points: maxScore, visibility } = spec;
  const named = { id, topic, rule };
  if (verdict?.isRight === true)
    return { ...named, status: 'passed', score: maxScore, maxScore, ...feedbackFields([]), visibility };
  const status = run.excess === 'time' ? 'timed-out' : verdict === null ? 'crashed' : 'failed';
  const details = [
    // A program that catches its own exception ends quietly, with only its message to show for it.
    ...(run.failure !== null || (run.complaints.trim() !== '' && /exception|traceback/i.test(run.complaints))
      ? [failureBlock(run)]
      : []),
    ...textBlocks(verdict === null ? [] : missingOutputs(run.outputs).map((name) => `It wrote no file named ${name}.`)),
    ...textBlocks(error?.problems.map(formatProblem) ?? []),
    ...(verdict?.details ?? (topic === 'whole' ? [] : [inputBlock(input.workload)])),
  ];
  return {
    ...named,
    status,
    score: verdict?.score ?? 0,
    maxScore,
    ...feedbackFields(details),
    visibility,
  };
}

function failureBlock(run: Answer['run']): Block {
  const said = firstErrors(run);
  const failure = run.excess === null ? run.failure?.replace(/^exited/, 'crashed, and exited') : run.failure;
  const headline = `Your program ${failure ?? 'ended'}.`;
  return said.length === 0 ? textBlock(headline) : textBlock(`${headline} It said:`, [codeBlock(said.join('\n'))]);
}

/** A hidden case's feedback moves to a field of its own, so that nothing which shows `feedback` can give it away. */
function publishedResult({ result, verdict }: Outcome): CaseResult {
  if (result.visibility !== 'hidden' || result.status === 'passed') return result;
  const mistakes = textBlocks((verdict?.diagnoses ?? []).map(({ id, message }) => `${id}: ${message}`));
  const forStaff = feedbackFields([...result.details!, ...section('Likely mistakes:', mistakes)]);
  return { ...result, ...feedbackFields([]), forStaff };
}

function addDetails({ result }: Outcome, blocks: Block[]): void {
  Object.assign(result, feedbackFields([...result.details!, ...blocks]));
}

/** For the first crash, and for a large case that no small one explains. */
async function addSmallInputs(
  visible: Outcome[],
  found: Discovery,
  judge: CaseJudge,
  context: CheckContext,
): Promise<void> {
  const [small, large] = [
    visible.filter(({ spec }) => spec.topic !== 'whole'),
    visible.filter(({ spec }) => spec.topic === 'whole'),
  ];
  const isSmallRight = (statuses: CaseResult['status'][]): boolean =>
    !small.some(({ result, spec }) => statuses.includes(result.status) && spec.topic !== 'scheduler');
  const stopped =
    visible.find(({ result, run }) => result.status === 'crashed' && run.excess === null) ??
    large.find(({ result }) => result.status === 'timed-out' && isSmallRight(['timed-out']));
  if (stopped !== undefined) addDetails(stopped, await explainCrash(stopped, found.program, context));
  const wrong = large.find(({ result }) => result.status === 'failed');
  if (wrong !== undefined && isSmallRight(['failed']))
    addDetails(wrong, await explainWrongOutput(wrong, small[0] ?? wrong, found.program, judge, context));
}
