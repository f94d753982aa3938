import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/course-data.js';
import { releasedAssignment } from '../support/last-release.js';
import { pagelab } from '../support/processes.js';

// test/grading/proportion.test.ts grades this folder's cases too, without running a program.
test("the last release's assignment folder gives a correct program full marks", () => {
  const program = join(root, 'examples', 'program');
  const { stdout } = pagelab(['check', releasedAssignment(), program, '--trust-programs', '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({ score: 100, review: [], cases: { length: 24 } });
});
