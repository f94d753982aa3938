// The zip, unpacked and run as Gradescope does it, in a temporary /autograder.

import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { exampleFolder, root } from '../support/course-data.js';
import { folderWith, pagelab } from '../support/processes.js';
import { makeFolder, removeFolder } from '../support/service.js';

const isRoot = process.getuid?.() === 0;
const answer = (file) => readFileSync(join(root, 'examples', 'submissions', 'correct', file));
/** A program that needs its input to be there, and writes a right answer. */
const WRITES_MEM_STAT = 'cmp arrivals "$INPUT_DIR/arrivals" && test -s jb16 && cp first mem_stat\n';
const WRITES_BOTH = `${WRITES_MEM_STAT}cp second trace\n`;

const folder = makeFolder();
const zip = join(folder, 'autograder.zip');
beforeAll(() => {
  const { status, stderr } = pagelab([
    'autograder',
    exampleFolder,
    '--command',
    `sh "main.sh" # it's quoted`,
    '--timeout',
    '1',
    '--out',
    zip,
  ]);
  if (status !== 0) throw new Error(stderr);
});
afterAll(() => removeFolder(folder));

/** @param script Given the path of /autograder. */
function submit(script, extraFiles = {}) {
  const autograder = folderWith({
    'submission/first': answer('mem_stat'),
    'submission/second': answer('trace'),
    'results/stdout': '',
    'submission_metadata.json': '{}',
    ...extraFiles,
  });
  chmodSync(autograder, 0o755);
  execFileSync('sh', ['-c', 'cat > submission/main.sh && unzip -q "$0" -d source', zip], {
    cwd: autograder,
    input: script(autograder),
  });
  copyFileSync(join(autograder, 'source', 'run_autograder'), join(autograder, 'run_autograder'));
  const { status, stderr } = spawnSync('./run_autograder', { cwd: autograder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  return { autograder, ...JSON.parse(readFileSync(join(autograder, 'results', 'results.json'), 'utf8')) };
}

test('a right program gets full marks, and setup.sh has nothing to do where Node.js is new enough', () => {
  const { autograder, score, tests } = submit(() => WRITES_BOTH);
  expect([score, tests.length]).toEqual([100, 7]);
  const setup = join(autograder, 'source', 'setup.sh');
  expect(statSync(setup).mode & 0o111).toBe(0o111);
  expect(spawnSync(setup, { encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
});

test.each([
  ['an old glibc', 'glibc 2.27', /needs glibc 2.28, and this base image has glibc 2.27[^]*Ubuntu 20.04/],
  ['no apt', 'glibc 2.35', /no apt-get, with which to install ca-certificates curl[^]*Ubuntu 20.04/],
])('on a base image with %s, setup.sh stops and says which to choose', (_name, glibc, words) => {
  // With only these on its PATH, it finds no Node.js and can install nothing.
  const bin = folderWith({ getconf: `#!/bin/sh\necho ${glibc}`, dirname: '#!/bin/sh\necho .' });
  for (const name of ['getconf', 'dirname']) chmodSync(join(bin, name), 0o755);
  const script = execFileSync('unzip', ['-p', zip, 'setup.sh'], { encoding: 'utf8' });
  const { status, stderr } = spawnSync('/bin/bash', ['-c', script], { cwd: bin, env: { PATH: bin }, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(words)]);
});

test.each([
  [
    'crashes',
    `${WRITES_MEM_STAT}echo "null <pointer>" >&2; kill -SEGV $$`,
    65,
    /crashed with SIGSEGV[^]*no file named trace[^]*null <pointer>/,
  ],
  ['fails to build', 'no-such-compiler', 0, /exited with status 127[^]*no-such-compiler/],
  ['never ends, and floods its output', `${WRITES_BOTH}yes`, 100, /time limit of 1 s/],
  ['writes nothing', 'true', 0, /no file named mem_stat[^]*no file named trace/],
  ['writes too much', 'head -c 17000000 /dev/zero > trace', 0, /PAGELAB_MAX_STUDENT_FILE_BYTES/],
  [
    'leaves a link and a pipe',
    'ln -s second trace; mkfifo mem_stat',
    0,
    /no file named mem_stat[^]*no file named trace/,
  ],
])('a program that %s gets valid results that say so', (_name, script, score, words) => {
  const results = submit(() => script);
  expect([results.score, results.output, results.tests.length]).toEqual([score, expect.stringMatching(words), 7]);
});

test('output that was handed in beforehand is not graded', () => {
  expect(
    submit(() => 'true', { 'submission/mem_stat': answer('mem_stat'), 'submission/out/trace.txt': answer('trace') })
      .score,
  ).toBe(0);
});

test.skipIf(!isRoot)(
  'the program can neither read the grader nor write the results, and leaves no process behind',
  () => {
    const { score, output } = submit(
      (
        autograder,
      ) => `cat ${autograder}/source/runner.cjs ${autograder}/source/assignment.json ${autograder}/submission_metadata.json
      echo '{"score": 100}' > ${autograder}/results/results.json
      setsid sleep 50 & echo "left $!"; sleep 0.2`,
    );
    expect([score, output.match(/Permission denied/g).length]).toEqual([0, 4]);
    const status = `/proc/${/left (\d+)/.exec(output)[1]}/status`;
    expect(existsSync(status) ? readFileSync(status, 'utf8') : 'State:\tZ').toContain('State:\tZ');
  },
);

test('a grader that cannot start gives no score, and does not blame the student', () => {
  const { autograder } = submit(() => WRITES_BOTH);
  writeFileSync(join(autograder, 'source', 'node'), '#!/bin/sh\nexit 127', { mode: 0o755 });
  expect(spawnSync('./run_autograder', { cwd: autograder }).status).toBe(127);
  expect(JSON.parse(readFileSync(join(autograder, 'results', 'results.json'), 'utf8'))).toEqual({
    output: expect.stringContaining('not a score of zero'),
    output_format: 'text',
  });
});
