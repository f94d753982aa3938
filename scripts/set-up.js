// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, since nothing is installed yet.

import { execSync, spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findChromium } from './chromium.js';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json')) {
  run('npm ci --include=dev'); // Its `prepare` step builds.
} else {
  run('npm run --silent build');
}

if (process.argv.includes('--for-tests')) {
  const hasTool = (name) =>
    spawnSync('sh', ['-c', `PATH=/usr/local/bin:/usr/bin:/bin command -v ${name}`]).status === 0;
  const forPrograms = {
    bwrap: 'bubblewrap',
    javac: 'default-jdk-headless',
    gcc: 'gcc',
    'g++': 'g++',
    make: 'make',
    python3: 'python3',
    unzip: 'unzip',
  };
  const missing = [
    ...(findChromium() === undefined ? ['chromium', 'fonts-dejavu-core'] : []),
    ...(hasTool('redis-server') ? [] : ['redis-server']),
    ...Object.entries(forPrograms).flatMap(([tool, name]) => (hasTool(tool) ? [] : name)),
  ].join(' ');
  if (missing !== '' && process.getuid?.() === 0 && existsSync('/usr/bin/apt-get'))
    run(`apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${missing}`);
  else if (missing !== '')
    console.warn(
      `The tests that need these will be skipped: ${missing}. For a browser elsewhere, put its path in CHROMIUM.`,
    );
}
