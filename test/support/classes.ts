import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ungradable } from '../../src/grading/judge.js';
import { resolveRubric } from '../../src/grading/rubric.js';
import { readTable } from '../../src/input/read-table.js';
import { root } from './course-data.js';

export const downloads = join(root, 'test', 'fixtures', 'downloads');

export const recordsIn = (path) => recordsOf(readFileSync(path));

/** The rows of some CSV, as objects keyed by its header. */
export function recordsOf(csv) {
  const { header, rows } = readTable({ name: 'gradebook', bytes: Buffer.from(csv) });
  return rows.map(({ cells }) => Object.fromEntries(header.map((title, index) => [title, cells[index]])));
}

/** A gradebook's entry with this score of 100. With null, it is not gradable. */
export function entryOf(student, id, score, { grade = {}, ...rest } = {}) {
  const blank = ungradable([{ file: 'a.rar', line: null, detail: 'It cannot be opened.' }], resolveRubric());
  const scored = score === null ? blank : { ...blank, gradable: true, errors: [], score };
  return { student, id, late: false, grade: { ...scored, ...grade }, notes: [], override: null, digest: null, ...rest };
}
