// Watches a running program, and says which limit it has passed.

import { setTimeout as sleep } from 'node:timers/promises';
import { memoryOf, processesOfRun } from './processes.js';
import type { RunFolder } from './run-folder.js';

const MIB = 2 ** 20;
export const [MAX_PROCESSES, MAX_FILE_MIB, MAX_DISK_MIB] = [128, 64, 192];
const [LOOK_EVERY_MS, LOOKS_PER_WALK] = [50, 4];
/** A program that is kept waiting for a processor gets up to this many times its time. */
const MAX_STRETCH = 2;
const [FAIR_SHARE, RECENT_SECONDS] = [0.8, 0.5];

export interface Bounds {
  seconds: number;
  memoryMegabytes: number;
  /** Whether a busy machine lengthens `seconds`. */
  stretches: boolean;
}

export type Excess = 'time' | 'memory' | 'processes' | 'disk';

/** Resolves to null once `hasEnded` does. */
export async function watch(
  leader: number,
  folder: RunFolder,
  bounds: Bounds,
  hasEnded: Promise<unknown>,
): Promise<Excess | null> {
  const start = performance.now();
  const ended = hasEnded.then(() => true);
  let [cpuSeconds, lastBusy] = [0, 0];
  for (let look = 1; !(await Promise.race([ended, sleep(LOOK_EVERY_MS, false, { ref: false })])); look++) {
    const processes = processesOfRun(leader, folder.uid);
    const seconds = (performance.now() - start) / 1000;
    const used = processes.reduce((total, process) => total + process.cpuSeconds, 0);
    if (used > cpuSeconds) [cpuSeconds, lastBusy] = [used, seconds];
    const isStarved = cpuSeconds < FAIR_SHARE * bounds.seconds && seconds - lastBusy < RECENT_SECONDS;

    if (processes.length > MAX_PROCESSES) return 'processes';
    if (processes.reduce((total, process) => total + memoryOf(process), 0) > bounds.memoryMegabytes * MIB)
      return 'memory';
    if (look % LOOKS_PER_WALK === 0 && folder.bytesWritten() > MAX_DISK_MIB * MIB) return 'disk';
    if (seconds > bounds.seconds * (bounds.stretches && isStarved ? MAX_STRETCH : 1)) return 'time';
  }
  return folder.bytesWritten() > MAX_DISK_MIB * MIB ? 'disk' : null;
}
