// What a spare user with no namespaces can leave on the host, where the next run could find it.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { shellWord } from './shell-word.js';
import { ADMIN_PATH, SYSTEM_FOLDERS } from './system-paths.js';

/** Deep enough for /var/lib/php/sessions and its like. Searching a whole disk would take seconds. */
const SEARCH_DEPTH = 4;
const env = { PATH: ADMIN_PATH.join(':') };

/** The folders that anyone may write to. POSIX shared memory and message queues are files in two of them, under /dev. */
export function findSharedFolders(): string[] {
  const skipped = ['/proc', '/sys', ...SYSTEM_FOLDERS].flatMap((path) => ['-path', path, '-o']);
  const closed = ['!', '-type', 'd', '-o', '!', '-perm', '-o+x'];
  const words = ['/', '-maxdepth', `${SEARCH_DEPTH}`, '(', ...skipped, ...closed, ')', '-prune'];
  const { stdout } = spawnSync('find', [...words, '-o', '-perm', '-o+w', '-print0'], { env, encoding: 'utf8' });
  return stdout.split('\0').slice(0, -1);
}

/** A script that removes a user's System V shared memory, semaphores and message queues. */
function ipcRemoval(uid: number): string {
  // By its creator, since a program can make another user the owner. The header names the columns.
  return `for kind in shm sem msg; do
      for id in $(awk 'NR == 1 { while ($(++n) != "cuid"); } $n == ${uid} { print $2 }' /proc/sysvipc/$kind); do
        ipcrm $kind $id
      done
    done`;
}

/** Call it once the user's processes have ended. */
export function removeIpcObjects(uid: number): void {
  // Nearly always there are none, and reading three files is much quicker than starting a shell.
  const mayHaveSome = ['shm', 'sem', 'msg'].some(
    (kind) =>
      existsSync(`/proc/sysvipc/${kind}`) && readFileSync(`/proc/sysvipc/${kind}`, 'latin1').includes(` ${uid} `),
  );
  if (mayHaveSome) spawnSync('/bin/bash', ['-c', ipcRemoval(uid)], { env, stdio: 'ignore' });
}

/** A script that ends a user's processes and removes all that they left, for when pagelab itself is killed. */
export function leftoverRemoval(uid: number, sharedFolders: string[]): string {
  return `for signal in STOP STOP KILL KILL; do
      kill -$signal $(grep -ls '^Uid:\t${uid}\t' /proc/[0-9]*/status | cut -d/ -f3)
    done
    for folder in ${sharedFolders.map(shellWord).join(' ')}; do
      find "$folder" -mindepth 1 -maxdepth 1 -uid ${uid} -exec rm -rf {} +
    done
    ${ipcRemoval(uid)}`;
}
