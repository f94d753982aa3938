// Starts a command in a run's folder, isolated as the sandbox says, with the limits that the kernel can enforce.

import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { type Bounds, fileMegabytesOf, MAX_PROCESSES, MIB } from './bounds.js';
import { bubblewrapLauncher } from './bubblewrap.js';
import { hasNamespaces, type Launcher, type Sandbox } from './isolation.js';
import { INSIDE, USER_NAME } from './mounts.js';
import type { RunFolder } from './run-folder.js';
import { shellWord } from './shell-word.js';
import { spareUserLauncher } from './spare-user.js';

/** The kernel counts threads as processes, and a JVM has many. */
const MAX_THREADS = 4 * MAX_PROCESSES;
/** The unit of `ulimit -f`. */
const BLOCK_BYTES = 512;
/** Room for large local arrays. Endless recursion still ends as a crash, well before the memory limit. */
const STACK_SHARE_OF_MEMORY = 0.25;
/** The first thing on standard output. If it never comes, it was the sandbox that failed, and not the program. */
export const STARTED_MARK = '\u0002';

export interface Command extends Bounds {
  /** For bash. */
  command: string;
  /** Where it starts, among its files: empty, or ending in `/`. */
  folder: string;
  /** Variables to add to the few that every program gets. */
  environment?: Record<string, string>;
}

/** The run's folder, by the path that the program knows. */
export const pathInside = (sandbox: Sandbox, { path }: RunFolder): string => (hasNamespaces(sandbox) ? INSIDE : path);

export function launch(sandbox: Sandbox, folder: RunFolder, program: Command): ChildProcess {
  const root = pathInside(sandbox, folder);
  const start = join(root, 'work', program.folder);
  const { words, extraInputs = [], uid } = launcherFor(sandbox, folder);
  const [file, ...rest] = [...words, '/bin/sh', '-c', startScript(sandbox, start, program), 'sh', program.command];
  const child = spawn(file, rest, {
    cwd: '/',
    env: {
      PATH: sandbox.path.join(':'),
      HOME: start,
      SHELL: '/bin/bash',
      USER: USER_NAME,
      LOGNAME: USER_NAME,
      LANG: 'C.UTF-8',
      TMPDIR: join(root, 'tmp'),
      INPUT_DIR: join(root, 'input'),
      ...program.environment,
    },
    stdio: ['ignore', 'pipe', 'pipe', ...extraInputs.map(() => 'pipe' as const)],
    detached: true,
    uid,
    gid: uid,
  });
  // A launcher that fails does not read these, and says why on standard error.
  for (const [index, pipe] of child.stdio.slice(3).entries())
    (pipe as Writable).on('error', () => {}).end(extraInputs[index]);
  return child;
}

function launcherFor(sandbox: Sandbox, folder: RunFolder): Launcher {
  if (sandbox.kind === 'trusted') return { words: [] };
  return sandbox.kind === 'bubblewrap' ? bubblewrapLauncher(sandbox, folder) : spareUserLauncher(sandbox, folder);
}

/** Runs the command that is its argument. It is for any `sh`, since dash starts in a third of bash's time. */
function startScript({ kind }: Sandbox, start: string, bounds: Bounds): string {
  const stackKilobytes = Math.floor(1024 * STACK_SHARE_OF_MEMORY * bounds.memoryMegabytes);
  return [
    `ulimit -f ${(fileMegabytesOf(bounds) * MIB) / BLOCK_BYTES} && ulimit -c 0 || exit`,
    // This limit is on all of a user's threads, and a trusted program shares its user with us. dash calls it -p.
    kind === 'trusted' ? '' : `ulimit -u ${MAX_THREADS} 2>/dev/null || ulimit -p ${MAX_THREADS} || exit`,
    // The shell's own complaints are dropped from here on. The program's go to descriptor 3.
    'exec 3>&2 2>/dev/null',
    `ulimit -S -s ${stackKilobytes} || ulimit -S -s "$(ulimit -H -s)"`,
    // If the machine runs out of memory, the kernel should kill the program and not the grader.
    'echo 1000 > /proc/self/oom_score_adj',
    `printf ${STARTED_MARK}`,
    `cd ${shellWord(start)} 2>&3 || exit`,
    '(exec /bin/bash -c "$1" 2>&3 3>&-)',
    // This last line makes the shell stay, to collect orphans and to report a signal as an exit status.
    'exit',
  ].join('\n');
}
