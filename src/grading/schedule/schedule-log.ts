// Runs the simulator on a case until some job ends, and records what its loader and its scheduler do.

import type { Interrupt } from '../../machine/cpu.js';
import type { Pcb } from '../../machine/pcb.js';
import type { Settings } from '../../machine/settings.js';
import { System } from '../../machine/system.js';
import type { Workload } from '../../machine/workload.js';

/** One turn of a job on the CPU. Subqueues are counted from 0 here, as in the machine. */
export interface Dispatch {
  jobId: number;
  from: number;
  to: number;
  subqueue: number;
  interrupt: Interrupt;
}

/** A job enters a subqueue: when it is loaded, at the end of a dispatch, or in a boost. */
export interface Move {
  jobId: number;
  time: number;
  subqueue: number;
  cause: 'loaded' | 'boost' | Dispatch;
}

export interface ScheduleLog {
  /** When the job ended. */
  end: number;
  /** Each job that had been loaded by then, as it stood then, in the order of loading. */
  jobs: Map<number, Pcb>;
  /** When each of them ended, if it has. */
  endings: Map<number, number>;
  dispatches: Dispatch[];
  moves: Move[];
}

export function logUntilEndOf(lastJobId: number, workload: Workload, settings: Settings): ScheduleLog {
  const jobs = new Map<number, Pcb>();
  const endings = new Map<number, number>();
  const dispatches: Dispatch[] = [];
  const moves: Move[] = [];
  const system = new System(workload, settings, {
    jobAdmitted(job) {
      jobs.set(job.jobId, job);
      moves.push({ jobId: job.jobId, time: job.admittedAt, subqueue: 0, cause: 'loaded' });
    },
    jobRan: ({ jobId, subqueue }, from, to, interrupt) => dispatches.push({ jobId, from, to, subqueue, interrupt }),
    boosting(time) {
      for (const { jobId, subqueue } of jobs.values())
        if (subqueue > 0 && !endings.has(jobId)) moves.push({ jobId, time, subqueue: 0, cause: 'boost' });
    },
    jobReported: ({ row }) => endings.set(row.jobId, row.finishedAt),
  });
  // A job moves only once its interrupt is handled, so its subqueue is read after each cycle.
  while (!system.isFinished && !endings.has(lastJobId)) {
    const index = dispatches.length;
    system.run(1);
    const dispatch = dispatches[index];
    if (dispatch === undefined) continue;
    const { jobId, subqueue } = jobs.get(dispatch.jobId)!;
    if (subqueue !== dispatch.subqueue) moves.push({ jobId, time: dispatch.to, subqueue, cause: dispatch });
  }
  return { end: system.clock, jobs, endings, dispatches, moves };
}
