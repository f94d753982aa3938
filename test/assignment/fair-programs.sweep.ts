// No correct student loses a point on the cases of 2017's settings: each fair reading alone, and mixes of them.

import { afterAll, describe, expect, test } from 'vitest';
import { FULL_MARKS, HABITS, mixesOfReadings, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const suite = suiteFor('fair');
afterAll(suite.remove);

describe.skipIf(!hasTools('python3'))('full marks', () => {
  test.each(HABITS.fair.map(({ name }) => name))('for the reading %s', async (name) => {
    expect(await suite.grade([name])).toMatchObject(FULL_MARKS);
  });

  test.each(mixesOfReadings(12, 'fair').map((mix, index) => [index, mix]))(
    'for mix %i of readings',
    async (_index, mix) => {
      expect(await suite.grade(mix)).toMatchObject(FULL_MARKS);
    },
  );
});
