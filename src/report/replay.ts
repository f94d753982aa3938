// The machine's state at each fault in a window of the trace, found by running the simulator up to it.

import { z } from 'zod';
import type { Interrupt } from '../machine/cpu.js';
import type { Pcb } from '../machine/pcb.js';
import { type JobReport, type TraceRow, traceRowSchema } from '../machine/results.js';
import type { Settings } from '../machine/settings.js';
import type { Sink } from '../machine/sink.js';
import { System } from '../machine/system.js';
import type { Workload } from '../machine/workload.js';
import { explainFault } from './explain-fault.js';
import { type ResidentPage, residentPageSchema, residentPagesOf } from './resident-pages.js';

/** Frames listed in one answer. A machine with a huge memory gets fewer steps at a time. */
const MAX_FRAMES_LISTED = 50_000;

export const replayStepSchema = z
  .object({
    row: traceRowSchema,
    faultOfJob: z.int().describe("The row's place among its own job's rows, from 1."),
    reference: z.string().describe('The reference that faulted, such as w8.'),
    pages: z.int().describe("The job's pages: the entries whose v/i bit is set."),
    allotment: z.int(),
    explanation: z.string().describe('Why this frame or this victim was chosen.'),
    residentBefore: z.array(residentPageSchema).describe("The job's resident pages when it faulted."),
    residentAfter: z.array(residentPageSchema).describe('The same once the page is loaded.'),
    frames: z
      .array(z.object({ jobId: z.int(), page: z.int() }).nullable())
      .describe('All of memory afterwards. Null is free.'),
  })
  .meta({ id: 'ReplayStep' });
export type ReplayStep = z.infer<typeof replayStepSchema>;

export interface ReplayWindow {
  /** How many rows come before the first one wanted. */
  after: number;
  limit: number;
  /** Counts and gives only this job's rows. */
  jobId?: number;
  /** Also skips the rows for positions in the job's string before this one. */
  reference?: number;
}

export function replayFaults(
  workload: Workload,
  settings: Settings,
  window: ReplayWindow,
): { items: ReplayStep[]; next: string | null } {
  const recorder = new FaultRecorder(window);
  const system = new System(workload, settings, recorder);
  const runToNextRow = (): boolean => {
    recorder.row = null;
    // A cycle loads at most one page, so no call of `run` can pass the row that it is to stop at.
    while (recorder.row === null && !system.isFinished && !recorder.hasJobEnded) {
      system.run(Math.max(1, window.after - recorder.rowsCounted));
    }
    return recorder.row !== null;
  };
  const steps = Math.min(window.limit, Math.max(1, Math.floor(MAX_FRAMES_LISTED / settings.frames)));
  const items: ReplayStep[] = [];
  while (items.length < steps && runToNextRow()) items.push(recorder.step(settings));
  const last = recorder.rowsCounted;
  return { items, next: runToNextRow() ? String(last) : null };
}

/** Follows the simulation, and keeps what is needed to describe each fault in the window. */
class FaultRecorder implements Sink {
  private readonly inMemory = new Map<number, Pcb>();
  private residentBefore: ResidentPage[] = [];
  private isWanted = false;
  /** The latest row in the window. */
  row: TraceRow | null = null;
  rowsCounted = 0;
  /** Whether the one job that is watched has ended. */
  hasJobEnded = false;

  constructor(private readonly window: ReplayWindow) {}

  jobAdmitted(job: Pcb): void {
    this.inMemory.set(job.jobId, job);
  }

  jobReported({ row }: JobReport): void {
    this.inMemory.delete(row.jobId);
    if (row.jobId === this.window.jobId) this.hasJobEnded = true;
  }

  jobRan(job: Pcb, _from: number, _to: number, interrupt: Interrupt): void {
    const { after, jobId = job.jobId, reference = 1 } = this.window;
    this.isWanted = false;
    if (interrupt !== 'page-fault' || job.jobId !== jobId) return;
    this.isWanted = ++this.rowsCounted > after && job.programCounter + 1 >= reference;
    if (this.isWanted) this.residentBefore = residentPagesOf(job.pageTable);
  }

  pageLoaded(row: TraceRow): void {
    if (this.isWanted) this.row = row;
  }

  /** Call between the cycle that loaded a page and the next. */
  step(settings: Settings): ReplayStep {
    const row = this.row!;
    const job = this.inMemory.get(row.jobId)!;
    const frames = Array.from<ReplayStep['frames'][number]>({ length: settings.frames }).fill(null);
    for (const { jobId, pageTable } of this.inMemory.values()) {
      for (const page of pageTable.residentPages) frames[pageTable.frameOf(page)] = { jobId, page };
    }
    return {
      row,
      faultOfJob: job.pageFaults,
      reference: job.references.textAt(row.reference - 1),
      pages: job.pages,
      allotment: job.allotment,
      explanation: explainFault({ job, row, resident: this.residentBefore, settings }),
      residentBefore: this.residentBefore,
      residentAfter: residentPagesOf(job.pageTable),
      frames,
    };
  }
}
