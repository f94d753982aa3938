// The jobs that have arrived but did not fit, oldest first.
//
// The LOADER asks for the oldest job that fits in every cycle, so the queue is not scanned. It is the leaves of a
// binary tree in which each node holds the smallest allotment below it: "none fits" is one comparison at the root.

import type { JobRequest } from './workload.js';

const VACANT = 0x7fffffff;
const ROOT = 1;

export class JobQueue {
  private readonly jobs: JobRequest[] = [];
  private readonly smallestAllotment: Int32Array;
  private readonly firstLeaf: number;

  /** @param capacity The most jobs that will ever be added. */
  constructor(capacity: number) {
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(capacity, 1)));
    this.smallestAllotment = new Int32Array(2 * this.firstLeaf).fill(VACANT);
  }

  get isEmpty(): boolean {
    return this.smallestAllotment[ROOT] === VACANT;
  }

  add(job: JobRequest, allotment: number): void {
    this.setLeaf(this.firstLeaf + this.jobs.length, allotment);
    this.jobs.push(job);
  }

  /** Removes and returns the oldest job whose allotment is at most `frames`. */
  takeOldestFitting(frames: number): JobRequest | null {
    if (this.smallestAllotment[ROOT]! > frames) return null;
    let node = ROOT;
    while (node < this.firstLeaf) {
      const left = 2 * node;
      node = this.smallestAllotment[left]! <= frames ? left : left + 1;
    }
    this.setLeaf(node, VACANT);
    return this.jobs[node - this.firstLeaf]!;
  }

  private setLeaf(leaf: number, allotment: number): void {
    const tree = this.smallestAllotment;
    tree[leaf] = allotment;
    for (let node = leaf >> 1; node >= ROOT; node >>= 1) {
      const smallest = Math.min(tree[2 * node]!, tree[2 * node + 1]!);
      if (tree[node] === smallest) return;
      tree[node] = smallest;
    }
  }
}
