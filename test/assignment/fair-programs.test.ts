// No correct student loses a point on the cases of 2017's settings. The sweep of this name tries each reading alone.

import { afterAll, describe, expect, test } from 'vitest';
import { FULL_MARKS, mixesOfReadings, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const suite = suiteFor('fair');
afterAll(suite.remove);

describe.skipIf(!hasTools('python3'))('full marks', () => {
  test.each(mixesOfReadings(3, 'sample').map((mix, index) => [index, mix]))(
    'for mix %i of readings',
    async (_index, mix) => {
      expect(await suite.grade(mix)).toMatchObject(FULL_MARKS);
    },
  );

  const byJob = (text) => {
    const [heading, ...lines] = text.trimEnd().split('\n');
    const idOf = (line) => Number(/^\s*(\d+)\s/.exec(line)?.[1] ?? Infinity);
    return [heading, ...lines.sort((a, b) => Math.sign(idOf(a) - idOf(b)) || 0), ''].join('\n');
  };

  test.each(['memStat', 'trace'])('for a %s that is sorted by job', async (sorted) => {
    expect(await suite.grade([], { rewrite: (text, key) => (key === sorted ? byJob(text) : text) })).toMatchObject(
      FULL_MARKS,
    );
  });

  test('are not refused outright where both files are sorted, and the order of ending cannot be read', async () => {
    const { review } = await suite.grade([], { rewrite: byJob });
    expect(review).toMatchObject([{ detail: expect.stringContaining('order in which they ended cannot be read') }]);
  });
});
