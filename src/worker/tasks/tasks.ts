// The writes that run in threads, off the event loop, by name. Each task takes the thread's context and one cloneable input.

import type { Grade } from '../../grading/grade-schema.js';
import { insertGrade } from '../../store/grades.js';
import type { TaskContext } from './context.js';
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
  storeGrade: (
    { db }: TaskContext,
    { runKey, label, grade }: { runKey: number; label: string | null; grade: Grade },
  ): Promise<string> => insertGrade(db, runKey, label, grade),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
