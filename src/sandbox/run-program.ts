// Runs a student's program as a user of its own, within a time limit, and ends everything that it started.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lchownSync, readdirSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** User ids that no account of a usual image has. */
const [FIRST_SPARE_UID, SPARE_UIDS] = [61_000, 3000];
const OUTPUT_KEPT = 3000;
const MAX_SWEEPS = 200;
/** Files of 64 MiB and 512 processes; and when memory runs out, the kernel should pick this program. */
const CONFINED =
  'ulimit -f 65536 -c 0; [ "$1" = shared ] || ulimit -u 512; { echo 1000 > /proc/self/oom_score_adj; } 2>/dev/null; exec bash -c "$2"';

export interface ProgramRun {
  /** What went wrong, in words. Null if it exited with 0. */
  failure: string | null;
  /** The end of what it printed. */
  output: string;
  /** False if we are not root, and so could not give it a user of its own. */
  wasIsolated: boolean;
}

export interface Program {
  command: string;
  timeoutSeconds: number;
  /** Becomes the program's own. */
  folder: string;
  inputFolder: string;
}

export async function runProgram({ command, timeoutSeconds, folder, inputFolder }: Program): Promise<ProgramRun> {
  const uid = process.getuid?.() === 0 ? spareUid() : undefined;
  if (uid !== undefined) giveAway(folder, uid);
  const child = spawn('bash', ['-c', CONFINED, 'bash', uid === undefined ? 'shared' : 'own', command], {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', INPUT_DIR: inputFolder },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
    uid,
    gid: uid,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-OUTPUT_KEPT)));
  const closed = once(child, 'close');

  const ending = await Promise.race([once(child, 'exit'), sleep(1000 * timeoutSeconds, null, { ref: false })]);
  kill(-child.pid!);
  if (uid !== undefined) await killProcessesOf(uid);
  await Promise.race([closed, sleep(1000, null, { ref: false })]);
  for (const stream of [child.stdout, child.stderr]) stream.destroy();

  const failure =
    ending === null
      ? `was stopped at the time limit of ${timeoutSeconds} s`
      : failureOf(child.exitCode, child.signalCode);
  return { failure, output, wasIsolated: uid !== undefined };
}

/** A shell reports a command's death by a signal as 128 plus its number. */
function failureOf(exitCode: number | null, signal: string | null): string | null {
  const cause = signal ?? Object.entries(constants.signals).find(([, number]) => 128 + number === exitCode)?.[0];
  if (cause !== undefined) return `crashed with ${cause}`;
  return exitCode === 0 ? null : `exited with status ${exitCode}`;
}

function giveAway(path: string, uid: number): void {
  lchownSync(path, uid, uid);
  for (const entry of readdirSync(path, { withFileTypes: true })) {
    if (entry.isDirectory()) giveAway(join(path, entry.name), uid);
    else lchownSync(join(path, entry.name), uid, uid);
  }
}

/** One with no process, so that all its processes afterwards are the program's. */
function spareUid(): number {
  let uid = FIRST_SPARE_UID + (process.pid % SPARE_UIDS);
  while (processesOf(uid).length > 0) uid++;
  return uid;
}

function processesOf(uid: number): number[] {
  const isLiveAndOwned = (pid: string): boolean => {
    try {
      const status = readFileSync(`/proc/${pid}/status`, 'utf8');
      return status.includes(`\nUid:\t${uid}\t`) && !/\nState:\tZ[^]*\nThreads:\t1\n/.test(status);
    } catch {
      return false; // It has just ended.
    }
  };
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name) && isLiveAndOwned(name))
    .map(Number);
}

/** Those that left the process group too. None may be alive when its files are read. */
async function killProcessesOf(uid: number): Promise<void> {
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const pids = processesOf(uid);
    if (pids.length === 0) return;
    pids.forEach(kill);
    await sleep(10);
  }
  throw new Error("The program's processes could not be stopped.");
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
