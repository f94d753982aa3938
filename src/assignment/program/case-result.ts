// One run and its verdict, as the result that a grade publishes for that case.

import { inputBlock } from '../../grading/cases/case-display.js';
import type { CaseResult } from '../../grading/cases/program-grade.js';
import { type Block, codeBlock, section, textBlock, textBlocks } from '../../grading/feedback/blocks.js';
import { feedbackFields } from '../../grading/feedback/plain-text.js';
import { formatProblem } from '../../input/problems.js';
import { firstErrors } from '../../runner/failure-text.js';
import { missingOutputs } from '../../submission/output-names.js';
import type { Outcome } from './outcome.js';

export function resultOf({ spec, run, input, error, verdict }: Omit<Outcome, 'result'>): CaseResult {
  const { id, topic, rule, points: maxScore, visibility } = spec;
  const result = (status: CaseResult['status'], details: Block[]): CaseResult => {
    return { id, topic, rule, status, score: verdict?.score ?? 0, maxScore, ...feedbackFields(details), visibility };
  };
  if (verdict?.isRight === true) return result('passed', []);

  // A program that catches its own exception ends quietly, with only its message to show for it.
  const hasFailed = run.failure !== null || /exception|traceback/i.test(run.complaints);
  const missing = verdict === null ? [] : missingOutputs(run.outputs);
  return result(run.excess === 'time' ? 'timed-out' : verdict === null ? 'crashed' : 'failed', [
    ...(hasFailed ? [failureBlock(run)] : []),
    ...textBlocks(missing.map((name) => `It wrote no file named ${name}.`)),
    ...textBlocks(error?.problems.map(formatProblem) ?? []),
    ...(verdict?.details ?? (topic === 'whole' ? [] : [inputBlock(input.workload)])),
  ]);
}

function failureBlock(run: Outcome['run']): Block {
  const said = firstErrors(run);
  const failure = run.excess === null ? run.failure?.replace(/^exited/, 'crashed, and exited') : run.failure;
  const headline = `Your program ${failure ?? 'ended'}.`;
  return said.length === 0 ? textBlock(headline) : textBlock(`${headline} It said:`, [codeBlock(said.join('\n'))]);
}

export function addDetails({ result }: Outcome, blocks: Block[]): void {
  Object.assign(result, feedbackFields([...result.details!, ...blocks]));
}

/** A hidden case's feedback moves to a field of its own, so that nothing which shows `feedback` can give it away. */
export function publishedResult({ result, verdict }: Outcome): CaseResult {
  if (result.visibility !== 'hidden' || result.status === 'passed') return result;
  const mistakes = textBlocks((verdict?.diagnoses ?? []).map(({ id, message }) => `${id}: ${message}`));
  const forStaff = feedbackFields([...result.details!, ...section('Likely mistakes:', mistakes)]);
  return { ...result, ...feedbackFields([]), forStaff };
}
