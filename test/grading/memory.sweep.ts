import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { seeded } from '../support/arbitraries.js';
import { fairRunsGetFullMarks } from '../support/fair-memory.js';
import { assignment } from '../support/student.js';

test('every fair way to schedule and to count gets full marks', () => {
  const { workload, texts } = assignment('memory', { jobs: 20 });
  expect(() => fc.assert(fairRunsGetFullMarks(new Grader(workload), texts), seeded(60))).not.toThrow();
});
