import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, pagelab } from '../support/processes.js';
import { hasTools, isRoot } from '../support/tools.js';

test.skipIf(process.platform !== 'linux' || !hasTools('gcc', 'python3'))(
  'doctor says how to mend a bubblewrap that AppArmor blocks, and still tries each language',
  () => {
    const bin = folderWith({ bwrap: '#!/bin/sh\necho "bwrap: setting up uid map: Permission denied" >&2\nexit 1\n' });
    for (const path of [bin, join(bin, 'bwrap')]) chmodSync(path, 0o755);
    const { stdout, status } = pagelab(['doctor'], { env: { PATH: `${bin}:${process.env.PATH}` } });
    expect(stdout).toMatch(/bubblewrap +does not work: .*Permission denied[^]*AppArmor[^]*apparmor_parser/);
    expect(stdout).toMatch(/C +works, with gcc \d[^]*Python +works, with python3 3/);
    // Only root has a spare user to fall back on.
    expect(status).toBe(isRoot ? 0 : 1);
  },
);
