// The service with --run-programs, as real processes.

import { describe, expect, test } from 'vitest';
import { attached, makeAssignment, PROGRAM } from '../support/assignments.js';
import { expectKeptOut } from '../support/nosy-program.js';
import { pagelab, startServer } from '../support/processes.js';
import { clientOf, scratchFolder } from '../support/service.js';
import { hasBubblewrap, hasSandbox, isRoot } from '../support/tools.js';

const args = ['--run-programs'];

describe.skipIf(!hasSandbox)('with a sandbox', () => {
  test('a program is graded, checked in practice, and given a command of its own', { tags: 'slow' }, async () => {
    const dataDir = scratchFolder();
    const env = { PAGELAB_TOKEN: 't', PAGELAB_RUN_PROGRAMS: 'true' };
    const server = await startServer(dataDir, { env });
    const staff = clientOf(server.url, 't');
    const assignment = await makeAssignment(staff, { seed: 'service', topics: { whole: 100 } });
    const graded = (await assignment.handIn('a', PROGRAM).expect(201)).body;
    expect(graded).toMatchObject({ score: 100, program: { command: expect.stringContaining('phase2.py') } });

    const visible = assignment.cases.filter(({ visibility }) => visibility === 'visible');
    const check = clientOf(server.url, assignment.practiceKey).post('/v1/practice/check?format=json');
    const { body } = await attached(check, PROGRAM).expect(200);
    expect([body.tests.length, body.score]).toEqual([visible.length, body.maxScore]);

    const command = 'python3 -B phase2.py';
    const adjusted = (await staff.patch(`${graded.links.self}?wait=50`).send({ command }).expect(200)).body;
    expect(adjusted).toMatchObject({ score: 100, command, program: { command: expect.stringContaining(command) } });
    await server.stop('SIGTERM');

    // A server that cannot run it must not exchange its grade for none.
    const plain = await startServer(dataDir);
    expect((await plain.post(assignment.links.regrade).expect(409)).body.detail).toContain('--run-programs');
    await plain.patch(graded.links.self).send({ command: null }).expect(409);
    expect((await plain.get(graded.links.self)).body.score).toBe(100);
  });

  test.skipIf(!hasBubblewrap)('in bubblewrap, a program reaches neither the API nor the data', async () => {
    const dataDir = scratchFolder();
    await expectKeptOut(await startServer(dataDir, { args }), dataDir);
  });
});

describe.skipIf(!isRoot)('with only a spare user', () => {
  const env = { PAGELAB_SANDBOX: 'spare-user' };

  test('--no-auth is refused', () => {
    const { status, stderr } = pagelab(['serve', '--port', '0', '--data-dir', scratchFolder(), '--no-auth', ...args], {
      env,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('could use the API')]);
  });
});

test('it does not start where the sandbox that is asked for cannot be had', () => {
  const env = { PAGELAB_SANDBOX: 'none' };
  const { status, stderr } = pagelab(['serve', '--port', '0', '--data-dir', scratchFolder(), ...args], { env });
  expect([status, stderr]).toEqual([2, expect.stringContaining('PAGELAB_SANDBOX')]);
});
