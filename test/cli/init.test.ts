// pagelab init and update, and the other commands on the folders that they write.

import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { releasedAssignment } from '../support/last-release.js';
import { folderWith, pagelab } from '../support/processes.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

test('init takes settings and a title, run follows them, and update follows an edit', () => {
  const cwd = folderWith({ 'numbers.yaml': 'pageSize: 1000\nmaxJobs: 5\n' });
  const flags = ['--config', 'numbers.yaml', '--set', 'maxJobs=2', '--title', 'Project 3'];
  const { stdout } = pagelab(['init', 'p', '--seed', 's', ...flags], { cwd });
  expect(stdout).toMatch(/not tested: the job queue, because .*\. Its points go to the other loader cases\./);
  expect(read(cwd, 'p', 'HANDOUT.md')).toMatch(/^# Project 3\n/);

  const firstJob = (...more) => {
    const { stdout: json, stderr } = pagelab(['run', 'p/cases/whole-pages', '--json', ...more], { cwd });
    const { sizeBytes, pages } = JSON.parse(json).jobs.find(({ jobId }) => jobId === 1);
    return { pageSize: sizeBytes / pages, stderr };
  };
  expect(firstJob()).toEqual({ pageSize: 1000, stderr: '' });
  expect(firstJob('--set', 'pageSize=500').pageSize).toBe(500);

  writeFileSync(
    join(cwd, 'p', 'assignment.yaml'),
    read(cwd, 'p', 'assignment.yaml').replace('1000', '2000\n  policy: lru'),
  );
  const stale = /pageSize and policy changed .* Run: pagelab update p\n/;
  expect(firstJob().stderr).toMatch(stale);
  expect(pagelab(['kit', 'p', '--out', 'kit.zip'], { cwd }).stderr).toMatch(stale);
  expect(pagelab(['update', 'p'], { cwd })).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('added least-recent-first'),
  });
  expect([firstJob(), existsSync(join(cwd, 'p', 'cases', 'reference-bits'))]).toEqual([
    { pageSize: 2000, stderr: '' },
    false,
  ]);
});

test('init writes nothing for settings that are impossible, and names where they were given', () => {
  const cwd = folderWith({ 'numbers.yaml': 'frames: 64\nmaxJobs: 0\n' });
  const { status, stderr } = pagelab(['init', 'p', '--seed', 's', '--config', 'numbers.yaml'], { cwd });
  expect([status, existsSync(join(cwd, 'p'))]).toEqual([2, false]);
  expect(stderr).toContain('numbers.yaml:2: "maxJobs"');
});

test('update gives a folder of release 0.1 the whole project text, and new cases only once its settings change', () => {
  const folder = releasedAssignment();
  const before = read(folder, 'assignment.yaml');
  expect(pagelab(['update', folder])).toMatchObject({ status: 0, stderr: '' });
  expect(read(folder, 'assignment.yaml')).toBe(before);
  expect(read(folder, 'HANDOUT.md')).toMatch(/## Input[^]*\/home\/opsys\/OS-I\/SP17/);

  const arrivals = read(folder, 'cases', 'fifteen-jobs', 'arrivals');
  appendFileSync(join(folder, 'assignment.yaml'), 'settings: { maxJobs: 3 }\n');
  expect(pagelab(['update', folder])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/removed .*fifteen-jobs/),
  });
  expect(read(folder, 'assignment.yaml')).toMatch(
    /seed: \w+\ninputFolder: \/home\/opsys\/OS-I\/SP17\n[^]*3 jobs may be/,
  );
  // An edit to a case's references cannot be seen in such a folder, so what was replaced is kept.
  expect(read(folder, '.before-update', 'cases', 'fifteen-jobs', 'arrivals')).toBe(arrivals);
});
