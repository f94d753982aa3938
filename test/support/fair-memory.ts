// The property that test/grading/memory.test.ts samples, and memory.sweep.ts tries at length.

import fc from 'fast-check';
import { expect } from 'vitest';
import { complaintsOf, printed } from './layouts.js';
import { fairHabits, runStudentProgram } from './student.js';

export const grouped = ({ jobs, trace }) => ({ jobs, trace: trace.toSorted((a, b) => a.jobId - b.jobId) });

export const fairRunsGetFullMarks = (grader, texts) =>
  fc.property(fairHabits, (habits) => {
    const result = runStudentProgram(texts, habits);
    for (const shown of [result, grouped(result)]) expect(complaintsOf(grader.grade(printed(shown)))).toEqual([]);
  });
