// Threads and processes that hang or die on request, and what the tests of their recovery share.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { splitDownloadAt } from '../../src/platforms/sites/download.js';
import { ClassFolder } from '../../src/store/class-folder/class-folder.js';
import { KeptGrades } from '../../src/store/class-folder/kept-grades.js';
import { readWork } from '../../src/submission/open-files.js';
import { LocalChecker } from '../../src/worker/checks/local-checker.js';
import { gradeStudents } from '../../src/worker/grade-class.js';
import { exampleFolder, root } from './course-data.js';
import { folderWith } from './processes.js';
import { scratchFolder, TINY } from './service.js';

export const processFile = join(root, 'test', 'support', 'faulty-process.js');
export const threadFile = join(root, 'test', 'support', 'faulty-thread.js');

/** A new run on a service that has `processFile`, and grades of it that misbehave as they are told. */
export async function faultyGrades(api) {
  const { links } = (await api.submit(TINY)).body;
  const pidFile = join(scratchFolder(), 'pids');
  const grade = (fault, signal = null) => {
    const body = new FormData();
    body.set('trace', `${fault} ${pidFile}`);
    return fetch(api.url + links.grades, { method: 'POST', body, signal });
  };
  const started = () => (existsSync(pidFile) ? readFileSync(pidFile, 'utf8').trim().split('\n') : []);
  return { links, grade, started, alive: () => started().filter((pid) => existsSync(`/proc/${pid}`)) };
}

/** In a class of one student with this fault and one without, the first has no score, and the second has one. */
export async function expectOnlyOneUngraded(fault, cause, limits = {}) {
  const checker = new LocalChecker({ sandbox: null, limits: { ...DEFAULT_LIMITS, ...limits }, processFile });
  onTestFinished(() => checker.close());
  const folder = folderWith({ 'faulty/trace': fault, 'healthy/trace': '' });
  const assignment = readAssignment(readWork(exampleFolder, DEFAULT_LIMITS));
  const kept = new KeptGrades(scratchFolder(), DEFAULT_LIMITS);
  const { students } = await splitDownloadAt(folder, DEFAULT_LIMITS);
  const out = new ClassFolder(scratchFolder());
  const assignments = { first: assignment, of: () => Promise.resolve(assignment) };
  const grading = { folder: out, checker, kept, assignments, onGraded: () => {} };
  const entries = out.course.entries(await gradeStudents(out.course.enrol(students, 'by-hand'), students, grading));
  expect(entries.map(({ grade }) => [grade.gradable, grade.errors[0]?.detail])).toEqual([
    [false, expect.stringContaining(cause)],
    [true, undefined],
  ]);
}
