// Belady's anomaly: more faults with more frames.

import type { PolicyName } from '../replacer/policy-names.js';

/** The numbers of frames that gave more faults than the one before. None for random, where that is mere chance. */
export function beladyAnomalies(policy: PolicyName, frames: readonly number[], faults: readonly number[]): number[] {
  return policy === 'random' ? [] : frames.filter((_, index) => index > 0 && faults[index]! > faults[index - 1]!);
}
