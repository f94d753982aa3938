// A small seeded generator whose output is part of pagelab's promises: changing it changes users' results.
//
// The state is a 32-bit counter that advances by the golden-ratio constant. Each output is the counter passed
// through MurmurHash3's 32-bit finalizer.

const GOLDEN_RATIO = 0x9e3779b9;
const RANGE = 2 ** 32;

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export class SeededRandom {
  private state = 0;

  /** Each seed is folded into the state in turn, modulo 2^32. */
  constructor(seeds: Iterable<number>) {
    for (const seed of seeds) this.state = mix((this.state + GOLDEN_RATIO) ^ seed);
  }

  /** Uniform over 0 to bound − 1. Outputs past the last whole multiple of `bound` are drawn again. */
  below(bound: number): number {
    const limit = RANGE - (RANGE % bound);
    for (;;) {
      this.state = (this.state + GOLDEN_RATIO) >>> 0;
      const output = mix(this.state);
      if (output < limit) return output % bound;
    }
  }
}
