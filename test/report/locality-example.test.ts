import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { FileBudget } from '../../src/input/file-budget.js';
import { readFolder } from '../../src/input/disk.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { DEFAULT_SETTINGS } from '../../src/machine/default-settings.js';
import { compare } from '../../src/report/comparison.js';
import { root } from '../support/course-data.js';

test('the example with locality ranks the policies as a textbook does', () => {
  const files = readFolder(join(root, 'examples', 'locality'), new FileBudget(DEFAULT_LIMITS));
  const { policies } = compare(readBundle(files).workload, DEFAULT_SETTINGS);
  const ranked = policies.toSorted((a, b) => a.pageFaults - b.pageFaults).map(({ policy }) => policy);
  expect(ranked.filter((policy) => policy !== 'nru')).toEqual(['opt', 'lru', 'clock', 'fifo', 'random', 'mru']);
});
