// A rolldown plugin that writes dist/grader-digest, which src/version.ts reads.

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

/** Every source file but the page's counts, so that no one has to keep a list of those that bear on a grade. */
function digestOfCode() {
  const sources = readdirSync('src', { recursive: true })
    .map((name) => `src/${name.replaceAll('\\', '/')}`)
    .filter((path) => /\.tsx?$/.test(path) && !path.startsWith('src/web/'));
  const hash = createHash('sha256');
  for (const path of ['package.json', ...sources.sort()])
    hash.update(JSON.stringify([path, readFileSync(path, 'utf8').replaceAll('\r\n', '\n')]));
  return hash.digest('hex');
}

export const graderDigest = {
  name: 'grader-digest',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'grader-digest', source: digestOfCode() });
  },
};
