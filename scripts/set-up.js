// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, since nothing is installed yet.

import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json')) {
  run('npm ci --include=dev'); // Its `prepare` step builds.
} else {
  run('npm run --silent build');
}
