// Without namespaces a spare user sees the host's files, so private ones are closed to other users while programs run.
//
// Several commands may need the same path closed. So each holds a shared lock, and writes how to undo a change before
// it makes it. Whichever ends last gets the lock to itself, and undoes them all, even those of one that was killed.

import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { cleanUpOnExit } from './cleanup-on-exit.js';
import { shellWord } from './shell-word.js';
import { ADMIN_PATH, isOpenToAll, isWithin, SYSTEM_FOLDERS } from './system-paths.js';

const STATE_FOLDER = '/var/lib/pagelab-sandbox';
const UNDO_SCRIPT = 'undo.sh';
/** A dying process lets go of its lock a moment after the cleanup shell has heard of its end. */
const SECONDS_TO_DIE = 0.2;

/**
 * Closes these paths, and those that earlier commands named, such as their results. Calling the result, or this
 * process's end, opens them again. A path that cannot be closed is left for the sandbox's proof to find.
 */
export function closeToOthers(paths: string[], stateFolder = STATE_FOLDER): () => void {
  if (!unlessReadOnly(() => mkdirSync(stateFolder, { recursive: true, mode: 0o700 }))) return () => {};
  const lockFile = join(stateFolder, 'lock');
  const undoScript = join(stateFolder, UNDO_SCRIPT);
  const env = { PATH: ADMIN_PATH.join(':') };
  const lock = openSync(lockFile, 'a');
  // The lock belongs to the open file, so it stays ours when flock has exited.
  execFileSync('flock', ['--shared', '0'], { stdio: [lock, 'ignore', 'ignore'], env });
  const undo = `bash ${shellWord(undoScript)}; rm -f ${shellWord(undoScript)}`;
  const undoIfLast = `flock --nonblock ${shellWord(lockFile)} bash -c ${shellWord(undo)}`;
  const cancelCleanup = cleanUpOnExit(`sleep ${SECONDS_TO_DIE}; ${undoIfLast}`);

  for (const path of withEarlierPaths(paths, join(stateFolder, 'private-paths'))) {
    if (!needsClosing(path)) continue;
    const mode = statSync(path).mode & 0o7777;
    undoAtLastClose(`chmod ${mode.toString(8)} ${shellWord(path)}`, stateFolder);
    unlessReadOnly(() => chmodSync(path, mode & ~constants.S_IRWXO));
  }

  let isClosed = true;
  return () => {
    if (!isClosed) return;
    isClosed = false;
    closeSync(lock);
    spawnSync('/bin/bash', ['-c', undoIfLast], { stdio: 'ignore', env });
    cancelCleanup();
  };
}

/** Has a shell command run when the closed paths are opened again. Call it only while they are closed. */
export function undoAtLastClose(command: string, stateFolder = STATE_FOLDER): void {
  appendFileSync(join(stateFolder, UNDO_SCRIPT), `${command}\n`);
}

/** Adds the paths to a list on disk, and gives the whole list. */
function withEarlierPaths(paths: string[], listFile: string): string[] {
  const earlier = existsSync(listFile) ? readFileSync(listFile, 'utf8').split('\0').slice(0, -1) : [];
  const added = paths.filter((path) => !earlier.includes(path));
  appendFileSync(listFile, added.map((path) => `${path}\0`).join(''));
  return [...earlier, ...added];
}

function needsClosing(path: string): boolean {
  if (!existsSync(path) || realpathSync(path) !== path) return false;
  const isNeeded = [tmpdir(), ...SYSTEM_FOLDERS].some((needed) => isWithin(needed, path));
  return !isNeeded && (statSync(path).mode & constants.S_IRWXO) > 0 && isOpenToAll(dirname(path));
}

/** False if the file system does not allow the change. */
function unlessReadOnly(change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (['EROFS', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}
