// A list of jobs, linked through their PCBs so that moving a job allocates nothing.

import type { Pcb } from './pcb.js';

export class PcbList {
  head: Pcb | null = null;
  tail: Pcb | null = null;

  append(job: Pcb): void {
    this.insertAfter(this.tail, job);
  }

  /** With `previous` null, the job becomes the head. */
  insertAfter(previous: Pcb | null, job: Pcb): void {
    const next = previous === null ? this.head : previous.next;
    job.previous = previous;
    job.next = next;
    if (previous === null) this.head = job;
    else previous.next = job;
    if (next === null) this.tail = job;
    else next.previous = job;
  }

  takeHead(): Pcb | null {
    const job = this.head;
    if (job === null) return null;
    this.head = job.next;
    if (this.head === null) this.tail = null;
    else this.head.previous = null;
    return job;
  }
}
