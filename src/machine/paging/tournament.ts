// A knockout tournament among the frames, judged by a ranking policy. Its winner is the policy's victim.
//
// A page's rank changes only when it is used or its reference bit is cleared. So before a replacement only those
// frames play again, each along its path to the final.

import type { PageTable } from '../page-table.js';
import type { RankingPolicy } from '../replacer/ranking-policy.js';
import type { VictimFinder } from './victim-finder.js';

const FINAL = 1;

export class Tournament implements VictimFinder {
  /** A frame for each match. Match m is between the winners of 2m and 2m + 1, and frame f enters at frames + f. */
  private readonly winners: Int32Array;
  private readonly ranks: Int32Array;
  /** The frames whose rank may have changed, and a flag for each frame that is among them. */
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changedCount = 0;

  constructor(
    private readonly policy: RankingPolicy,
    private readonly pageTable: PageTable,
    private readonly frames: number,
  ) {
    this.winners = new Int32Array(2 * frames).map((_, match) => Math.max(0, match - frames));
    this.ranks = new Int32Array(frames);
    this.changed = new Int32Array(frames);
    this.isChanged = new Uint8Array(frames);
  }

  used(frame: number): void {
    if (this.isChanged[frame] === 1) return;
    this.isChanged[frame] = 1;
    this.changed[this.changedCount++] = frame;
  }

  takeVictim(): number {
    const { changed, changedCount, pageTable, policy, ranks } = this;
    const pages = pageTable.residentPages;
    for (let index = 0; index < changedCount; index++) ranks[changed[index]!] = policy.rankOf(pages[changed[index]!]!);
    for (let index = 0; index < changedCount; index++) this.replayFrom(changed[index]!);

    // Only a page that was used has a reference bit to clear. If that changes its rank, it plays again next time.
    this.changedCount = 0;
    for (let index = 0; index < changedCount; index++) {
      const frame = changed[index]!;
      this.isChanged[frame] = 0;
      pageTable.clearReferenced(pages[frame]!);
      if (policy.rankOf(pages[frame]!) !== ranks[frame]) this.used(frame);
    }
    return this.winners[FINAL]!;
  }

  private replayFrom(frame: number): void {
    const { winners } = this;
    for (let match = (this.frames + frame) >> 1; match >= FINAL; match >>= 1) {
      winners[match] = this.winnerOf(winners[2 * match]!, winners[2 * match + 1]!);
    }
  }

  private winnerOf(frame: number, other: number): number {
    const lead = this.ranks[other]! - this.ranks[frame]!;
    if (lead !== 0) return lead > 0 ? frame : other;
    const pages = this.pageTable.residentPages;
    return this.policy.winsTie(pages[frame]!, pages[other]!) ? frame : other;
  }
}
