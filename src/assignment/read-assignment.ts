// An assignment's folder to an assignment, or to all of its problems at once.

import { z } from 'zod';
import { handoutFiles } from '../bundle/handout-files.js';
import { readBundle } from '../bundle/read-bundle.js';
import { caseSchema, type Topic, topicSchema, USUAL_ASPECTS } from '../grading/cases/case-schema.js';
import { firstToEnd, unfairnessOf } from '../grading/cases/fair-order.js';
import { shareOut } from '../grading/points.js';
import { readRubric, rubricSchema, settingsUnder } from '../grading/rubric.js';
import { type BundleFile, baseName } from '../input/bundle-file.js';
import { toText } from '../input/decode.js';
import { type Document, readDocument, validate } from '../input/document.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { InputError, ProblemList, quote } from '../input/problems.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';
import { givenLayoutSchema } from '../submission/layout-schema.js';
import {
  type Assignment,
  type AssignmentCase,
  assignmentOfBundle,
  INPUT_FOLDER_OF_2017,
  USUAL_RULES,
  withDigest,
} from './assignment.js';
import { commandSchema } from './command-schema.js';

export const ASSIGNMENT_FILE = 'assignment.yaml';
export const HANDOUT_FILE = 'HANDOUT.md';
export const USUAL_POINTS = {
  paging: 15,
  replacement: 30,
  errors: 10,
  memory: 10,
  loader: 10,
  scheduler: 10,
  whole: 15,
};
/** Gradescope's longest time limit. */
export const MAX_TIMEOUT_SECONDS = 2400;
export const MAX_MEGABYTES = 65_536;
const MAX_CASES = 100;

const ASSIGNMENT_NAME = /^assignment\.ya?ml$/;

export const seedSchema = z
  .union([z.string().min(1).max(200), z.int()], { error: 'must be a text of 1 to 200 characters' })
  .describe('Any text. It gives the hidden cases too, so keep it from students.');

export const topicPointsSchema: z.ZodType<TopicPoints> = z.strictObject(
  Object.fromEntries(topicSchema.options.map((id) => [id, z.number().min(0).max(10_000).optional()])),
);
export type TopicPoints = Partial<Record<Topic, number>>;

const inputFolderSchema = z
  .string()
  .max(200)
  .regex(
    /^(\/\w[\w.+-]*)+\/?$/,
    'must be a full path of letters, digits, ".", "+", "-" and "_", such as /home/os/input',
  )
  .transform((path) => path.replace(/\/$/, ''));

const assignmentSchema = rubricSchema.extend({
  seed: seedSchema.optional(),
  inputFolder: inputFolderSchema.nullish(),
  title: z.coerce.string().min(1).max(200).default('Phase II'),
  handIn: z.enum(['program', 'output']).default('program'),
  program: z
    .strictObject({
      command: commandSchema.optional(),
      timeoutSeconds: z.number().min(0.1).max(MAX_TIMEOUT_SECONDS).default(USUAL_RULES.timeoutSeconds),
      memoryMegabytes: z.int().min(32).max(MAX_MEGABYTES).default(USUAL_RULES.memoryMegabytes),
    })
    .default(USUAL_RULES),
  topics: topicPointsSchema.optional(),
  cases: z.array(caseSchema).min(1).max(MAX_CASES),
  students: z
    .record(z.string(), z.strictObject({ command: commandSchema.optional(), layout: givenLayoutSchema.optional() }))
    .nullish(),
});
type Written = z.output<typeof assignmentSchema>;

/** The outermost, so that the folder may come inside another, as it does in an archive. */
function outermost(files: readonly BundleFile[], name: RegExp): BundleFile | undefined {
  return files.filter((file) => name.test(baseName(file.name))).sort((a, b) => a.name.length - b.name.length)[0];
}

export const isAssignment = (files: readonly BundleFile[]): boolean => outermost(files, ASSIGNMENT_NAME) !== undefined;

