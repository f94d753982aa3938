// The random draws that inputs are generated with. Changing one would change the bytes that a seed gives.

import { SeededRandom } from '../../machine/seeded-random.js';

const SHARE_SCALE = 10_000;

export class Draws extends SeededRandom {
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  /** A fraction from 0 up to 1, to compare with a share. */
  fraction(): number {
    return this.below(SHARE_SCALE) / SHARE_SCALE;
  }

  /** The numbers below `count`, in random order. */
  shuffled(count: number): number[] {
    const order = Array.from({ length: count }, (_, index) => index);
    for (let last = count - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [order[last], order[other]] = [order[other]!, order[last]!];
    }
    return order;
  }
}
