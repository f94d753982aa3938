import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { KeptGrades } from '../../src/store/class-folder/kept-grades.js';
import { entryOf } from '../support/classes.js';
import { scratchFolder } from '../support/service.js';

test('a grade is kept unless it failed through our fault, or its file was cut short', async () => {
  const folder = scratchFolder();
  const scoreOf = async (score, isOurFault = false) => {
    const checked = { grade: entryOf('a', null, score).grade, notes: [], outputs: [], digest: null, isOurFault };
    return (await new KeptGrades(folder, 'machine').gradeFor(['work'], () => Promise.resolve(checked))).grade.score;
  };
  expect([await scoreOf(10, true), await scoreOf(20), await scoreOf(30)]).toEqual([10, 20, 20]);
  writeFileSync(join(folder, readdirSync(folder)[0]), '{"grade":');
  expect(await scoreOf(40)).toBe(40);
});
