// The events of a run. The database, the text files and the page's replay are all sinks of the one simulator.

import type { Interrupt } from './cpu.js';
import type { Pcb } from './pcb.js';
import type { JobReport, Snapshot, TraceRow } from './results.js';

/** A sink takes the events that it cares for. A PCB is live: read it during the call, and never change it. */
export interface Sink {
  jobAdmitted?(job: Pcb): void;
  /** A dispatch ended. The job is still in the subqueue it ran from, and the interrupt is not handled yet. */
  jobRan?(job: Pcb, from: number, to: number, interrupt: Interrupt): void;
  /** A priority boost is about to move every job in memory to the first subqueue. */
  boosting?(time: number): void;
  pageLoaded?(row: TraceRow): void;
  /** A job terminated or was rejected. */
  jobReported?(report: JobReport): void;
  snapshotTaken?(snapshot: Snapshot): void;
}
