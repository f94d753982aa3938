import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minVersion, satisfies } from 'semver';
import { expect, test } from 'vitest';
import { root } from './support/course-data.js';

test('every package that a user installs runs on the oldest Node.js that we promise', () => {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const oldest = minVersion(packages[''].engines.node);
  const tooNew = Object.keys(packages).filter(
    (name) => !packages[name].dev && !satisfies(oldest, packages[name].engines?.node ?? '*'),
  );
  expect(tooNew).toEqual([]);
});
