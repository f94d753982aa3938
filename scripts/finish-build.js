// The last step of the build: runs the example once, so that src/cli/launch.ts saves the compiled code, and makes
// the command executable.

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const out = mkdtempSync(join(tmpdir(), 'pagelab-build-'));
execFileSync(process.execPath, ['dist/pagelab.cjs', 'run', 'examples/bundle', '--out', out], {
  env: { PAGELAB_SAVE_CODE_CACHE: '1' },
});
rmSync(out, { recursive: true });
chmodSync('dist/pagelab.cjs', 0o755);
