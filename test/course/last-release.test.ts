import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleWith } from '../support/assignments.js';
import { recordsIn } from '../support/classes.js';
import { releasedClassFolder, releasedDataDir } from '../support/last-release.js';
import { pagelab } from '../support/processes.js';
import { ownService } from '../support/service.js';

// Ann is right, Bo, Cy and Di made the same mistakes, and Ed's archive cannot be opened.
// The files of Ann, Bo and Cy all carry the number 4323, which that release took for an id.
const DECIDED = [
  { student: 'ann', score: 100, comment: '' },
  { student: 'bo', score: 71.68, comment: '' },
  { student: 'cy', comment: 'Check the modified bit.' },
  { student: 'di', score: 90, comment: 'Seen in office hours.' },
  { student: 'ed', score: 55, comment: '' },
];

test("the last release's --out folder keeps its overrides, its hand edits and its added column", () => {
  const cwd = releasedClassFolder();
  expect(pagelab(['grade-class', 'input', 'class', '--out', 'out'], { cwd }).stderr).not.toContain('warning');
  const rows = recordsIn(join(cwd, 'out', 'gradebook.csv'));
  expect(rows.map((row) => ({ ...row, score: Number(row.score) }))).toMatchObject(DECIDED);
  expect(rows.map(({ section, maxScore }) => [section, maxScore])).toEqual(Array(5).fill(['A', '100']));
  expect(readFileSync(join(cwd, 'out', 'feedback', 'di.txt'), 'utf8')).toContain('Seen in office hours.');
});

test("the last release's database keeps its classes, overrides and grades", async () => {
  const api = await ownService({ dataDir: releasedDataDir() });
  const [programs, outputs] = await api.allItems('/v1/assignments');
  const rows = await api.allItems(outputs.links.submissions);
  expect(rows.map((row) => ({ ...row, comment: row.override?.comment ?? '' }))).toMatchObject(DECIDED);
  expect((await api.get(`${rows[3].links.self}?format=html`)).text).toContain('Seen in office hours.');
  expect((await api.get(outputs.links.summary)).body).toMatchObject({ students: 5, scored: 5, overridden: 3 });

  // Its overrides were all given out of 100.
  await api.put(outputs.links.self).send(exampleWith('points: { frames: 0, utilization: 0 }')).expect(200);
  const { body } = await api.post(`${rows[1].links.regrade}?wait=50`);
  expect(body).toMatchObject({ score: 71.68, maxScore: 100, computedMaxScore: 80 });

  const [flo] = await api.allItems(programs.links.submissions);
  expect(flo.failedCases).toContain('clean-before-dirty');
  expect((await api.get(flo.links.self)).body).toMatchObject({ score: 64.9, cases: { length: 24 } });
  expect((await api.get(`${flo.links.self}?format=text`)).text).toContain('64.9 of 100');
  expect((await api.get(programs.links.summary)).body.mistakes).not.toEqual([]);
});
