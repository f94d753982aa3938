// Names a submission's likely mistakes.

import type { Grade } from '../grade-schema.js';
import type { ReadingChoices } from '../reading.js';
import { isBorneOut } from './borne-out.js';
import type { Explainer, Explanation } from './explanation.js';
import { type MistakeId, messageOf } from './mistakes.js';
import { REFERENCE_BUDGET, Search } from './search.js';
import { agreeingLines, type JobWork, type Presentation, type Work } from './work.js';

/** Each with what undoes it. */
const PRINTING_MISTAKES: [MistakeId, Partial<Presentation>][] = [
  ['fragmentation-of-full-page', { fullPageFragmentation: 0 }],
  ['clean-dirty-swapped', { swapsCleanAndDirty: false }],
];

/** What a job costs to set up, in references. */
const JOB_OVERHEAD = 100;

export function diagnose(
  whole: Work,
  fair: Explanation,
  choices: ReadingChoices,
  explainer: Explainer,
): Grade['diagnoses'] {
  const sample = { ...whole, jobs: sampleOf(whole.jobs) };
  const needsSearch = fair.misfit > 0 && sample.jobs.length > 0;
  const work = needsSearch ? sample : whole;
  const [best = fair, ...equals] = needsSearch ? new Search(work, choices, explainer).best(fair.hypothesis) : [];

  const undone = (correction: Partial<Presentation>): Explanation => ({
    ...best,
    shown: { ...best.shown, ...correction },
  });
  const ids = PRINTING_MISTAKES.filter(([, correction]) => isBorneOut(work, best, undone(correction))).map(
    ([id]) => id,
  );
  if (omitsPlacements(work, best)) ids.push('placements-not-traced');
  return [...pagingDiagnoses(best, equals), ...ids.map((id) => ({ id, message: messageOf(id) }))];
}

/** Where another mistake would explain just as much in its place, the message gives that one too. */
function pagingDiagnoses({ hypothesis: { mistakes } }: Explanation, equals: Explanation[]): Grade['diagnoses'] {
  return mistakes.map(({ id, quirks }) => {
    const rival = equals.find(({ hypothesis }) => hypothesis.mistakes.every((other) => other.id !== id));
    const twin = rival?.hypothesis.mistakes.find((other) => mistakes.every((named) => named.id !== other.id));
    const alternative =
      twin === undefined ? '' : ` Or, as this input cannot tell apart: ${messageOf(twin.id, twin.quirks)}`;
    return { id, message: messageOf(id, quirks) + alternative };
  });
}

function sampleOf(jobs: JobWork[]): JobWork[] {
  const answered = jobs.filter(({ lines, trace }) => lines.length + trace.length > 0);
  let references = 0;
  return answered
    .sort((a, b) => a.job.references.length - b.job.references.length)
    .filter(
      ({ job }, index) => (references += job.references.length + JOB_OVERHEAD) <= REFERENCE_BUDGET || index === 0,
    );
}

/** The trace has no placement, and yet is this bundle's: most jobs' first line is their first replacement's page. */
function omitsPlacements(work: Work, { pagings }: Explanation): boolean {
  const traced = work.jobs.flatMap((jobWork, index) =>
    jobWork.trace.length > 0 ? [{ jobWork, paging: pagings[index]! }] : [],
  );
  const starting = traced.filter(({ jobWork, paging }) => agreeingLines(jobWork, paging, paging.framesUsed).pages > 0);
  return !work.tracesPlacements && 2 * starting.length > traced.length;
}
