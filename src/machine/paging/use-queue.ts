// The frames in order of last use. That is the order of LRU's ranks, and a use changes it in constant time.

import type { VictimFinder } from './victim-finder.js';

export class UseQueue implements VictimFinder {
  // The frames are linked in a ring, in which the oldest follows the newest.
  private readonly newer: Int32Array;
  private readonly older: Int32Array;
  private oldest = 0;
  private newest: number;

  constructor(frames: number) {
    this.newer = new Int32Array(frames).map((_, frame) => (frame + 1) % frames);
    this.older = new Int32Array(frames).map((_, frame) => (frame + frames - 1) % frames);
    this.newest = frames - 1;
  }

  used(frame: number): void {
    const { newer, older, oldest, newest } = this;
    if (frame === oldest) {
      // As at every fault, the ring need only turn.
      this.oldest = newer[frame]!;
    } else if (frame !== newest) {
      const before = older[frame]!;
      const after = newer[frame]!;
      newer[before] = after;
      older[after] = before;
      newer[newest] = older[oldest] = frame;
      older[frame] = newest;
      newer[frame] = oldest;
    }
    this.newest = frame;
  }

  takeVictim(): number {
    return this.oldest;
  }
}
