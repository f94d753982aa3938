// Watches a running program, and says which limit it has passed.

import { setTimeout as sleep } from 'node:timers/promises';
import { type Bounds, clockSecondsOf, diskMegabytesOf, type Excess, MAX_PROCESSES, MIB } from './bounds.js';
import { MachineFault } from './machine-fault.js';
import { memoryOf, processesOf, type RunProcesses } from './processes.js';
import { RunClock } from './run-clock.js';
import type { RunFolder } from './run-folder.js';

/** Often enough to catch a program that fills memory, and seldom enough to cost little. */
const LOOK_EVERY_MS = 50;
/** Adding up a folder costs more than the other measures, so it is done less often. */
const LOOKS_PER_DISK_CHECK = 4;
/** A run is starved if the wall clock passes this many times its limit while it still has time left. */
const MAX_SLOWDOWN = 10;
/** Added to that, so that one stall of the machine does not starve a run with a short limit. */
const STALL_SECONDS = 5;

export interface WatchedRun extends RunProcesses {
  folder: RunFolder;
  hasStarted: () => boolean;
  exited: Promise<unknown>;
}

export interface Usage {
  excess: Excess | null;
  /** How long it would have taken on an idle machine, to within the time between two looks. */
  seconds: number;
  /** Whether it spent more of that time asleep than computing. */
  wasAsleep: boolean;
}

/** Resolves when the run has ended, or has passed a limit and must be ended. Throws a MachineFault if it is starved. */
export async function watch(run: WatchedRun, bounds: Bounds): Promise<Usage> {
  const clock = new RunClock();
  const usage = (excess: Excess | null): Usage => ({
    excess,
    seconds: clock.seconds,
    wasAsleep: clock.asleepSeconds > clock.processorSeconds,
  });
  const hasFilledDisk = (): boolean => run.folder.bytesWritten() > diskMegabytesOf(bounds) * MIB;
  const ended = run.exited.then(() => true);
  for (let look = 1; !(await Promise.race([ended, sleep(LOOK_EVERY_MS, false, { ref: false })])); look++) {
    const processes = processesOf(run);
    clock.look(processes, run.hasStarted());
    const memory = processes.reduce((total, process) => total + memoryOf(process), 0);

    if (processes.length > MAX_PROCESSES) return usage('processes');
    if (memory > bounds.memoryMegabytes * MIB) return usage('memory');
    if (look % LOOKS_PER_DISK_CHECK === 0 && hasFilledDisk()) return usage('disk');
    if (clock.processorSeconds > bounds.seconds || clock.seconds > clockSecondsOf(bounds)) return usage('time');
    if (clock.elapsedSeconds > MAX_SLOWDOWN * clockSecondsOf(bounds) + STALL_SECONDS)
      throw new MachineFault('The grading machine was too busy to give the program its processor time');
  }
  return usage(hasFilledDisk() ? 'disk' : null);
}
