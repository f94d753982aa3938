// assignment.yaml: its keys, and finding it among a folder's files.

import { z } from 'zod';
import { caseSchema, type Topic, topicSchema } from '../../grading/cases/case-schema.js';
import { rubricSchema, settingsUnder } from '../../grading/rubric.js';
import { type BundleFile, baseName } from '../../input/bundle-file.js';
import { type Document, readDocument, validate } from '../../input/document.js';
import type { Limits } from '../../input/limits.js';
import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import type { Settings } from '../../machine/settings.js';
import { givenLayoutSchema } from '../../submission/layout-schema.js';
import { USUAL_RULES } from '../assignment.js';
import { commandSchema } from '../command-schema.js';

export const ASSIGNMENT_FILE = 'assignment.yaml';
export const HANDOUT_FILE = 'HANDOUT.md';
export const USUAL_TITLE = 'Phase II';
/** Gradescope's longest time limit. */
export const MAX_TIMEOUT_SECONDS = 2400;
export const MAX_MEGABYTES = 65_536;
const MAX_CASES = 100;

const ASSIGNMENT_NAME = /^assignment\.ya?ml$/;

export const seedSchema = z
  .union([z.string().min(1).max(200), z.int()], { error: 'must be a text of 1 to 200 characters' })
  .describe('Any text. It gives the hidden cases too, so keep it from students.');

export type TopicPoints = Partial<Record<Topic, number>>;
export const topicPointsSchema: z.ZodType<TopicPoints> = z.strictObject(
  Object.fromEntries(topicSchema.options.map((id) => [id, z.number().min(0).max(10_000).optional()])),
);

const inputFolderSchema = z
  .string()
  .max(200)
  .regex(
    /^(\/\w[\w.+-]*)+\/?$/,
    'must be a full path of letters, digits, ".", "+", "-" and "_", such as /home/os/input',
  )
  .transform((path) => path.replace(/\/$/, ''));

const entrySchema = caseSchema.extend({
  /** Set by `pagelab update` on a case that it could not bring up to date, and removed by the instructor. */
  stale: z.boolean().optional(),
});
/** A case as assignment.yaml lists it. */
export type CaseEntry = z.output<typeof entrySchema>;

const assignmentSchema = rubricSchema.extend({
  title: z.coerce.string().min(1).max(200).default(USUAL_TITLE),
  seed: seedSchema.optional(),
  handIn: z.enum(['program', 'output']).default('program'),
  inputFolder: inputFolderSchema.nullish(),
  program: z
    .strictObject({
      command: commandSchema.optional(),
      timeoutSeconds: z.number().min(0.1).max(MAX_TIMEOUT_SECONDS).default(USUAL_RULES.timeoutSeconds),
      memoryMegabytes: z.int().min(32).max(MAX_MEGABYTES).default(USUAL_RULES.memoryMegabytes),
    })
    .default(USUAL_RULES),
  topics: topicPointsSchema.optional(),
  cases: z.array(entrySchema).max(MAX_CASES),
  students: z
    .record(z.string(), z.strictObject({ command: commandSchema.optional(), layout: givenLayoutSchema.optional() }))
    .nullish(),
});
export type Written = z.output<typeof assignmentSchema>;

/** An assignment's folder whose assignment.yaml is valid. Its cases have not been read yet. */
export interface Folder {
  /** Named from the folder. */
  files: BundleFile[];
  /** assignment.yaml, which is among them. */
  file: BundleFile;
  document: Document;
  written: Written;
  settings: Settings;
}

/** The outermost, so that the folder may come inside another, as it does in an archive. */
export function outermost(files: readonly BundleFile[], name: RegExp): BundleFile | undefined {
  return files.filter((file) => name.test(baseName(file.name))).sort((a, b) => a.name.length - b.name.length)[0];
}

export const isAssignment = (files: readonly BundleFile[]): boolean => outermost(files, ASSIGNMENT_NAME) !== undefined;

/** @param files They must hold an assignment.yaml. Throws an InputError if it is bad. */
export function openFolder(files: readonly BundleFile[], limits: Limits): Folder {
  const found = outermost(files, ASSIGNMENT_NAME)!;
  const file = { name: baseName(found.name), bytes: found.bytes };
  const document = readDocument(found);
  const written = validate(document, assignmentSchema);
  const settings = settingsUnder(written, DEFAULT_SETTINGS, limits, document);
  return { files: filesUnder(files, found.name.slice(0, -file.name.length)), file, document, written, settings };
}

export const fileNamed = ({ files }: Folder, name: string): BundleFile | undefined =>
  files.find((file) => file.name === name);

export const folderOfCase = (id: string): string => `cases/${id}/`;

export const filesOfCase = ({ files }: Folder, id: string): BundleFile[] => filesUnder(files, folderOfCase(id));

function filesUnder(files: readonly BundleFile[], folder: string): BundleFile[] {
  return files
    .filter(({ name }) => name.startsWith(folder))
    .map(({ name, bytes }) => ({ name: name.slice(folder.length), bytes }));
}
