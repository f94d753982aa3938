// generated.json: what pagelab last wrote into an assignment's folder, and from what. It is how an instructor's edits are
// told from pagelab's own work, and how a folder is known to be out of date.

import { z } from 'zod';
import { ARRIVALS } from '../../bundle/read-bundle.js';
import { caseSchema } from '../../grading/cases/case-schema.js';
import { asBuffer, type BundleFile } from '../../input/bundle-file.js';
import { toText } from '../../input/decode.js';
import { digestOfFiles } from '../../input/digest.js';
import { InputError } from '../../input/problems.js';
import type { Settings } from '../../machine/settings.js';
import type { Assignment } from '../assignment.js';
import { isSame } from '../cases/wrong-versions.js';
import { gapsSchema } from '../gaps.js';
import { type Folder, fileNamed } from './assignment-file.js';

export const GENERATED_FILE = 'generated.json';

/** The settings that an instructor chooses a course by. The others are readings, which students may be left to choose. */
export const COURSE_SETTINGS = [
  'frames',
  'pageSize',
  'pageTableEntries',
  'allocationDivisor',
  'framesPerJob',
  'maxJobs',
  'quanta',
  'turns',
  'instructionTime',
  'ioTime',
  'pageFaultTime',
  'snapshotEvery',
  'boostEvery',
  'policy',
] as const satisfies (keyof Settings)[];

const generatedSchema = gapsSchema.extend({
  /** What the cases were drafted from, by name. */
  draftedFrom: z.record(z.string(), z.unknown()),
  cases: z.array(z.object({ entry: caseSchema, digest: z.string() })),
  /** The project text as pagelab wrote it, and a digest of what it was written from, if that is known. */
  text: z.object({ writtenFrom: z.string().nullable(), markdown: z.string() }).nullable(),
});
export type Generated = z.output<typeof generatedSchema>;
export type GeneratedCase = Generated['cases'][number];

/** Null if the folder has no such file. */
export function readGenerated(folder: Folder): Generated | null {
  const file = fileNamed(folder, GENERATED_FILE);
  if (file === undefined) return null;
  try {
    return generatedSchema.parse(JSON.parse(toText(file)));
  } catch {
    throw InputError.of(
      GENERATED_FILE,
      'This is not as pagelab wrote it. Restore it, or delete it and run "pagelab update" on the folder.',
    );
  }
}

/** Parsing puts the keys in one order, so the same record always gives the same bytes. */
export const generatedFile = (generated: Generated): BundleFile => ({
  name: GENERATED_FILE,
  bytes: Buffer.from(`${JSON.stringify(generatedSchema.parse(generated), null, 1)}\n`),
});

/** All that drafted cases depend on. */
export function draftingInputs({ written, settings }: Folder): Record<string, unknown> {
  const isReading = ([name]: [string, unknown]): boolean => !COURSE_SETTINGS.some((other) => other === name);
  return {
    seed: written.seed ?? null,
    handIn: written.handIn,
    ...Object.fromEntries(COURSE_SETTINGS.map((name) => [name, settings[name]])),
    'the fixed readings': Object.entries(written.settings).filter(isReading),
  };
}

/** The names of what has changed since the cases were drafted. */
export function changedInputs(folder: Folder, { draftedFrom }: Generated): string[] {
  const now = draftingInputs(folder);
  return Object.keys(draftedFrom).filter((name) => !isSame(draftedFrom[name], now[name]));
}

/** A case's `arrivals` and the files that it names. Anything else there, such as a note or an output, is the instructor's. */
export function inputFilesOf(files: BundleFile[]): BundleFile[] {
  const arrivals = files.find(({ name }) => name === ARRIVALS);
  const words = new Set(arrivals === undefined ? [] : [ARRIVALS, ...asBuffer(arrivals.bytes).toString().split(/\s+/)]);
  return files.filter(({ name }) => words.has(name));
}

/** Of its input. A checkout on Windows may change the line endings, which is no edit. */
export function digestOfCase(files: BundleFile[]): string {
  const withoutReturns = ({ name, bytes }: BundleFile): BundleFile => ({
    name,
    bytes: Buffer.from(asBuffer(bytes).toString('latin1').replaceAll('\r', ''), 'latin1'),
  });
  return digestOfFiles(inputFilesOf(files).map(withoutReturns));
}

/** Of all that the project text says about an assignment. */
export function digestForText({ title, handIn, inputFolder, program, settings, rubric, cases }: Assignment): string {
  const { points, showExpected, reading, settings: fixed } = rubric;
  const listed = cases.map(({ id, topic, rule, visibility, points: worth }) => [
    topic,
    worth,
    ...(visibility === 'visible' ? [id, rule] : []),
  ]);
  return digestOfFiles(
    [],
    [title, handIn, inputFolder, program, settings, points, showExpected, reading, fixed, listed],
  );
}
