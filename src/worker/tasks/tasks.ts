// The work that runs off the event loop, by name. Each task takes the thread's context and one cloneable input.

import { writeZip } from '../../input/archive/write-zip.js';
import { readInputFiles } from '../../store/runs.js';
import { comparison, replay, timeline } from './analyses.js';
import type { TaskContext } from './context.js';
import { generateZip, grade } from './grading.js';
import { remove, sweep } from './remove.js';
import { simulateRun } from './simulate-run.js';
import { submit, submitIfSmall } from './submit.js';

export const TASKS = {
  ping: (): null => null,
  submit,
  submitIfSmall,
  simulateRun,
  remove,
  sweep,
  comparison,
  replay,
  timeline,
  grade,
  generateZip,
  zipInput: ({ db }: TaskContext, runKey: number): Uint8Array => writeZip(readInputFiles(db, runKey)),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
