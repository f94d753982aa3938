// The time limit: a program is charged for computing and for sleeping, and never for waiting for a core.

import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkWork } from '../../src/assignment/check-work.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { filesFromTexts } from '../../src/input/bundle-file.js';
import { KINDS, sandboxOf } from '../support/sandboxes.js';
import { hasTools } from '../support/tools.js';

const kind = KINDS[0] ?? 'trusted';
const SPIN = 'while :; do :; done';
const python = (...lines) => `python3 -c '${lines.join('\n')}'`;

describe.skipIf(process.platform !== 'linux' || !hasTools('python3', 'taskset'))('a program that', () => {
  test.each([
    ['spins', SPIN, /0.2 s$/],
    ['starts short processes without end', 'while :; do /bin/true; done', /0.2 s/],
    ['sleeps', 'sleep 50', /0.2 s, while it was sleeping or waiting/],
    [
      'waits for a lock that it holds',
      python('import threading', 'l = threading.Lock()', 'l.acquire(); l.acquire()'),
      /waiting/,
    ],
    ['wakes only to print', 'while echo; do sleep 0.2; done', /waiting/],
  ])('%s is stopped at its limit', async (_name, command, words) => {
    const { run } = await sandboxOf(kind);
    expect(await run(command, { seconds: 0.2, clockSeconds: 0.5 })).toMatchObject({
      excess: 'time',
      failure: expect.stringMatching(words),
    });
  });

  test('pauses for longer than its processor time may finish', async () => {
    const { run } = await sandboxOf(kind);
    expect((await run('sleep 0.5', { seconds: 0.2, clockSeconds: 2 })).failure).toBeNull();
  });

  test('shares its core with six others is not charged for their time', async () => {
    const core = /^Cpus_allowed_list:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))[1];
    const { run } = await sandboxOf(kind);
    const others = Array.from({ length: 6 }, () =>
      spawn('taskset', ['-c', core, 'timeout', '--foreground', '20', 'sh', '-c', SPIN], {
        detached: true,
        stdio: 'ignore',
      }),
    );
    onTestFinished(() => others.forEach((other) => other.kill()));
    const computes = python('import time', 'while time.process_time() < 0.2: pass');
    expect((await run(`taskset -c ${core} ${computes}`, { seconds: 0.5 })).failure).toBeNull();
  });

  test('has a helper thread, as a JVM has, is charged for its busiest thread', async () => {
    const { run } = await sandboxOf(kind);
    // Hashing runs outside Python's lock, so the two threads compute side by side: 0.8 s in all.
    const command = python(
      'import hashlib, threading, time',
      'def work():',
      '  while time.thread_time() < 0.4: hashlib.md5(bytes(10**6))',
      'threading.Thread(target=work).start(); work()',
    );
    expect((await run(command, { seconds: 0.7, clockSeconds: 2 })).failure).toBeNull();
  });

  test('is starved gets no score, and its grade is marked as never to be kept', async () => {
    const { sandbox } = await sandboxOf(kind);
    const assignment = readAssignment(newAssignment({ seed: 'starved' }));
    // With the wall clock this fast, the program seems to get half a percent of a core.
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => 200 * now());
    onTestFinished(() => clock.mockRestore());
    expect(await checkWork(assignment, { files: filesFromTexts({ 'run.sh': SPIN }) }, sandbox)).toMatchObject({
      isOurFault: true,
      grade: { gradable: false, errors: [{ detail: expect.stringContaining('too busy') }] },
    });
  });
});
