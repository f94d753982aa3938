// No correct student loses a point on the usual cases.

import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { HABITS, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const suite = suiteFor('fair');
afterAll(suite.remove);

const FULL = { score: 100, review: [], diagnoses: [] };
const mixes = fc
  .sample(fc.array(fc.boolean(), { minLength: HABITS.fair.length, maxLength: HABITS.fair.length }), {
    numRuns: 12,
    seed: 11,
  })
  .map((isChosen) =>
    HABITS.fair.reduce(
      (mix, { name, excludes }, index) =>
        isChosen[index] && !excludes.some((other) => mix.includes(other)) ? [...mix, name] : mix,
      [],
    ),
  );

describe.skipIf(!hasTools('python3'))('full marks', () => {
  test.each(HABITS.fair.map(({ name }) => name))('for the reading %s', async (name) => {
    expect(await suite.grade([name])).toMatchObject(FULL);
  });

  test.each(mixes.map((mix, index) => [index, mix]))('for mix %i of readings', async (_index, mix) => {
    expect(await suite.grade(mix)).toMatchObject(FULL);
  });

  const byJob = (text) => {
    const [heading, ...lines] = text.trimEnd().split('\n');
    const idOf = (line) => Number(/^\s*(\d+)\s/.exec(line)?.[1] ?? Infinity);
    return [heading, ...lines.sort((a, b) => Math.sign(idOf(a) - idOf(b)) || 0), ''].join('\n');
  };

  test.each(['memStat', 'trace'])('for a %s that is sorted by job', async (sorted) => {
    expect(await suite.grade([], (text, key) => (key === sorted ? byJob(text) : text))).toMatchObject(FULL);
  });

  test('are not refused outright where both files are sorted, and the order of ending cannot be read', async () => {
    const { review } = await suite.grade([], byJob);
    expect(review).toMatchObject([{ detail: expect.stringContaining('order in which they ended cannot be read') }]);
  });
});
