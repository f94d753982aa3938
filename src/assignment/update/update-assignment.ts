// Brings the cases and the project text of an assignment's folder up to date with its assignment.yaml.

import type { BundleFile } from '../../input/bundle-file.js';
import { toText } from '../../input/decode.js';
import { digestOfFiles } from '../../input/digest.js';
import { DEFAULT_LIMITS, type Limits } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import type { Toolchain } from '../../runner/toolchains.js';
import { type Assignment, INPUT_FOLDER_OF_2017 } from '../assignment.js';
import { draftCases } from '../cases/draft-cases.js';
import {
  ASSIGNMENT_FILE,
  type Folder,
  fileNamed,
  filesOfCase,
  folderOfCase,
  HANDOUT_FILE,
  isAssignment,
  openFolder,
} from '../folder/assignment-file.js';
import { generatedByFirstRelease } from '../folder/first-release.js';
import {
  changedInputs,
  digestForText,
  draftingInputs,
  type Generated,
  generatedFile,
  inputFilesOf,
  readGenerated,
} from '../folder/generated.js';
import { UNMERGED_TEXT_FILE } from '../folder/out-of-date.js';
import { readCase } from '../folder/read-case.js';
import { readAssignment } from '../read-assignment.js';
import { projectText } from '../text/project-text.js';
import { CaseList } from './case-list.js';
import { type CaseChange, CaseMerge } from './merge-cases.js';
import { mergeText } from './merge-text.js';

/** Of a seed that is made up for a folder which has none. */
const SEED_LENGTH = 16;

export interface UpdatedAssignment {
  /** The whole folder as it should now be, named from the folder. It is known to load. */
  files: BundleFile[];
  assignment: Assignment;
  /** By id, for the cases that the update concerned. */
  changes: Map<string, CaseChange>;
  /** Set if cases from release 0.1 were replaced. That release kept too little to show that they had no edits. */
  mayLoseEdits: boolean;
}

/**
 * Throws an InputError if the folder would not load.
 * @param toolchains The compilers of the machine that will grade, which the text names.
 */
export function updateAssignment(
  files: readonly BundleFile[],
  toolchains: Toolchain[] = [],
  limits: Limits = DEFAULT_LIMITS,
): UpdatedAssignment {
  if (!isAssignment(files))
    throw InputError.of(null, `There is no ${ASSIGNMENT_FILE} here. To make an assignment, use pagelab init.`);
  const given = openFolder(files, limits);
  const earlier = readGenerated(given) ?? generatedByFirstRelease(given);
  // Cases are left alone unless there is a reason, so that a change of points in mid-term changes no input.
  const needsDrafting =
    changedInputs(given, earlier).length > 0 || earlier.cases.some(({ entry }) => isEmptied(given, entry.id));
  const { folder, generated, changes } = needsDrafting
    ? withCasesDrafted(withSeed(given, limits), earlier, limits)
    : { folder: given, generated: earlier, changes: new Map<string, CaseChange>() };

  const withCases = replacing(folder.files, [generatedFile({ ...generated, text: null })]);
  const loaded = readAssignment(withCases, limits);
  const markdown = projectText(loaded, toolchains);
  const record = { ...generated, text: { writtenFrom: digestForText(loaded), markdown } };
  const texts = textFiles(folder, earlier.text?.markdown, markdown);
  const updated = replacing(withCases, [...texts, generatedFile(record)]);
  const mayLoseEdits = needsDrafting && earlier.draftedFrom.seed === null && earlier.cases.length > 0;
  return { mayLoseEdits, files: updated, assignment: readAssignment(updated, limits), changes };
}

/** Whether the case is listed and its folder was deleted, which asks for a fresh draft. */
function isEmptied(folder: Folder, id: string): boolean {
  return folder.written.cases.some((entry) => entry.id === id) && filesOfCase(folder, id).length === 0;
}

/** A folder from release 0.1 gets a seed made from its files, hidden cases and all, so that no student can guess it. */
function withSeed(folder: Folder, limits: Limits): Folder {
  if (folder.written.seed !== undefined) return folder;
  const list = new CaseList(folder.file);
  list.addKey('seed', digestOfFiles(folder.files).slice(0, SEED_LENGTH));
  if (folder.written.inputFolder === undefined) list.addKey('inputFolder', INPUT_FOLDER_OF_2017);
  return openFolder(replacing(folder.files, [list.toFile()]), limits);
}

function withCasesDrafted(
  folder: Folder,
  earlier: Generated,
  limits: Limits,
): { folder: Folder; generated: Generated; changes: Map<string, CaseChange> } {
  const { seed, handIn, settings: pinned } = folder.written;
  const { cases, untested, mayPass } = draftCases({ seed: String(seed), handIn, settings: folder.settings, pinned });
  const list = new CaseList(folder.file);
  const { files, changes, generated } = new CaseMerge(folder, list, earlier.cases).merge(cases);

  // The instructor's own cases may not be fair under the new settings. Marked stale, they no longer stop the rest.
  for (const entry of folder.written.cases) {
    const hasOwnInput = !files.has(entry.id) && filesOfCase(folder, entry.id).length > 0;
    if (!hasOwnInput || readCase(folder, entry, limits).unfairness === null) continue;
    list.set(entry.id, 'stale', true);
    changes.set(entry.id, 'kept');
  }
  const inFolderOf = (id: string, some: BundleFile[]): BundleFile[] =>
    some.map(({ name, bytes }) => ({ name: folderOfCase(id) + name, bytes }));
  const oldInput = [...files.keys()].flatMap((id) => inFolderOf(id, inputFilesOf(filesOfCase(folder, id))));
  const oldNames = new Set(oldInput.map(({ name }) => name));
  const others = folder.files.filter(({ name }) => !oldNames.has(name));
  const newInput = [...files].flatMap(([id, input]) => inFolderOf(id, input));
  return {
    folder: openFolder(replacing(others, [list.toFile(), ...newInput]), limits),
    generated: { draftedFrom: draftingInputs(folder), cases: generated, untested, mayPass, text: earlier.text },
    changes,
  };
}

/** @param base The text that pagelab last wrote, if that is known. */
function textFiles(folder: Folder, base: string | undefined, fresh: string): BundleFile[] {
  const fileOf = (name: string, text: string): BundleFile => ({ name, bytes: Buffer.from(text) });
  const handout = fileNamed(folder, HANDOUT_FILE);
  if (handout === undefined) return [fileOf(HANDOUT_FILE, fresh)];
  if (base === fresh) return [];
  const edited = toText(handout).replace(/\r\n?/g, '\n');
  const { text, isComplete } =
    base === undefined ? { text: edited, isComplete: edited === fresh } : mergeText(edited, base, fresh);
  const isUnmerged = !isComplete || fileNamed(folder, UNMERGED_TEXT_FILE) !== undefined;
  return [
    ...(text === edited ? [] : [fileOf(HANDOUT_FILE, text)]),
    ...(isUnmerged ? [fileOf(UNMERGED_TEXT_FILE, fresh)] : []),
  ];
}

/** Each of the newer files takes the position of its namesake, or comes last. */
function replacing(files: BundleFile[], newer: BundleFile[]): BundleFile[] {
  return [...new Map([...files, ...newer].map((file) => [file.name, file])).values()];
}
