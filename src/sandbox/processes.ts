// Finds, weighs and ends the processes of one run. Where there is no /proc, only its process group is known.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const HAS_PROC = existsSync('/proc/self/stat');
const [PAGE_BYTES, TICK_SECONDS] = [4096, 0.01];
const MAX_SWEEPS = 400;

export interface Process {
  pid: number;
  parent: number;
  session: number;
  uid: number;
  isAlive: boolean;
  cpuSeconds: number;
}

function processOf(pid: string): Process | [] {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, 'latin1');
    // Its name may hold anything, so the fields are counted from the name's end.
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return {
      pid: Number(pid),
      parent: Number(fields[1]),
      session: Number(fields[3]),
      uid: statSync(`/proc/${pid}`).uid,
      isAlive: fields[0] !== 'Z' || fields[17] !== '1',
      cpuSeconds: TICK_SECONDS * fields.slice(11, 15).reduce((ticks, field) => ticks + Number(field), 0),
    };
  } catch {
    return []; // It has just ended.
  }
}

export const allProcesses = (): Process[] =>
  HAS_PROC
    ? readdirSync('/proc')
        .filter((name) => /^\d+$/.test(name))
        .flatMap(processOf)
    : [];

/** Those in the leader's session or of the run's own user, and all that descend from them. */
export function processesOfRun(leader: number, uid: number | undefined): Process[] {
  const all = allProcesses();
  const own = new Set(all.filter((one) => one.session === leader || one.uid === uid));
  for (const { pid } of own) for (const child of all) if (child.parent === pid) own.add(child);
  return [...own].filter(({ isAlive }) => isAlive);
}

/** Without the program's code and libraries, which the kernel can drop. */
export function memoryOf({ pid }: Process): number {
  try {
    const sizes = readFileSync(`/proc/${pid}/status`, 'latin1').matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm);
    return [...sizes].reduce((bytes, [, kilobytes]) => bytes + 1024 * Number(kilobytes), PAGE_BYTES);
  } catch {
    return 0;
  }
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
