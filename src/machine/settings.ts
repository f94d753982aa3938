// Every setting of the machine: its range and its meaning.

import { z } from 'zod';
import { POLICY_NAMES } from './replacer/policy-names.js';

/** Keeps the clock an exact integer for any workload that fits in memory. */
const MAX_TIME = 1_000_000;
/** Below LARGEST_PAGE, so that a page number cut to that is always out of range. */
const MAX_PAGES = 2 ** 22;

function whole(min: number, max: number): z.ZodInt {
  const error = `must be a whole number of at least ${min}, without quotes`;
  return z
    .int({ error })
    .min(min, { error })
    .max(max, { error: `must be at most ${max}` });
}

export const policyNameSchema = z.enum(POLICY_NAMES);

const fields = {
  frames: whole(1, MAX_PAGES).describe('Page frames of physical memory.'),
  pageSize: whole(1, 2 ** 30).describe('Bytes in a page.'),
  pageTableEntries: whole(1, MAX_PAGES).describe('The fixed size of every page table.'),
  allocationDivisor: whole(1, MAX_PAGES).describe("A job's allotment is its pages divided by this, rounded up."),
  framesPerJob: whole(1, MAX_PAGES).nullable().describe("If set, a job's allotment is this, or its pages if fewer."),
  maxJobs: whole(1, MAX_PAGES).describe('The degree of multiprogramming.'),
  quanta: z.array(whole(1, MAX_TIME)).min(1).describe('The quantum of each subqueue.'),
  turns: z.array(whole(1, MAX_TIME)).describe('Turns in each subqueue but the last, which has no limit.'),
  instructionTime: whole(1, MAX_TIME).describe('CPU time of one instruction.'),
  ioTime: whole(0, MAX_TIME).describe('Time blocked after an r or w instruction.'),
  pageFaultTime: whole(0, MAX_TIME).describe('Time blocked by a page fault.'),
  boostEvery: whole(1, MAX_TIME).nullable().describe('If set, the time between boosts of every job to subqueue 1.'),
  snapshotEvery: whole(1, MAX_TIME).describe('Delivered jobs between utilization snapshots.'),
  usedUpBelow: whole(0, MAX_PAGES).describe('Memory is used up when fewer frames than this are unreserved.'),
  policy: policyNameSchema.describe('The page replacement policy.'),
  seed: whole(0, 2 ** 32 - 1).describe('Seeds the random policy.'),
  victimTie: z.enum(['lowest-page', 'highest-page', 'oldest']).describe('Which of equally good victims goes.'),
  reloadedPage: z.enum(['clean', 'keeps-modified']).describe("Whether a write-back clears the victim's modified bit."),
  invalidReferenceIsFault: z.boolean().describe('Whether a bad page number counts as a page fault.'),
  initialAdmission: z.enum(['bytes', 'frames']).describe("Whether the loader's first pass also has a byte limit."),
  loaderRuns: z.enum(['when-needed', 'every-cycle']).describe('When the loader reads arrivals.'),
  wakeOrder: z.enum(['time', 'fifo']).describe('Whether jobs wake by their time, or only in the order they blocked.'),
  faultCountsAsIo: z.boolean().describe('Whether a page fault changes subqueue and turns as I/O does.'),
  ioAtQuantumEnd: z.enum(['counts-turn', 'resets-turns']).describe("What I/O at a quantum's end does to turns."),
  finalIo: z.enum(['wait', 'skip']).describe('Whether a job whose last reference is r or w blocks before it ends.'),
  releasedFrames: z.enum(['tail', 'head']).describe('The end of the free frame table that takes released frames.'),
};

/** Every effective setting, as a run reports them. */
export const settingsSchema = z.strictObject(fields).meta({ id: 'Settings' });
export type Settings = z.infer<typeof settingsSchema>;
