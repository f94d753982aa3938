// The arguments that give a program no network, processes of its own, a read-only system, and only its own folders.

import { lstatSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Sandbox } from './isolation.js';
import { HANDOUT_PATH, isWithin, SYSTEM_FOLDERS } from './places.js';

/** Where a run's folder is, as the program sees it. */
export const INSIDE = '/pagelab';
/** The rest of /etc may hold secrets. */
const TOOLS_SETTINGS = /^(alternatives|ld\.so\..*|java.*|jvm.*|python.*|crypto-policies|localtime)$/;

export function bubblewrapArguments({ privatePaths, path: searched }: Sandbox, folder: string): string[] {
  const system = SYSTEM_FOLDERS.flatMap((path) =>
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true
      ? ['--symlink', readlinkSync(path), path]
      : ['--ro-bind-try', path, path],
  );
  const settings = readdirSync('/etc')
    .filter((name) => TOOLS_SETTINGS.test(name))
    .flatMap((name) => ['--ro-bind-try', `/etc/${name}`, `/etc/${name}`]);
  const covers = privatePaths
    .filter((path) => SYSTEM_FOLDERS.some((root) => isWithin(path, root)))
    .filter((path) => !privatePaths.some((other) => other !== path && isWithin(path, other)))
    .flatMap((path) =>
      statSync(path).isDirectory() ? ['--tmpfs', path, '--remount-ro', path] : ['--ro-bind', '/dev/null', path],
    );
  const isOwnNodeApart =
    searched.includes(dirname(process.execPath)) && !SYSTEM_FOLDERS.some((root) => isWithin(process.execPath, root));
  const options = [
    // As process 1, the program's end is not reported until every other process is gone.
    ['--unshare-all', '--as-pid-1', '--die-with-parent', '--new-session'],
    system,
    settings,
    covers,
    ['--proc', '/proc', '--dev', '/dev'],
    ['--bind', folder, INSIDE, '--bind', join(folder, 'input'), HANDOUT_PATH],
    ['--bind', join(folder, 'tmp'), '/tmp', '--bind', join(folder, 'tmp'), '/dev/shm'],
    isOwnNodeApart ? ['--ro-bind', process.execPath, process.execPath] : [],
    // What is written anywhere else would be memory that nothing counts.
    ['--remount-ro', '/dev', '--remount-ro', '/'],
  ];
  return options.flat();
}
