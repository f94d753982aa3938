// Finds, weighs and ends the processes of one run. Where there is no /proc, only its process group is known.

import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const HAS_PROC = existsSync('/proc/self/stat');
const TICK_SECONDS = 0.01;
const MAX_SWEEPS = 400;

export interface Process {
  pid: number;
  parent: number;
  session: number;
  isAlive: boolean;
  cpuSeconds: number;
}

const buffer = Buffer.alloc(8192);

/** Empty if the process has just ended. One buffer serves, since these files are small and are read very often. */
function readProc(pid: number, name: string): string {
  let file: number | undefined;
  try {
    file = openSync(`/proc/${pid}/${name}`, 'r');
    return buffer.toString('latin1', 0, readSync(file, buffer));
  } catch {
    return '';
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function processOf(pid: number): Process {
  const text = readProc(pid, 'stat');
  // Its name may hold anything, so the fields are counted from the name's end.
  const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
  return {
    pid,
    parent: Number(fields[1]),
    session: Number(fields[3]),
    isAlive: text !== '' && (fields[0] !== 'Z' || fields[17] !== '1'),
    cpuSeconds: TICK_SECONDS * fields.slice(11, 15).reduce((ticks, field) => ticks + Number(field), 0),
  };
}

export function pidsOfUser(uid: number): number[] {
  const isOwned = (pid: number): boolean => {
    try {
      return statSync(`/proc/${pid}`).uid === uid;
    } catch {
      return false; // It has just ended.
    }
  };
  return HAS_PROC
    ? readdirSync('/proc')
        .map(Number)
        .filter((pid) => pid > 0 && isOwned(pid))
    : [];
}

/** All those of the run's own user. If it has none: those in the leader's session, and all that descend from them. */
export function processesOfRun(leader: number, uid: number | undefined): Process[] {
  const all = pidsOfUser(uid ?? process.getuid?.() ?? 0).map(processOf);
  const own = new Set(all.filter(({ session }) => uid !== undefined || session === leader));
  for (const { pid } of own) for (const child of all) if (child.parent === pid) own.add(child);
  return [...own].filter(({ isAlive }) => isAlive);
}

/** Without the program's code and libraries, which the kernel can drop. */
export function memoryOf({ pid }: Process): number {
  const sizes = readProc(pid, 'status').matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm);
  return [...sizes].reduce((bytes, [, kilobytes]) => bytes + 1024 * Number(kilobytes), 0);
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (!['ESRCH', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** They are all stopped before any is killed, since each death would leave room for another to be forked. */
export async function endRun(leader: number, uid: number | undefined): Promise<void> {
  const stopped = new Set<number>();
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const pids = processesOfRun(leader, uid).map(({ pid }) => pid);
    const fresh = pids.filter((pid) => !stopped.has(pid));
    for (const pid of fresh) signal(pid, 'SIGSTOP');
    for (const pid of fresh) stopped.add(pid);
    if (fresh.length > 0) continue;
    if (!HAS_PROC) signal(-leader, 'SIGKILL');
    if (pids.length === 0) return;
    for (const pid of pids) signal(pid, 'SIGKILL');
    await sleep(5);
  }
  throw new Error("The program's processes could not be stopped.");
}
