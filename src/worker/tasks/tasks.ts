// The writes that run in threads, off the event loop, by name. Each task takes the thread's context and one cloneable input.

import { insertGrade, type NewGrade } from '../../store/grades.js';
import { ASSIGNMENT_WRITES } from './assignments.js';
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
  storeGrade: ({ db }: TaskContext, grade: NewGrade): Promise<string> => insertGrade(db, grade),
  ...ASSIGNMENT_WRITES,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
