// pagelab update: brings an assignment's drafted cases and project text up to date with its assignment.yaml.

import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { folderOfCase, HANDOUT_FILE } from '../assignment/folder/assignment-file.js';
import { GENERATED_FILE } from '../assignment/folder/generated.js';
import type { CaseChange } from '../assignment/update/merge-cases.js';
import { updateAssignment } from '../assignment/update/update-assignment.js';
import { asBuffer, type BundleFile } from '../input/bundle-file.js';
import { onPath, readFolder, saveFile } from '../input/disk.js';
import { FileBudget } from '../input/file-budget.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { counted } from '../report/wording.js';
import { toolchainVersions } from '../runner/toolchains.js';
import { gapsInWords } from './init.js';
import { print, warn } from './output.js';

/** Where the files that are replaced go, if they may have had edits. */
const BACKUP_FOLDER = '.before-update';

export async function update(folder: string): Promise<void> {
  const limits = limitsFromEnvironment(process.env);
  const isFolder = onPath(folder, () => statSync(folder)).isDirectory();
  const before = isFolder ? readFolder(folder, new FileBudget(limits)) : [];
  if (!before.some(({ name }) => /^assignment\.ya?ml$/.test(name)))
    throw InputError.of(folder, 'This is not a folder with an assignment.yaml. To make one, use pagelab init.');
  const updated = updateAssignment(before, toolchainVersions(), limits);

  const written = differing(updated.files, before);
  const replaced = differing(before, updated.files);
  const needsBackup = updated.mayLoseEdits;
  if (needsBackup) for (const { name, bytes } of replaced) saveFile(join(folder, BACKUP_FOLDER, name), bytes);
  const names = new Set(updated.files.map(({ name }) => name));
  for (const { name } of replaced) if (!names.has(name)) rmSync(join(folder, name));
  const casesThat = (change: CaseChange): string[] =>
    [...updated.changes].filter(([, one]) => one === change).map(([id]) => id);
  for (const id of casesThat('removed')) rmSync(join(folder, folderOfCase(id)), { recursive: true, force: true });
  // The record goes last, so that an update which is cut short still shows as stale.
  const isRecord = ({ name }: BundleFile): number => Number(name === GENERATED_FILE);
  for (const { name, bytes } of written.toSorted((a, b) => isRecord(a) - isRecord(b)))
    saveFile(join(folder, name), bytes);

  const lines = [
    ...(casesThat('redrafted').length > 0 ? [`drafted ${counted(casesThat('redrafted').length, 'case')} again`] : []),
    ...(['added', 'removed', 'kept'] as const).flatMap((change) =>
      casesThat(change).length === 0
        ? []
        : `${change === 'kept' ? 'kept your version of' : change} ${casesThat(change).join(', ')}`,
    ),
    ...(written.some(({ name }) => name === HANDOUT_FILE) ? [`wrote ${join(folder, HANDOUT_FILE)}`] : []),
    ...(needsBackup ? [`the files that were replaced are in ${join(folder, BACKUP_FOLDER)}`] : []),
  ];
  await print(
    `${[...(lines.length === 0 ? ['nothing to update'] : lines), ...gapsInWords(updated.assignment)].join('\n')}\n`,
  );
  updated.assignment.warnings.forEach(warn);
}

/** The files that have no namesake with the same bytes among the others. */
function differing(files: BundleFile[], others: BundleFile[]): BundleFile[] {
  const bytesOf = new Map(others.map(({ name, bytes }) => [name, asBuffer(bytes)]));
  return files.filter(({ name, bytes }) => bytesOf.get(name)?.equals(bytes) !== true);
}
