// The jobs that wait for I/O or for a page, in the order in which they may wake.

import type { Pcb } from './pcb.js';
import { PcbList } from './pcb-list.js';
import type { Settings } from './settings.js';

export class BlockedList {
  private readonly jobs = new PcbList();
  private readonly sortsByWakeTime: boolean;

  constructor(wakeOrder: Settings['wakeOrder']) {
    this.sortsByWakeTime = wakeOrder === 'time';
  }

  /** Jobs with the same wake time keep the order in which they blocked. */
  add(job: Pcb): void {
    let previous = this.jobs.tail;
    if (this.sortsByWakeTime) {
      while (previous !== null && previous.wakeTime > job.wakeTime) previous = previous.previous;
    }
    this.jobs.insertAfter(previous, job);
  }

  /** The job that wakes next, or null when none is blocked. */
  get first(): Pcb | null {
    return this.jobs.head;
  }

  *[Symbol.iterator](): Generator<Pcb> {
    for (let job = this.jobs.head; job !== null; job = job.next) yield job;
  }

  takeIfDue(now: number): Pcb | null {
    const job = this.jobs.head;
    return job !== null && job.wakeTime <= now ? this.jobs.takeHead() : null;
  }
}
