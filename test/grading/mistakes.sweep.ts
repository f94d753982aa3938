import { expect, test } from 'vitest';
import { namedOnBundle, UNDER_NRU } from '../support/named-mistakes.js';

// mistakes.test.ts tries the seed student-0.
test.each(Array.from({ length: 7 }, (_, index) => `student-${index + 1}`))(
  'the default bundle of seed %s exposes every mistake, and each is named alone',
  (seed) => {
    expect(namedOnBundle(seed)).toEqual(UNDER_NRU.map((id) => [[id], true]));
  },
);
