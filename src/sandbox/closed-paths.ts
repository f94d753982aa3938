// A spare user sees the host's files, so what is private is closed to other users while programs run.

import { chmodSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isWithin, SYSTEM_FOLDERS } from './places.js';
import { atDeath, shellWord } from './cleanup-on-exit.js';

const OTHERS = 0o007;

/** Gives each path's mode as it was. One that the system needs open, or that cannot be changed, is left for the proof to find. */
export function closeToOthers(paths: string[]): Map<string, number> {
  const modes = new Map<string, number>();
  for (const path of paths) {
    const mode = (statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o7777;
    if ((mode & OTHERS) === 0 || [tmpdir(), ...SYSTEM_FOLDERS].some((needed) => isWithin(needed, path))) continue;
    try {
      chmodSync(path, mode & ~OTHERS);
      modes.set(path, mode);
    } catch (error) {
      if (!['EROFS', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  }
  return modes;
}

/** Calling the result opens them again, and so does this process's end. */
export function closeForNow(paths: string[]): () => void {
  const modes = [...closeToOthers(paths)];
  if (modes.length === 0) return () => {};
  const withdraw = atDeath(modes.map(([path, mode]) => `chmod ${mode.toString(8)} ${shellWord(path)}`).join('\n'));
  return () => {
    for (const [path, mode] of modes)
      if (statSync(path, { throwIfNoEntry: false }) !== undefined) chmodSync(path, mode);
    withdraw();
  };
}