/** A plain bundle, with or without a rubric.yaml, is an assignment for output. Throws an InputError. */
export function readAssignment(files: readonly BundleFile[], limits: Limits = DEFAULT_LIMITS): Assignment {
  const file = outermost(files, ASSIGNMENT_NAME);
  if (file === undefined)
    return assignmentOfBundle(
      { files, workload: readBundle(files, limits).workload },
      DEFAULT_SETTINGS,
      readRubric(outermost(files, /^rubric\.(ya?ml|json)$/) ?? null),
      limits,
    );

  const root = file.name.slice(0, -baseName(file.name).length);
  const document = readDocument(file);
  const written = validate(document, assignmentSchema);
  const { title, handIn, seed, inputFolder, program, topics: _topics, cases: _cases, students, ...rubric } = written;
  const settings = settingsUnder(rubric, DEFAULT_SETTINGS, limits, document);
  const handout = files.find(({ name }) => name === root + HANDOUT_FILE);
  return withDigest({
    title,
    handIn,
    scoredBy: handIn === 'output' ? 'checks' : 'cases',
    handout: handout === undefined ? '' : toText(handout),
    // Folders from release 0.1 have neither key, and their programs were promised the folder of 2017.
    inputFolder: inputFolder === undefined && seed === undefined ? INPUT_FOLDER_OF_2017 : (inputFolder ?? undefined),
    program,
    cases: readCases(written, document, (id) => folderOf(files, `${root}cases/${id}/`), settings, limits),
    untested: [],
    warnings: [],
    students: students ?? {},
    settings,
    rubric,
  });
}

function folderOf(files: readonly BundleFile[], folder: string): BundleFile[] {
  return files
    .filter(({ name }) => name.startsWith(folder))
    .map(({ name, bytes }) => ({ name: name.slice(folder.length), bytes }));
}

/** The cases that count, with their points. Those of a topic that is worth nothing are left out. */
function countingCases(
  { handIn, topics, cases }: Written,
  refuse: (path: PropertyKey[], detail: string) => void,
): Map<Written['cases'][number], number> {
  if (handIn === 'output') {
    const whole = cases.filter(({ topic }) => topic === 'whole');
    const shown = whole.length === 1 ? whole : whole.filter(({ visibility }) => visibility === 'visible');
    if (shown.length !== 1)
      refuse(['cases'], 'For "handIn: output" there must be just one visible case of topic whole.');
    return new Map(shown.map((one) => [one, 100]));
  }
  const points = new Map<Written['cases'][number], number>();
  for (const topic of topicSchema.options) {
    const own = cases.filter((one) => one.topic === topic);
    const worth = topics === undefined ? Math.sign(own.length) * USUAL_POINTS[topic] : (topics[topic] ?? 0);
    if (worth > 0 && own.length === 0)
      refuse(['topics', topic], `The topic ${topic} has points and no case. Add a case, or give it 0.`);
    const shares = shareOut(
      worth,
      own.map(() => 1),
    );
    if (worth > 0) own.forEach((one, index) => points.set(one, shares[index]!));
  }
  if (points.size === 0) refuse(['topics'], 'No case is worth any points.');
  return points;
}

function readCases(
  written: Written,
  document: Document,
  filesOf: (id: string) => BundleFile[],
  settings: Settings,
  limits: Limits,
): AssignmentCase[] {
  const problems = new ProblemList();
  const refuse = (path: PropertyKey[], detail: string): void =>
    problems.add(document.name, document.lineOf(path), detail);
  const points = countingCases(written, refuse);
  const cases = written.cases.flatMap((given, index): AssignmentCase[] => {
    const { id, topic } = given;
    const refuseCase = (detail: string): [] => (refuse(['cases', index], `The case ${quote(id)} ${detail}`), []);
    if (written.cases.findIndex((other) => other.id.toLowerCase() === id.toLowerCase()) < index)
      return refuseCase('is listed twice.');
    if (!points.has(given)) return [];
    const files = filesOf(id);
    if (files.length === 0) return refuseCase(`has no files in cases/${id}.`);
    try {
      const { workload } = readBundle(files, limits);
      const judges = given.judges ?? USUAL_ASPECTS[topic];
      const endFirst =
        given.endFirst ?? (topic !== 'whole' && judges.length === 0 ? firstToEnd(workload, settings) : []);
      const unfairness = unfairnessOf(endFirst, workload, settings, written.settings);
      if (unfairness !== null)
        return refuseCase(
          `no longer separates right programs from wrong: ${unfairness} Change its input, or remove it.`,
        );
      return [{ ...given, judges, endFirst, points: points.get(given)!, files: handoutFiles(files, workload) }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { file, line, detail } of error.problems) problems.add(`cases/${id}/${file ?? ''}`, line, detail);
      return [];
    }
  });
  if (!problems.isEmpty) throw new InputError(problems.toArray());
  return cases;
}
