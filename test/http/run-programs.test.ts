// The service with --run-programs, as real processes.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openSandbox } from '../../src/sandbox/sandbox.js';
import { attached, makeAssignment, PROGRAM, textFile } from '../support/assignments.js';
import { pagelab, startServer } from '../support/processes.js';
import { clientOf, scratchFolder } from '../support/service.js';

const found = await openSandbox({ privatePaths: [] }).catch(() => null);
found?.close();
const isRoot = process.getuid() === 0;
const args = ['--run-programs'];

/** It leaves what it could get of its own server's API and data in `trace`. */
const nosy = (url, dataDir) =>
  textFile(
    'nosy.py',
    `import urllib.request
def attempt(read):
    try: return 'got ' + read()
    except Exception as error: return 'refused ' + str(error)
direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
results = [attempt(lambda: direct.open('${url}/v1/assignments', timeout=2).read().decode())]
results += [attempt(lambda: repr(open('${dataDir}/' + name, 'rb').read(9))) for name in ['token', 'pagelab.db']]
open('trace', 'w').write('\\n'.join(results))
open('mem_stat', 'w').write('none')
`,
  );

async function expectKeptOut(staff, dataDir) {
  const assignment = await makeAssignment(staff, { seed: 'nosy' });
  const { links, outputs } = (await assignment.handIn('nosy', [nosy(staff.url, dataDir)]).expect(201)).body;
  const { text } = await staff
    .get(links.outputs)
    .query({ name: outputs.find(({ name }) => name.endsWith('trace')).name });
  expect(text.split('\n').map((line) => line.split(' ')[0])).toEqual(['refused', 'refused', 'refused']);
}

describe.skipIf(found === null)('with a sandbox', () => {
  test('a program is graded, checked in practice, and given a command of its own', async () => {
    const dataDir = scratchFolder();
    const env = { PAGELAB_TOKEN: 't', PAGELAB_RUN_PROGRAMS: 'true' };
    const server = await startServer(dataDir, { env });
    const staff = clientOf(server.url, 't');
    const assignment = await makeAssignment(staff, { seed: 'service' });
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
  }, 180_000);

  test.skipIf(found?.sandbox.kind !== 'bubblewrap')(
    'in bubblewrap, a program reaches neither the API nor the data',
    async () => {
      const dataDir = scratchFolder();
      await expectKeptOut(await startServer(dataDir, { args }), dataDir);
    },
  );
});

describe.skipIf(!isRoot)('with only a spare user', () => {
  const env = { PAGELAB_SANDBOX: 'spare-user' };

  test('even loopback needs a token, which a program cannot read', async () => {
    const dataDir = scratchFolder();
    const server = await startServer(dataDir, { args, env });
    await server.get('/v1/assignments').expect(401);
    await expectKeptOut(clientOf(server.url, readFileSync(join(dataDir, 'token'), 'utf8').trim()), dataDir);
  });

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
