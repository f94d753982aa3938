import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { newAssignment } from '../src/assignment/new-assignment.js';
import { readAssignment } from '../src/assignment/read-assignment.js';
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

test('the assignment in the docs is a valid one', () => {
  const [, yaml] = /```yaml\n([^]*?)```/.exec(read('docs/assignments.md'));
  const files = [{ name: 'assignment.yaml', bytes: Buffer.from(yaml) }, ...newAssignment({ seed: 'docs' }).slice(1)];
  expect(readAssignment(files).cases.map(({ points }) => points)).toEqual([40, 60]);
});

test('every link between the docs leads to a file, and to a heading that it has', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
        .filter(
          ([, path, anchor]) =>
            ![undefined, ...anchorsOf(path === '' ? page : join(dirname(page), path))].includes(anchor),
        )
        .map(([link]) => `${page} ${link}`),
    );
  expect(broken).toEqual([]);
});
