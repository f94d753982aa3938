// MEM_MANAGER: keeps the free frame table. Its entries are init, admit, allocate, release and stats.
//
// Admitting a job reserves its allotment, but frames leave the table one at a time, at page faults.

import { FreeFrameTable } from './free-frame-table.js';
import type { Pcb } from './pcb.js';
import type { Snapshot } from './results.js';
import type { Settings } from './settings.js';

export class MemManager {
  private reservedFrames = 0;

  private constructor(
    private readonly freeFrames: FreeFrameTable,
    private readonly settings: Settings,
  ) {}

  /** Every frame is free, in ascending order. */
  static init(settings: Settings): MemManager {
    const freeFrames = new FreeFrameTable(settings.frames);
    for (let frame = 0; frame < settings.frames; frame++) freeFrames.pushTail(frame);
    return new MemManager(freeFrames, settings);
  }

  get unreservedFrames(): number {
    return this.settings.frames - this.reservedFrames;
  }

  get isUsedUp(): boolean {
    return this.unreservedFrames < this.settings.usedUpBelow;
  }

  /** Reserves the allotment if it fits, and says whether it did. */
  admit(allotment: number): boolean {
    if (allotment > this.unreservedFrames) return false;
    this.reservedFrames += allotment;
    return true;
  }

  /** Takes the frame at the head of the free frame table. */
  allocate(): number {
    return this.freeFrames.takeHead();
  }

  /** Returns the job's frames in ascending page order, and drops its reservation. */
  release(job: Pcb): void {
    for (const page of job.pageTable.residentPages.toSorted((a, b) => a - b)) {
      const frame = job.pageTable.frameOf(page);
      if (this.settings.releasedFrames === 'head') this.freeFrames.pushHead(frame);
      else this.freeFrames.pushTail(frame);
    }
    this.reservedFrames -= job.allotment;
  }

  stats(): Omit<Snapshot, 'delivered' | 'time'> {
    const { frames } = this.settings;
    const freeFrames = this.freeFrames.length;
    const occupiedFrames = frames - freeFrames;
    return {
      freeFrames,
      occupiedFrames,
      reservedFrames: this.reservedFrames,
      freeRatio: freeFrames / frames,
      occupiedRatio: occupiedFrames / frames,
    };
  }
}
