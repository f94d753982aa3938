import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { checkWork } from '../../src/assignment/check-work.js';
import { kitFiles } from '../../src/assignment/kit/kit.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { pagelabCopyIn } from '../../src/runner/pagelab-copy.js';
import { readWork } from '../../src/submission/open-files.js';
import { PROGRAM, textFile } from '../support/assignments.js';
import { root } from '../support/course-data.js';
import { hasTools } from '../support/tools.js';
import { sandbox } from './try-shape.js';

const assignment = readAssignment(newAssignment({ seed: 'copy' }));
const own = (path) => readFileSync(join(root, path));
const command = own('dist/pagelab.cjs');

test.each([
  ['the command', command],
  ["Gradescope's runner", own('dist/gradescope-runner.cjs')],
  ['a zip', writeZip([{ name: 'a', bytes: command }])],
  [
    'a gzip in base64',
    Buffer.from(`base64 -d <<END\n${gzipSync(command).toString('base64').replace(/.{76}/g, '$&\n')}\nEND`),
  ],
])('%s is found under another name', async (_name, bytes) => {
  expect(await pagelabCopyIn([...PROGRAM, { name: 'lib/util.jar', bytes }], DEFAULT_LIMITS)).toBe('lib/util.jar');
});

test.each(['src', 'dist'])("pagelab's %s folder is found", async (folder) => {
  const files = readWork(join(root, folder)).filter(
    ({ name }) => !name.endsWith('.cjs') && !name.includes('pagelab-copy'),
  );
  expect(await pagelabCopyIn(files, DEFAULT_LIMITS)).toBeDefined();
});

test('the kit, other simulators and a project that is called pagelab are no copies', async () => {
  const files = [
    ...kitFiles(assignment),
    ...readWork(join(root, 'test', 'programs')),
    textFile('package.json', '{"name": "pagelab", "devDependencies": {"pagelab": "0.2.0"}}'),
  ];
  expect(await pagelabCopyIn(files, DEFAULT_LIMITS)).toBeUndefined();
});

test.skipIf(!hasTools('python3'))('full marks with a copy are a review, and the grade names the tools', async () => {
  const short = { ...assignment, cases: assignment.cases.slice(0, 1) };
  const { grade } = await checkWork(short, { files: [...PROGRAM, { name: 'notes.dat', bytes: command }] }, sandbox);
  expect(grade).toMatchObject({
    score: grade.maxScore,
    review: [{ file: 'notes.dat', detail: expect.stringContaining('a copy of pagelab') }],
    toolchains: expect.arrayContaining([
      { language: 'Python', version: expect.stringMatching(/^python3 3\.\d+\.\d+$/) },
    ]),
  });
});
