import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MISTAKE_IDS } from '../src/grading/model/mistakes.js';
import { readRubric } from '../src/grading/rubric.js';
import { DEFAULT_LIMITS, describeLimit } from '../src/input/limits.js';
import { DEFAULT_SETTINGS } from '../src/machine/default-settings.js';
import { root } from './support/course-data.js';
import { pagelab } from './support/processes.js';

const read = (path) => readFileSync(join(root, path), 'utf8');
const limitVariables = Object.keys(DEFAULT_LIMITS).map(
  (name) => /PAGELAB_\w+/.exec(describeLimit(name as never, DEFAULT_LIMITS))[0],
);

test.each([
  ['machine', Object.keys(DEFAULT_SETTINGS)],
  ['grading', MISTAKE_IDS],
  ['operating', limitVariables],
])('docs/%s.md names everything that it is the reference for', (page, names) => {
  expect(names.filter((name) => !read(`docs/${page}.md`).includes(`\`${name}\``))).toEqual([]);
});

test('the rubric in the docs is a valid one', () => {
  const [, yaml] = /```yaml\n([^`]*)/.exec(read('docs/grading.md'));
  expect(readRubric({ name: 'docs', bytes: Buffer.from(yaml) }).points).toEqual({ trace: 40, schedule: 5 });
});

test("the README's feedback is what its command prints", () => {
  const [, command, excerpt] = /npx pagelab (grade [^`]*)```[^`]*```text\n([^`]*)/.exec(read('README.md'));
  const { stdout } = pagelab(command.replace('\\\n', '').trim().split(/\s+/));
  expect(stdout.split('\n')).toEqual(expect.arrayContaining(excerpt.split('\n')));
});
