// What the Gradescope zip and the program inside it share. An assignment is packed as assignment.json, and a folder for each case.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Assignment, AssignmentCase } from '../../assignment/assignment.js';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Limits } from '../../input/limits.js';

/** The results when there is no grade. They have no score, since that is no fault of the student's. */
export const NOT_GRADED = {
  output:
    'The autograder itself stopped before it had a grade. This is not a score of zero: please tell the course staff.',
  output_format: 'text',
};

interface Packed extends Omit<Assignment, 'cases'> {
  cases: Omit<AssignmentCase, 'files'>[];
  limits: Limits;
}

export function packAssignment({ cases, ...assignment }: Assignment, limits: Limits): BundleFile[] {
  const packed: Packed = { ...assignment, cases: cases.map(({ files: _files, ...spec }) => spec), limits };
  return [
    { name: 'assignment.json', bytes: Buffer.from(`${JSON.stringify(packed, null, 2)}\n`) },
    ...cases.flatMap(({ id, files }) => files.map(({ name, bytes }) => ({ name: `cases/${id}/${name}`, bytes }))),
  ];
}

export function unpackAssignment(source: string): [Assignment, Limits] {
  const { cases, limits, ...assignment } = JSON.parse(readFileSync(join(source, 'assignment.json'), 'utf8')) as Packed;
  const filesIn = (folder: string): BundleFile[] =>
    readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
  return [
    { ...assignment, cases: cases.map((spec) => ({ ...spec, files: filesIn(join(source, 'cases', spec.id)) })) },
    limits,
  ];
}
