// An assignment as plain data, so that it can go to another process. Its folder is read in read-assignment.ts.

import { createHash } from 'node:crypto';
import { handoutFiles } from '../bundle/handout-files.js';
import type { CaseSpec } from '../grading/cases/case-schema.js';
import { type Rubric, settingsUnder } from '../grading/rubric.js';
import type { BundleFile } from '../input/bundle-file.js';
import type { Limits } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import type { Settings } from '../machine/settings.js';
import type { Workload } from '../machine/workload.js';
import type { GivenLayout } from '../submission/layout-schema.js';
import type { Gaps } from './gaps.js';

export interface AssignmentCase extends CaseSpec {
  /** In the plain input format, as a program gets them. */
  files: BundleFile[];
}

export interface ProgramRules {
  /** Without one, it is worked out for each student. */
  command?: string;
  timeoutSeconds: number;
  memoryMegabytes: number;
}

export const USUAL_RULES: ProgramRules = { timeoutSeconds: 5, memoryMegabytes: 1024 };

/** Where the course of 2017 kept its input. Programs written for it may look nowhere else. */
export const INPUT_FOLDER_OF_2017 = '/home/opsys/OS-I/SP17';

export interface Assignment extends Gaps {
  title: string;
  handIn: 'program' | 'output';
  /** `checks` gives the grade of two files, for the only case. `cases` gives a program's grade. */
  scoredBy: 'cases' | 'checks';
  /** The project text, as Markdown. */
  handout: string;
  /** A fixed folder in which programs find each case's input too. */
  inputFolder?: string;
  program: ProgramRules;
  cases: AssignmentCase[];
  /** What in the folder is out of date, each with what to do about it. */
  warnings: Problem[];
  /** By name or id. */
  students: Record<string, { command?: string; layout?: GivenLayout }>;
  settings: Settings;
  rubric: Rubric;
  /** The same for any two that grade alike. `students` is no part of it. */
  digest: string;
}

export function withDigest(assignment: Omit<Assignment, 'digest'>): Assignment {
  const { handIn, scoredBy, inputFolder, program, settings, rubric, cases } = assignment;
  const hash = createHash('sha256').update(JSON.stringify([handIn, scoredBy, inputFolder, program, settings, rubric]));
  for (const { files, ...spec } of cases) {
    hash.update(JSON.stringify([spec, files.map(({ name, bytes }) => [name, bytes.length])]));
    for (const { bytes } of files) hash.update(bytes);
  }
  return { ...assignment, digest: hash.digest('hex') };
}

/**
 * A bundle with a rubric. Throws an InputError if the rubric's settings are impossible.
 * @param program Given if students hand in a program, whose two files are then what is graded.
 */
export function assignmentOfBundle(
  { files, workload }: { files: readonly BundleFile[]; workload: Workload },
  settings: Settings,
  rubric: Rubric,
  limits: Limits,
  program?: ProgramRules,
): Assignment {
  const input = handoutFiles(files, workload);
  const rule = 'Both files are right.';
  return withDigest({
    title: 'Demand paging',
    handIn: program === undefined ? 'output' : 'program',
    scoredBy: 'checks',
    handout: '',
    inputFolder: INPUT_FOLDER_OF_2017,
    program: program ?? USUAL_RULES,
    cases: [
      { id: 'whole', topic: 'whole', rule, visibility: 'visible', judges: [], endFirst: [], points: 100, files: input },
    ],
    untested: [],
    mayPass: [],
    warnings: [],
    students: {},
    settings: settingsUnder(rubric, settings, limits),
    rubric,
  });
}

/** What students may practise on. Each case keeps its points. */
export function visiblePart(assignment: Assignment): Assignment {
  const cases = assignment.cases.filter(({ visibility }) => visibility === 'visible');
  return withDigest({
    ...assignment,
    cases: assignment.scoredBy === 'checks' ? assignment.cases : cases,
    mayPass: [],
    warnings: [],
    students: {},
  });
}
