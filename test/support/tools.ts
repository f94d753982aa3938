// Which of the tools and sandboxes for students' programs this machine has.

import { spawnSync } from 'node:child_process';
import { findTool, systemPath } from '../../src/sandbox/system-paths.js';

export const isRoot = process.getuid?.() === 0;
export const hasTools = (...names) => names.every((name) => findTool(name, systemPath()) !== undefined);
/** Asked of bubblewrap itself, so that a fault of ours fails the tests and does not skip them. */
export const hasBubblewrap =
  spawnSync(
    'bwrap',
    ['--unshare-all', '--ro-bind', '/', '/', '--proc', '/proc', 'true'],
    isRoot ? { uid: 65_534, gid: 65_534, cwd: '/' } : {},
  ).status === 0;
export const hasSandbox = hasBubblewrap || (isRoot && process.platform === 'linux');
