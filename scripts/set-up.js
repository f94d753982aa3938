// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, since nothing is installed yet.

import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findChromium } from './chromium.js';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json')) {
  run('npm ci --include=dev'); // Its `prepare` step builds.
} else {
  run('npm run --silent build');
}

if (process.argv.includes('--browser') && findChromium() === undefined) {
  if (process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
    run(
      'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium fonts-dejavu-core',
    );
  } else {
    console.warn(
      "No Chromium was found, so the page's tests will be skipped. Install it, or put its path in CHROMIUM.",
    );
  }
}
