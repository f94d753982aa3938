// The frames in order of last use. That is the order of LRU's ranks, and a use changes it in constant time.

import type { VictimFinder } from './victim-finder.js';

export class UseQueue implements VictimFinder {
  // A ring through every frame and one more node, `ends`, which stands between the newest and the oldest.
  private readonly newer: Int32Array;
  private readonly older: Int32Array;
  private readonly ends: number;

  constructor(frames: number) {
    this.ends = frames;
    this.newer = new Int32Array(frames + 1).map((_, node) => (node + 1) % (frames + 1));
    this.older = new Int32Array(frames + 1).map((_, node) => (node + frames) % (frames + 1));
  }

  used(frame: number): void {
    const { newer, older, ends } = this;
    const before = older[frame]!;
    const after = newer[frame]!;
    newer[before] = after;
    older[after] = before;

    const newest = older[ends]!;
    newer[newest] = frame;
    older[frame] = newest;
    newer[frame] = ends;
    older[ends] = frame;
  }

  takeVictim(): number {
    return this.newer[this.ends]!;
  }
}
