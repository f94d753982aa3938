// LRU's costs with every number of frames, from one pass of stack distances.
//
// With n frames, LRU holds the top n pages of its stack. So a page found at depth d has been evicted from every
// memory of fewer than d frames, and was written back by those among them in which it was modified.

import { grown } from '../grown.js';
import { type ReferenceString, WRITE } from '../reference-string.js';
import type { Costs } from './lone-process.js';
import { LruStack } from './lru-stack.js';
import type { PageNames } from './page-names.js';

/** A page that was never written is modified in no memory. */
const NEVER = 0;

export class LruCurve {
  private readonly stack = new LruStack();
  private references = 0;
  private top = -1;
  private hitsAtDepth: Int32Array = new Int32Array(0);
  /** By page: the fewest frames with which it has stayed resident since its last write. */
  private modifiedFrom: Int32Array = new Int32Array(0);
  /** By number of frames: the write-backs, less those with one frame fewer. */
  private writeBackSteps: Int32Array = new Int32Array(0);

  constructor(private readonly names: PageNames) {}

  /** Executes the trace's next references. */
  run(references: ReferenceString): void {
    if (this.hitsAtDepth.length <= this.names.count) this.grow(2 * this.names.count + 1);
    this.references += references.length;
    const { stack, hitsAtDepth, modifiedFrom, writeBackSteps } = this;
    for (let index = 0; index < references.length; index++) {
      const page = references.pageAt(index);
      if (page === this.top) {
        hitsAtDepth[1]!++;
      } else {
        if (page < stack.size) {
          const depth = stack.depthOf(page);
          hitsAtDepth[depth]!++;
          if (addWriteBacks(writeBackSteps, modifiedFrom[page]!, depth)) modifiedFrom[page] = depth;
        }
        stack.moveToTop(page);
        this.top = page;
      }
      if (references.codeAt(index) === WRITE) modifiedFrom[page] = 1;
    }
  }

  /** The costs so far, for numbers of frames in ascending order. */
  costsWith(frameCounts: readonly number[]): Costs[] {
    const { stack, hitsAtDepth, modifiedFrom } = this;
    // The pages that were evicted and not used again have yet to be counted.
    const steps = this.writeBackSteps.slice();
    for (let page = 0; page < stack.size; page++) addWriteBacks(steps, modifiedFrom[page]!, stack.depthOf(page));

    let [depth, hits, writeBacks] = [1, 0, 0];
    return frameCounts.map((frames) => {
      for (; depth <= Math.min(frames, stack.size); depth++) {
        hits += hitsAtDepth[depth]!;
        writeBacks += steps[depth]!;
      }
      return { faults: this.references - hits, writeBacks };
    });
  }

  private grow(length: number): void {
    this.hitsAtDepth = grown(this.hitsAtDepth, length);
    this.modifiedFrom = grown(this.modifiedFrom, length);
    this.writeBackSteps = grown(this.writeBackSteps, length);
  }
}

/** One for each memory from `modifiedFrom` to `depth` − 1 frames. Says whether there is any. */
function addWriteBacks(steps: Int32Array, modifiedFrom: number, depth: number): boolean {
  if (modifiedFrom === NEVER || modifiedFrom >= depth) return false;
  steps[modifiedFrom]!++;
  steps[depth]!--;
  return true;
}
