// Starts a program under bubblewrap, which needs no root.

import type { Launcher, Sandbox } from './isolation.js';
import { KEYRING_FILTER } from './keyring-filter.js';
import { type Mount, mountsFor } from './mounts.js';
import type { RunFolder } from './run-folder.js';

/** The first file descriptor after the three standard ones. */
const FIRST_EXTRA_DESCRIPTOR = 3;

export function bubblewrapLauncher(sandbox: Sandbox, folder: RunFolder): Launcher {
  const extraInputs: (string | Buffer)[] = [];
  const descriptorFor = (data: string | Buffer): string => String(FIRST_EXTRA_DESCRIPTOR + extraInputs.push(data) - 1);
  const optionsFor = (mount: Mount): string[] => {
    switch (mount.type) {
      case 'read-only':
        return ['--ro-bind', mount.source, mount.path];
      case 'writable':
        return ['--bind', mount.source, mount.path];
      case 'device':
        return ['--dev-bind', mount.source, mount.path];
      case 'link':
        return ['--symlink', mount.source, mount.path];
      case 'text':
        return ['--file', descriptorFor(mount.text), mount.path];
      case 'empty-folder':
        return ['--tmpfs', mount.path, '--remount-ro', mount.path];
      case 'proc':
        return ['--proc', mount.path];
    }
  };
  const options = [
    // With our shell as process 1, bwrap does not exit until every other process of the run is gone.
    ['--unshare-all', '--as-pid-1', '--die-with-parent', '--new-session'],
    ['--seccomp', descriptorFor(KEYRING_FILTER)],
    ...mountsFor(sandbox, folder).map(optionsFor),
    // The root is held in memory, where no limit would count what a program wrote.
    ['--remount-ro', '/'],
  ];
  return { words: [sandbox.launcher!, ...options.flat()], extraInputs, uid: folder.uid };
}
