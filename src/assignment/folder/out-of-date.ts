// What in an assignment's folder is out of date, each with what to do about it.

import type { Problem } from '../../input/problem-schema.js';
import { quote } from '../../input/problems.js';
import { listed } from '../../report/wording.js';
import type { Assignment } from '../assignment.js';
import { type Folder, fileNamed, HANDOUT_FILE } from './assignment-file.js';
import { changedInputs, digestForText, type Generated } from './generated.js';

/** The fresh project text, where it could not be merged with the instructor's edits. */
export const UNMERGED_TEXT_FILE = 'HANDOUT.new.md';

/** @param path The folder, as the user named it. */
export function updateCommand(path: string): string {
  return `pagelab update ${/^[\w./][\w./-]*$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`}`;
}

export function outdatedCases(folder: Folder, generated: Generated, path: string): Problem[] {
  const changed = changedInputs(folder, generated);
  if (changed.length === 0) return [];
  const detail = `The cases and the project text are stale: ${listed(changed)} changed since they were written. Run: ${updateCommand(path)}`;
  return [{ file: folder.document.name, line: folder.document.lineOf(['settings']), detail }];
}

/** @param unfairness Given if the case is left out of the assignment for it. */
export function staleCase({ document }: Folder, index: number, id: string, unfairness: string | null): Problem {
  const state =
    unfairness === null
      ? 'It has your changes, so it was not drafted again when the others were.'
      : `It is not run, and its points are shared out: ${unfairness}`;
  const detail = `The case ${quote(id)} is stale. ${state} Mend or check it, and delete its "stale" line. For a fresh draft, delete cases/${id} and run pagelab update.`;
  return { file: document.name, line: document.lineOf(['cases', index]), detail };
}

export function outdatedText(folder: Folder, assignment: Assignment, { text }: Generated, path: string): Problem[] {
  const at = (detail: string): Problem[] => [{ file: HANDOUT_FILE, line: null, detail }];
  if (fileNamed(folder, UNMERGED_TEXT_FILE) !== undefined)
    return at(
      `This is stale where your edits could not be merged with the new text. Copy what you need from ${UNMERGED_TEXT_FILE}, and delete that file.`,
    );
  const writtenFrom = text?.writtenFrom ?? null;
  if (writtenFrom === null || writtenFrom === digestForText(assignment)) return [];
  return at(`This is stale: the assignment changed since it was written. Run: ${updateCommand(path)}`);
}
