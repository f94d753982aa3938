// Puts each run's input at the fixed path that an assignment names.

import { lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { quote } from '../input/problems.js';
import { undoAtLastClose } from './closed-paths.js';
import { type Sandbox, sharesHost } from './isolation.js';
import { MachineFault } from './machine-fault.js';
import { INSIDE } from './mounts.js';
import { shellWord } from './shell-word.js';
import { isWithin, SYSTEM_FOLDERS } from './system-paths.js';

/** Each process that follows this link comes to its own working folder, which holds a copy of its input. */
const WORKING_FOLDER_LINK = '/proc/self/cwd';

/** Throws a MachineFault if the folder would take the place of something that programs need. */
export function withInputFolder(sandbox: Sandbox, inputFolder: string | undefined): Sandbox {
  if (inputFolder === undefined) return sandbox;
  const hidesNeeded = [...SYSTEM_FOLDERS, '/usr/bin', '/usr/lib', '/etc', '/tmp'].includes(inputFolder);
  if (hidesNeeded || ['/proc', '/dev', INSIDE].some((reserved) => isWithin(inputFolder, reserved)))
    throw new MachineFault(`The assignment's inputFolder cannot be ${quote(inputFolder)}, which the sandbox needs`);
  if (sharesHost(sandbox)) linkToWorkingFolder(inputFolder);
  return { ...sandbox, inputFolder };
}

/** Without namespaces, one link serves every run. It goes when the last sandbox is closed. */
function linkToWorkingFolder(path: string): void {
  if (lstatSync(path, { throwIfNoEntry: false }) !== undefined) return;
  try {
    const firstMade = mkdirSync(dirname(path), { recursive: true });
    symlinkSync(WORKING_FOLDER_LINK, path);
    undoAtLastClose(`rm ${shellWord(path)}`);
    if (firstMade !== undefined) undoAtLastClose(`find ${shellWord(firstMade)} -type d -empty -delete`);
  } catch (error) {
    // On a read-only root there can be no link. A program that needs it then finds no input, and goes to review.
    if (!['EEXIST', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}
