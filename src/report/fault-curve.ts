// One job's faults against its allotment, under every policy.

import { z } from 'zod';
import { InputError } from '../input/problems.js';
import { allotmentOf, isTooLarge, pagesOf } from '../machine/allotment.js';
import { beladyAnomalies } from '../machine/paging/belady.js';
import { POLICY_NAMES } from '../machine/replacer/policy-names.js';
import { policyNameSchema, type Settings } from '../machine/settings.js';
import { System } from '../machine/system.js';
import { type JobRequest, jobsOf, type Workload } from '../machine/workload.js';

/** References simulated for one policy's curve, which keeps all seven to a few seconds. */
const MAX_SIMULATED_REFERENCES = 4_000_000;
/** A curve needs both of its ends. */
const MIN_POINTS = 2;
/** More allotments than this would not show on a chart. */
const MAX_POINTS = 128;

export const faultCurveSchema = z
  .object({
    jobId: z.int(),
    allotment: z.int().describe('The frames that the job has in the run itself.'),
    frames: z
      .array(z.int())
      .describe('The allotments tried: from 1 until all pages used fit, sampled for a very long job.'),
    policies: z.array(
      z.object({
        policy: policyNameSchema,
        pageFaults: z.array(z.int()).describe('One for each entry of frames.'),
        beladyAnomalies: z
          .array(z.int())
          .describe(
            'The entries of frames that gave more faults than the one before. Empty for random, where that is mere chance.',
          ),
      }),
    ),
  })
  .meta({ id: 'FaultCurve' });
export type FaultCurve = z.infer<typeof faultCurveSchema>;

export function faultCurve(workload: Workload, settings: Settings, jobId?: number): FaultCurve | null {
  const runs = (job: JobRequest): boolean => !isTooLarge(pagesOf(job.sizeBytes, settings), settings);
  const job = jobsOf(workload).find((request) => runs(request) && (jobId === undefined || request.jobId === jobId));
  if (job === undefined && jobId !== undefined)
    throw InputError.of(null, `No job with id ${jobId} ran, so it has no curve.`);
  if (job === undefined) return null;

  const pages = pagesOf(job.sizeBytes, settings);
  const allotment = allotmentOf(pages, settings);
  const frames = allotmentsToTry(job, pages, allotment);
  const policies = POLICY_NAMES.map((policy) => {
    const pageFaults = frames.map((count) => {
      const alone = { ...settings, policy, framesPerJob: count, frames: count, usedUpBelow: 0 };
      return new System({ arrivals: [job] }, alone).run().summary().pageFaults;
    });
    return { policy, pageFaults, beladyAnomalies: beladyAnomalies(policy, frames, pageFaults) };
  });
  return { jobId: job.jobId, allotment, frames, policies };
}

function allotmentsToTry({ references }: JobRequest, pages: number, allotment: number): number[] {
  const length = references.executableLength(pages);
  const used = new Set<number>();
  for (let index = 0; index < length; index++) used.add(references.pageAt(index));

  const largest = Math.max(used.size, allotment);
  const points = Math.max(MIN_POINTS, Math.min(largest, MAX_POINTS, Math.floor(MAX_SIMULATED_REFERENCES / length)));
  const spread = Array.from({ length: points }, (_, index) => 1 + Math.round((index * (largest - 1)) / (points - 1)));
  return [...new Set([...spread, allotment])].sort((a, b) => a - b);
}
