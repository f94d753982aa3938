// The same workload under every policy, and one job under every allotment.

import { z } from 'zod';
import { POLICY_NAMES, type PolicyName } from '../machine/replacer/policy-names.js';
import type { JobRow } from '../machine/results.js';
import { policyNameSchema, type Settings } from '../machine/settings.js';
import { System } from '../machine/system.js';
import type { Workload } from '../machine/workload.js';
import { faultCurve, faultCurveSchema } from './fault-curve.js';

const costs = {
  pageFaults: z.int(),
  writeBacks: z.int().describe('Dirty replacements.'),
  faultsAboveOpt: z.int().describe('The distance from the optimum.'),
};

export const comparisonSchema = z
  .object({
    policies: z.array(
      z.object({
        policy: policyNameSchema,
        ...costs,
        jobs: z.array(z.object({ jobId: z.int(), ...costs })).describe('Those that ran, by id.'),
      }),
    ),
    curve: faultCurveSchema.nullable().describe('Null if every job was rejected.'),
  })
  .meta({ id: 'Comparison' });
export type Comparison = z.infer<typeof comparisonSchema>;

type Cost = Pick<JobRow, 'jobId' | 'pageFaults'> & { writeBacks: number };

/** @param jobId The job whose curve is drawn. By default, the first to arrive that is not rejected. */
export function compare(workload: Workload, settings: Settings, { jobId }: { jobId?: number } = {}): Comparison {
  const curve = faultCurve(workload, settings, jobId);
  const optimum = costsUnder('opt', workload, settings);
  const policies = POLICY_NAMES.map((policy) => {
    const jobs = (policy === 'opt' ? optimum : costsUnder(policy, workload, settings)).map(
      ({ jobId: id, pageFaults, writeBacks }, index) => ({
        jobId: id,
        pageFaults,
        writeBacks,
        faultsAboveOpt: pageFaults - optimum[index]!.pageFaults,
      }),
    );
    const total = (field: keyof typeof costs): number => jobs.reduce((sum, job) => sum + job[field], 0);
    return {
      policy,
      pageFaults: total('pageFaults'),
      writeBacks: total('writeBacks'),
      faultsAboveOpt: total('faultsAboveOpt'),
      jobs,
    };
  });
  return { policies, curve };
}

function costsUnder(policy: PolicyName, workload: Workload, settings: Settings): Cost[] {
  const jobs: Cost[] = [];
  new System(
    workload,
    { ...settings, policy },
    {
      jobReported({ row }) {
        if (row.outcome !== 'rejected')
          jobs.push({ jobId: row.jobId, pageFaults: row.pageFaults, writeBacks: row.dirtyReplacements });
      },
    },
  ).run();
  return jobs.sort((a, b) => a.jobId - b.jobId);
}
