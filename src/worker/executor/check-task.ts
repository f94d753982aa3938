// The task that checks one student's work.

import type { Assignment } from '../../assignment/assignment.js';
import { type CheckedWork, checkWork, type StudentWork } from '../../assignment/check-work.js';
import type { Limits } from '../../input/limits.js';
import type { Sandbox } from '../../sandbox/isolation.js';

export type OnProgress = (done: number, total: number) => void;

interface CheckInput {
  assignment: Assignment;
  work: StudentWork;
  sandbox: Sandbox | null;
  casesAtOnce: number;
  isPractice: boolean;
}

export async function checkTask(input: CheckInput, limits: Limits, onProgress: OnProgress): Promise<CheckedWork> {
  const { assignment, work, sandbox, casesAtOnce, isPractice } = input;
  onProgress(0, assignment.cases.length);
  const checked = await checkWork(assignment, work, sandbox, limits, {
    casesAtOnce,
    givesUpOnHangs: isPractice,
    onProgress,
  });
  return isPractice ? { ...checked, outputs: [] } : checked;
}
