// A status of 0 means that the work is done and written.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleFolder, root } from '../support/course-data.js';
import { COMMAND, folderWith, pagelab } from '../support/processes.js';
import { scratchFolder } from '../support/service.js';

const submissions = join(root, 'examples', 'submissions');
const failingCheck = ['check', exampleFolder, join(submissions, 'mistaken'), '--fail-under', '100'];

/** Has every Node.js process of the command run this script first. */
const preloading = (script) => ({
  env: { NODE_OPTIONS: `--require ${join(folderWith({ 'preload.cjs': script }), 'preload.cjs')}` },
});
const SLOW_TO_END = `if (process.send) { process.on('SIGTERM', () => {}); setInterval(() => {}, 1000); }`;

test('check prints its grade and fails under the mark, though its children ignore SIGTERM', () => {
  expect(pagelab(failingCheck, preloading(SLOW_TO_END))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Score: [\d.]+ of 100/),
  });
});

test('grade-class writes its gradebook, though its children ignore SIGTERM', () => {
  const out = scratchFolder();
  expect(pagelab(['grade-class', exampleFolder, submissions, '--out', out], preloading(SLOW_TO_END)).status).toBe(0);
  expect(readFileSync(join(out, 'gradebook.csv'), 'utf8')).toMatch(/\ncorrect,true,100,/);
});

test.each([
  ['waits for something that never comes', 'new Promise(() => {})'],
  ['is made to exit with 0 half way', 'process.exit(0)'],
])('a command that %s fails, and says so', (_name, answer) => {
  const run = ['run', exampleFolder, '--server', 'http://localhost', '--out', scratchFolder()];
  expect(pagelab(run, preloading(`globalThis.fetch = () => ${answer};`))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('before its work was done'),
  });
});

test('a failing check keeps its status when nothing reads its output', () => {
  const script = '"$@" | true; exit ${PIPESTATUS[0]}';
  expect(spawnSync('bash', ['-c', script, 'bash', process.execPath, COMMAND, ...failingCheck])).toMatchObject({
    status: 1,
    stderr: Buffer.alloc(0),
  });
});
