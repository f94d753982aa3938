// What run-programs.test.ts tries under bubblewrap, with a spare user.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { expectKeptOut } from '../support/nosy-program.js';
import { startServer } from '../support/processes.js';
import { clientOf, scratchFolder } from '../support/service.js';
import { isRoot } from '../support/tools.js';

describe.skipIf(!isRoot)('with only a spare user', () => {
  test('even loopback needs a token, which a program cannot read', async () => {
    const dataDir = scratchFolder();
    const server = await startServer(dataDir, { args: ['--run-programs'], env: { PAGELAB_SANDBOX: 'spare-user' } });
    await server.get('/v1/assignments').expect(401);
    await expectKeptOut(clientOf(server.url, readFileSync(join(dataDir, 'token'), 'utf8').trim()), dataDir);
  });
});
