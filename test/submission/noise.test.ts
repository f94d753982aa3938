import { expect, test } from 'vitest';
import { gradeNoisyLayouts } from '../support/noisy-layouts.js';

test('right output with messages, banners, time stamps and extras gets 100 or a review, and no diagnosis', () => {
  const { broken, shareWithFullMarks } = gradeNoisyLayouts(60);
  expect(broken).toEqual([]);
  expect(shareWithFullMarks).toBeGreaterThan(0.75);
});
