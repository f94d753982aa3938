// How a lone process gets its policy's victim. The policies search every frame, which suits a job's few frames but
// not a trace's thousands, so a finder may keep the frames in the policy's order instead.

import type { PageTable } from '../page-table.js';
import type { Policy } from '../replacer/policy.js';

export interface VictimFinder {
  /** The page in this frame was used. That includes the use that loaded it. */
  used(frame: number): void;
  /** The victim's frame. The reference bits that the policy reads are left as a replacement leaves them. */
  takeVictim(): number;
}

/** For clock and random, which need no search. */
export class AskPolicy implements VictimFinder {
  constructor(
    private readonly policy: Policy,
    private readonly pageTable: PageTable,
  ) {}

  used(): void {}

  takeVictim(): number {
    return this.pageTable.frameOf(this.policy.chooseVictim());
  }
}
