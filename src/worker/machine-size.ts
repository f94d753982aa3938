// How much this machine, or its container, can do at once.

import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { machineMemoryBytes } from '../sandbox/bounds.js';

/** What a student's program may use by default. */
const BYTES_PER_SLOT = 2 ** 30;
/** Even on one core, so that one long job holds up nobody. */
const MIN_SLOTS_FOR_CORES = 2;
const CPU_QUOTA_FILE = '/sys/fs/cgroup/cpu.max';

/** A slot for each core, as far as the memory goes. */
export function slotsFor(cores: number, memoryBytes: number): number {
  return Math.min(Math.max(cores, MIN_SLOTS_FOR_CORES), Math.max(Math.round(memoryBytes / BYTES_PER_SLOT), 1));
}

export function defaultSlots(): number {
  return slotsFor(usableCores(), machineMemoryBytes());
}

/** Node.js 20 counts the host's cores even in a container that has a quota, as with `docker run --cpus`. */
function usableCores(): number {
  const [quota, period] = existsSync(CPU_QUOTA_FILE) ? readFileSync(CPU_QUOTA_FILE, 'utf8').split(' ') : [];
  return Math.min(availableParallelism(), Math.ceil(Number(quota) / Number(period)) || Infinity);
}
