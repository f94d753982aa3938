import { expect, test } from 'vitest';
import {
  expectNamedUnderAnotherReading,
  expectNoiseUndiagnosed,
  namedOnBundle,
  UNDER_NRU,
} from '../support/named-mistakes.js';

test.each(Array.from({ length: 8 }, (_, index) => `student-${index}`))(
  'the default bundle of seed %s exposes every mistake, and each is named alone',
  (seed) => {
    expect(namedOnBundle(seed)).toEqual(UNDER_NRU.map((id) => [[id], true]));
  },
);

test('a fault that is none of ours gets no diagnosis', () => expectNoiseUndiagnosed(10));

test.each(UNDER_NRU)('%s is named under another reading, with a tie-break of its own', (id) =>
  expectNamedUnderAnotherReading(id),
);
