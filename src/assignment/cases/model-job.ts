// A job in the schedule model: how far it has got, and where the scheduler has it.
//
// The model has no replacer. A reference faults if its page is new to the job, or if the job has one frame and changes
// page. The drafts that ask for an order of ending fault in no other way.

import { allotmentOf, pagesOf } from '../../machine/allotment.js';
import type { Settings } from '../../machine/settings.js';
import { type DraftJob, lengthOf } from './draft.js';

export class ModelJob {
  readonly pages: number;
  readonly allotment: number;
  readonly length: number;
  private readonly resident: number[] = [];
  private wordIndex = 0;
  private timesDone = 0;
  executed = 0;
  hasEnded = false;
  subqueue = 0;
  turnsLeft = 0;
  wakeTime = 0;
  /** When its last reference faulted, and so its last row went into the trace. */
  lastFaultAt = Infinity;

  constructor(
    readonly draft: DraftJob,
    settings: Settings,
  ) {
    this.pages = pagesOf(draft.sizeBytes, settings);
    this.allotment = allotmentOf(this.pages, settings);
    this.length = lengthOf(draft);
  }

  get isFinished(): boolean {
    return this.executed === this.length;
  }

  get asksForIo(): boolean {
    return this.draft.words[this.wordIndex]!.code !== 'p';
  }

  /** Loads the next reference's page if it is absent, and says whether it was. */
  faults(now: number): boolean {
    const { page } = this.draft.words[this.wordIndex]!;
    if (this.resident.includes(page)) return false;
    if (this.allotment === 1) this.resident.pop();
    this.resident.push(page);
    if (this.wordIndex === this.draft.words.length - 1) this.lastFaultAt = now;
    return true;
  }

  /** Executes the next reference up to this many times in a row, and returns how many that was. */
  execute(most: number): number {
    const { times } = this.draft.words[this.wordIndex]!;
    const count = Math.min(most, times - this.timesDone);
    this.executed += count;
    this.timesDone = (this.timesDone + count) % times;
    if (this.timesDone === 0) this.wordIndex++;
    return count;
  }
}
