// The right answer to an input, as students are shown it.

import { readBundle } from '../../bundle/read-bundle.js';
import type { Reading } from '../../grading/reading.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { NO_LIMITS } from '../../input/limits.js';
import type { JobRow } from '../../machine/results.js';
import { simulate } from '../../machine/simulate.js';
import { standardFiles, type TextFiles } from '../../report/standard-format.js';
import type { Assignment } from '../assignment.js';

/** Where students hand in their output, a sample of it would be the answer. */
export const hasSampleOutput = ({ scoredBy, rubric }: Assignment): boolean =>
  scoredBy === 'cases' && rubric.showExpected;

/** In the standard format, and under any reading that the rubric fixes. */
export function sampleOutput(input: readonly BundleFile[], { settings, rubric }: Assignment): TextFiles {
  const run = simulate(readBundle(input, NO_LIMITS).workload, settings);
  return standardFiles({ ...run, jobs: run.jobs.map((job) => reportedUnder(rubric.reading, job)) });
}

function reportedUnder({ sizeUnit, framesColumn, abnormalLength }: Partial<Reading>, job: JobRow): JobRow {
  const lengths = {
    'whole-file': job.referenceCount,
    executed: job.referencesExecuted,
    'executed-plus-one': job.referencesExecuted + 1,
  };
  return {
    ...job,
    sizeBytes: sizeUnit === 'pages' ? job.pages : job.sizeBytes,
    framesAllotted: framesColumn === 'used' ? job.framesUsed : job.framesAllotted,
    referenceCount: job.outcome === 'abnormal' ? lengths[abnormalLength ?? 'whole-file'] : job.referenceCount,
  };
}
