// Provisional feedback names no mistake that may be only a misreading.

import type { Diagnosis } from '../grade-schema.js';
import { type MistakeId, PRINTING_MISTAKES } from '../model/mistakes.js';
import type { Doubt } from './doubt.js';

/** What a job's counts should be depends on its trace. Its fragmentation does not. */
const SHOWN_BY_JOB_LINES_ALONE = PRINTING_MISTAKES.filter(({ quirks }) => 'fragmentation' in quirks).map(
  ({ id }) => id,
);
const SHOWN_BY_SNAPSHOTS: MistakeId[] = [
  'frames-not-released',
  'ratios-swapped',
  'utilization-not-measured',
  'snapshot-interval',
  'output-repeats',
  // A line that was taken for a snapshot may be the report of a job that seems to be missing.
  'output-cut-short',
];

/** Every mistake rests on the job lines, and nearly every one on the trace too. */
function restsOn(id: MistakeId, part: Doubt['part']): boolean {
  if (part === 'trace') return !SHOWN_BY_JOB_LINES_ALONE.includes(id);
  return part === 'jobs' || SHOWN_BY_SNAPSHOTS.includes(id);
}

export function safeDiagnoses(diagnoses: Diagnosis[], doubts: Doubt[]): Diagnosis[] {
  return diagnoses.filter(({ id }) => !doubts.some(({ part }) => restsOn(id, part)));
}
