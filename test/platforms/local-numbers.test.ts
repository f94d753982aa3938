import { expect, test } from 'vitest';
import { numberIn } from '../../src/platforms/sites/local-numbers.js';

test.each([
  [' 85 ', 85],
  ['71,68', 71.68],
  ['66.750', 66.75],
  ['1,000.00', 1000],
  ['1.000,5', 1000.5],
  ['1,000', null],
  ['-5', null],
  ['', null],
])('points that staff wrote as "%s" are %s', (text, points) => {
  expect(numberIn(text)).toBe(points);
});
