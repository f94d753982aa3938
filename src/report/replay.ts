// The machine's state at each fault in a window of the trace, found by running the simulator up to it.

import { z } from 'zod';
import type { Pcb } from '../machine/pcb.js';
import { type TraceRow, traceRowSchema } from '../machine/results.js';
import type { Settings } from '../machine/settings.js';
import type { Sink } from '../machine/sink.js';
import { System } from '../machine/system.js';
import type { Workload } from '../machine/workload.js';
import { explainFault } from './explain-fault.js';
import { type ResidentPage, residentPageSchema, residentPagesOf } from './resident-pages.js';

/** Frames listed in one answer. A machine with a huge memory gets fewer steps at a time. */
const FRAME_BUDGET = 50_000;

export const replayStepSchema = z
  .object({
    row: traceRowSchema,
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
  /** The `seq` of the trace row before the first one wanted. */
  after: number;
  limit: number;
}

export function replayFaults(
  workload: Workload,
  settings: Settings,
  { after, limit }: ReplayWindow,
): { items: ReplayStep[]; next: string | null } {
  const watcher = new Watcher(after);
  const system = new System(workload, settings, watcher);
  // A cycle loads at most one page, so no call of `run` can pass the row that it is to stop at.
  const runTo = (seq: number): boolean => {
    while (watcher.seq < seq && !system.isFinished) system.run(seq - watcher.seq);
    return watcher.seq === seq;
  };
  const steps = Math.min(limit, Math.max(1, Math.floor(FRAME_BUDGET / settings.frames)));
  const items: ReplayStep[] = [];
  while (items.length < steps && runTo(after + items.length + 1)) items.push(watcher.step(settings));
  const last = after + items.length;
  return { items, next: runTo(last + 1) ? String(last) : null };
}

class Watcher implements Sink {
  private readonly inMemory = new Map<number, Pcb>();
  private residentBefore: ResidentPage[] = [];
  private row: TraceRow | null = null;

  constructor(private readonly after: number) {}

  get seq(): number {
    return this.row?.seq ?? 0;
  }

  jobAdmitted: Sink['jobAdmitted'] = (job) => this.inMemory.set(job.jobId, job);
  jobReported: Sink['jobReported'] = ({ row }) => this.inMemory.delete(row.jobId);

  jobRan: Sink['jobRan'] = (job, _from, _to, interrupt) => {
    if (this.seq >= this.after && interrupt === 'page-fault') this.residentBefore = residentPagesOf(job.pageTable);
  };

  pageLoaded(row: TraceRow): void {
    this.row = row;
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
