// pagelab update: brings an assignment's drafted cases and project text up to date with its assignment.yaml.

import { readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isAssignment } from '../assignment/folder/assignment-file.js';
import { GENERATED_FILE } from '../assignment/folder/generated.js';
import type { CaseChange } from '../assignment/update/merge-cases.js';
import { updateAssignment } from '../assignment/update/update-assignment.js';
import { asBuffer, type BundleFile } from '../input/bundle-file.js';
import { onPath, readFolder, saveFile } from '../input/disk.js';
import { FileBudget } from '../input/file-budget.js';
import { groupedBy } from '../input/grouped-by.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { counted } from '../report/wording.js';
import { toolchainVersions } from '../runner/toolchains.js';
import { gapsInWords } from './init.js';
import { print, warn } from './output.js';

/** Where the files that are replaced go, if they may have had edits. */
const BACKUP_FOLDER = '.before-update';

const HEADINGS: Record<Exclude<CaseChange, 'redrafted'>, string> = {
  added: 'added',
  removed: 'removed',
  kept: 'kept your version of',
};

export async function update(folder: string): Promise<void> {
  const limits = limitsFromEnvironment(process.env);
  const isFolder = onPath(folder, () => statSync(folder)).isDirectory();
  const before = isFolder ? readFolder(folder, new FileBudget(limits)) : [];
  if (!isAssignment(before.filter(({ name }) => !name.includes('/'))))
    throw InputError.of(folder, 'This is not a folder with an assignment.yaml. To make one, use pagelab init.');
  const { files, assignment, changes, mayLoseEdits } = updateAssignment(before, toolchainVersions(), limits);

  if (mayLoseEdits)
    for (const { name, bytes } of differing(before, files)) saveFile(join(folder, BACKUP_FOLDER, name), bytes);
  const written = saveChanges(folder, before, files);
  const lines = [
    ...changesInWords(changes),
    ...written.filter((name) => name.endsWith('.md')).map((name) => `wrote ${join(folder, name)}`),
    ...(mayLoseEdits ? [`the files that were replaced are in ${join(folder, BACKUP_FOLDER)}`] : []),
  ];
  await print(`${[...(lines.length === 0 ? ['nothing to update'] : lines), ...gapsInWords(assignment)].join('\n')}\n`);
  assignment.warnings.forEach(warn);
}

/** Returns the names of the files that it wrote. */
function saveChanges(folder: string, before: BundleFile[], after: BundleFile[]): string[] {
  const names = new Set(after.map(({ name }) => name));
  const written = differing(after, before);
  const save = ({ name, bytes }: BundleFile): void => saveFile(join(folder, name), bytes);
  written.filter(({ name }) => name !== GENERATED_FILE).forEach(save);
  for (const { name } of before.filter((file) => !names.has(file.name))) {
    const path = join(folder, name);
    onPath(path, () => rmSync(path));
    if (readdirSync(dirname(path)).length === 0) rmdirSync(dirname(path));
  }
  // The record goes last, so that an update which is cut short still shows as stale.
  written.filter(({ name }) => name === GENERATED_FILE).forEach(save);
  return written.map(({ name }) => name);
}

function changesInWords(changes: Map<string, CaseChange>): string[] {
  return [...groupedBy([...changes.keys()], (id) => changes.get(id)!)].map(([change, ids]) =>
    change === 'redrafted' ? `drafted ${counted(ids.length, 'case')} again` : `${HEADINGS[change]} ${ids.join(', ')}`,
  );
}

/** The files that have no namesake with the same bytes among the others. */
function differing(files: BundleFile[], others: BundleFile[]): BundleFile[] {
  const bytesOf = new Map(others.map(({ name, bytes }) => [name, asBuffer(bytes)]));
  return files.filter(({ name, bytes }) => bytesOf.get(name)?.equals(bytes) !== true);
}
