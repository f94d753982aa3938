// The addresses of the step-through.

import { runLink } from '../shell/route.js';

export type StepAddress =
  /** The trace row with this `seq`; or with `jobId`, that job's row with this number, from 1. */
  | { fault: number; jobId?: number }
  /** The job's fault at this position in its string. If there is none there, its next fault, or else its last. */
  | { jobId: number; reference: number };

/** `#/runs/ID/faults/12`, `#/runs/ID/faults/4?job=3` or `#/runs/ID/faults?job=3&reference=57`. */
export function stepLink(runId: string, address: StepAddress): string {
  if ('reference' in address) return `${runLink(runId, 'faults')}?job=${address.jobId}&reference=${address.reference}`;
  return runLink(runId, 'faults', address.fault) + (address.jobId === undefined ? '' : `?job=${address.jobId}`);
}

export function stepAddressOf(detail: string | undefined, query: URLSearchParams): StepAddress {
  const wholeOf = (text?: string | null): number | undefined =>
    /^\d{1,15}$/.test(text ?? '') ? Number(text) : undefined;
  const [jobId, reference] = [wholeOf(query.get('job')), wholeOf(query.get('reference'))];
  if (jobId !== undefined && reference !== undefined) return { jobId, reference: reference || 1 };
  return { fault: wholeOf(detail) || 1, jobId };
}
