// The LRU stack: every page used so far, the most recent on top. It answers how deep a page lies.
//
// Each use takes the next slot of a row, and leaves a hole where the page was. A page's depth is the slots from its
// own to the last, less the holes among them. The holes are bits, and a Fenwick tree sums them by the word.

import { grown } from '../grown.js';

const WORD_SHIFT = 5;
const WORD_BITS = 32;
/** Slots for each page. More make it rarer to close up the holes, and the tree taller. */
const SLOTS_PER_PAGE = 4;
const MIN_WORDS = 32;

function bitsSetIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export class LruStack {
  private slotOf: Int32Array = new Int32Array(0);
  private pageIn: Int32Array = new Int32Array(0);
  private holes = new Int32Array(0);
  private holeSums = new Int32Array(1);
  private slotsTaken = 0;
  /** The pages on the stack, which are 0 to size − 1. */
  size = 0;

  /** From 1, for the page on top. */
  depthOf(page: number): number {
    const slot = this.slotOf[page]!;
    const word = slot >> WORD_SHIFT;
    let holesBelow = bitsSetIn(this.holes[word]! & ~(-1 << slot));
    for (let node = word; node > 0; node &= node - 1) holesBelow += this.holeSums[node]!;
    return this.size - (slot - holesBelow);
  }

  /** @param page One that is on the stack, or else `size`. */
  moveToTop(page: number): void {
    if (this.slotsTaken === this.pageIn.length) this.closeHoles();
    if (page === this.size) this.size++;
    else this.leaveHole(this.slotOf[page]!);
    this.slotOf[page] = this.slotsTaken;
    this.pageIn[this.slotsTaken++] = page;
  }

  private leaveHole(slot: number): void {
    const { holeSums } = this;
    const word = slot >> WORD_SHIFT;
    this.holes[word]! |= 1 << slot;
    for (let node = word + 1; node < holeSums.length; node += node & -node) holeSums[node]!++;
  }

  /** Moves the pages down to the first slots, and makes room for the uses to come. */
  private closeHoles(): void {
    const { pageIn, slotOf } = this;
    let taken = 0;
    for (let slot = 0; slot < pageIn.length; slot++) {
      const page = pageIn[slot]!;
      if (slotOf[page] !== slot) continue;
      slotOf[page] = taken;
      pageIn[taken++] = page;
    }
    this.slotsTaken = taken;

    const words = Math.max(MIN_WORDS, Math.ceil((SLOTS_PER_PAGE * taken) / WORD_BITS));
    if (words > this.holes.length) {
      this.pageIn = grown(pageIn, words * WORD_BITS);
      this.slotOf = grown(slotOf, words * WORD_BITS);
    }
    this.holes = new Int32Array(words);
    this.holeSums = new Int32Array(words + 1);
  }
}
