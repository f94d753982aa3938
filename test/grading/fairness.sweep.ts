import { test } from 'vitest';
import { expectFairReadingsFound, expectOwnOutputRight } from '../support/fair-readings.js';

test('our own text and JSON get full marks under any policy, fair reading and scheduler setting', () =>
  expectOwnOutputRight(100));

test("a student's program gets full marks under every fair reading, and that reading is found", () =>
  expectFairReadingsFound(50));
