import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { inFolder } from '../support/archives.js';
import {
  courseExpected,
  courseFiles,
  exampleFolder,
  hasCourseData,
  sharedPath,
  vector,
} from '../support/course-data.js';
import { expectResult } from '../support/machine.js';
import { folderWith, pagelab, startServer } from '../support/processes.js';
import { scratchFolder, TINY } from '../support/service.js';

const textsIn = (folder) => ['mem_stat', 'trace'].map((name) => readFileSync(join(folder, name), 'utf8'));

test('run --json takes settings from a file and from --set, and writes no file', () => {
  const { files, config, expected } = vector('policy-lru');
  const cwd = folderWith({ 'c.json': JSON.stringify({ ...config, policy: 'fifo' }) });
  const { stdout, status } = pagelab(
    ['run', folderWith(files), '--json', '--config', 'c.json', '--set', 'policy=lru', '--set', 'turns=3,5,6'],
    { cwd },
  );
  expect([status, Object.keys(JSON.parse(stdout))]).toEqual([0, ['summary', 'jobs', 'trace', 'snapshots', 'warnings']]);
  expectResult(JSON.parse(stdout), expected);
  expect(existsSync(join(cwd, 'trace'))).toBe(false);
});

test('run prints a summary, and warnings on standard error', () => {
  const cwd = folderWith({ ...vector('worked-example').files, 'notes.md': '' });
  expect(pagelab(['run', '.'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 jobs: 1 normal, 1 abnormal, 0 rejected\n6 references executed, 4 page faults'),
    stderr: 'warning: notes.md: No job names this file, so it was not read.\n',
  });
  expect(textsIn(cwd)[0]).toContain('abnormal termination');
});

describe.skipIf(!hasCourseData)('the course data as published', () => {
  test.each([
    ['a folder', () => sharedPath('sp17', 'input-as-published')],
    ['a zip', () => join(folderWith({ z: writeZip(inFolder('SP17', courseFiles('input-as-published'))) }), 'z')],
  ])('gives the expected rows as %s', (_name, bundle) => {
    expectResult(JSON.parse(pagelab(['run', bundle(), '--json']).stdout), courseExpected());
  });
});

test('the service and the command give the same bytes', { tags: 'slow' }, async () => {
  const env = { PAGELAB_TOKEN: 'abc' };
  const server = await startServer(scratchFolder(), { env });
  // Enough jobs and rows for several slices of each table, with rejections to put jobs and snapshots out of step.
  const arrivals = Array.from(
    { length: 2600 },
    (_, index) => `${index + 1} ${index % 7 === 0 ? 99_999 : 200 + index} a\n`,
  ).join('');
  const args = ['run', folderWith({ arrivals, a: 'w0 p1 p2 p3' }), '--set', 'snapshotEvery=3', '--json', '--out'];
  const [here, there] = [scratchFolder(), scratchFolder()];

  const [local, remote] = [pagelab([...args, here]), pagelab([...args, there, '--server', server.url], { env })];
  expect(remote).toMatchObject({ status: 0, stderr: expect.stringContaining('succeeded') });
  expect(remote.stdout === local.stdout).toBe(true);
  expect(textsIn(there)).toEqual(textsIn(here));
  const standard = ['run', args[1], '--set', 'snapshotEvery=3', '--format', 'standard', '--out'];
  pagelab([...standard, here]);
  pagelab([...standard, there, '--server', server.url], { env });
  expect(textsIn(here).map((text) => text.split('\n')[0])).toEqual(['pagelab mem_stat', 'pagelab trace']);
  expect(textsIn(there)).toEqual(textsIn(here));
  expect(pagelab([...args, there, '--server', server.url])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('PAGELAB_TOKEN'),
  });
});

test('run loads neither Fastify nor SQLite', () => {
  const probe = `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))`;
  const nodeOptions = ['--require', join(folderWith({ 'probe.cjs': probe }), 'probe.cjs')];
  const { stderr } = pagelab(['run', exampleFolder, '--set', 'policy=lru', '--out', scratchFolder()], { nodeOptions });
  expect(stderr).toContain('dist/pagelab.cjs');
  expect(stderr).not.toMatch(/fastify|sqlite|piscina|bullmq|ioredis|tree-sitter/);
});

test.each([
  [['run', 'missing'], 'missing: There is no such file'],
  [['run', 'arrivals'], 'Name the folder'],
  [['run', '.', '--set', 'frames'], 'not key=value'],
  [['run', '.', '--set', 'frames=many'], '"frames": must be a whole number'],
  [['run', '.', '--config', 'jb01'], 'jb01:1: '],
  [['run', '.', '--out', 'jb01'], 'a folder is needed'],
  [['run', '.', '--server', 'localhost'], 'Give a URL'],
  [['run'], 'missing required argument'],
  [['fly'], 'unknown command'],
  [['serve', '--port', 'http'], '--port: must be a whole number'],
  [['compare', '.', '--job', '9'], 'No job with id 9'],
  [['backup', 'copy.db'], 'no database here'],
  [['generate', '--seed', 'a', '--out', '.'], '--force'],
  [['generate', '--seed', 'a', '--out', 'new', '--min-size', '99999'], 'at most maxSize'],
])('%j exits with 2 and says why', (args, words) => {
  expect(pagelab(args, { cwd: folderWith(TINY) })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

test('a port in use exits with 1', { tags: 'slow' }, async () => {
  const { url } = await startServer(scratchFolder());
  const second = pagelab(['serve', '--data-dir', scratchFolder()], { env: { PORT: new URL(url).port } });
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('address already in use') });
});
