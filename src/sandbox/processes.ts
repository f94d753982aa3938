// Finds, measures and ends the processes of one run. Where there is no /proc, only its process group is known.

import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { MachineFault } from './machine-fault.js';

const HAS_PROC = existsSync('/proc/self/stat');
/** /proc gives processor time in hundredths of a second. */
const TICK_SECONDS = 0.01;
/** Killed processes need a core to end on, so on a busy machine this may take a while. */
const MAX_KILL_MS = 20_000;
const KILL_PAUSE_MS = 5;

/** What tells one run's processes from all others. */
export interface RunProcesses {
  /** The process that we started, which leads a session of its own. */
  leader: number;
  /** The run's own user, if it has one. */
  uid: number | undefined;
  /** Whether every process of that user is the run's. With no namespace, an orphan can be known in no other way. */
  isKnownByUser: boolean;
}

/** A process or a thread, as /proc describes it. */
export interface Task {
  pid: number;
  parent: number;
  session: number;
  isAlive: boolean;
  /** Whether it is running, or is waiting for a core or for the disk. */
  isAwake: boolean;
  threadCount: number;
  processorSeconds: number;
  /** The processor time of its children that have ended. */
  childSeconds: number;
}

const buffer = Buffer.alloc(8192);

/** Empty if the process has just ended. One buffer serves, since these files are small and are read very often. */
function readProc(path: string): string {
  let file: number | undefined;
  try {
    file = openSync(`/proc/${path}`, 'r');
    return buffer.toString('latin1', 0, readSync(file, buffer));
  } catch {
    return '';
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function taskAt(folder: string, pid: number): Task {
  const text = readProc(`${folder}/stat`);
  // The fields are numbered as in proc(5). The second is a name that may hold anything, so they are counted from its end.
  const fields = ['', '', '', ...text.slice(text.lastIndexOf(')') + 2).split(' ')];
  const field = (number: number): number => Number(fields[number] ?? 0);
  const state = fields[3];
  return {
    pid,
    parent: field(4),
    session: field(6),
    isAlive: text !== '' && (state !== 'Z' || field(20) > 1),
    isAwake: state === 'R' || state === 'D',
    threadCount: field(20),
    processorSeconds: TICK_SECONDS * (field(14) + field(15)),
    childSeconds: TICK_SECONDS * (field(16) + field(17)),
  };
}

/** Empty if the process has just ended. */
function numbersIn(folder: string): number[] {
  try {
    return readdirSync(folder).map(Number).filter(Number.isInteger);
  } catch {
    return [];
  }
}

export function pidsOfUser(uid: number): number[] {
  return numbersIn('/proc').filter((pid) => {
    try {
      return statSync(`/proc/${pid}`).uid === uid;
    } catch {
      return false; // It has just ended.
    }
  });
}

/** Those that are alive: the leader's session and all that descends from it, or else all those of the run's user. */
export function processesOf({ leader, uid, isKnownByUser }: RunProcesses): Task[] {
  const all = pidsOfUser(uid ?? process.getuid?.() ?? 0).map((pid) => taskAt(`${pid}`, pid));
  const own = new Set(all.filter(({ session }) => isKnownByUser || session === leader));
  for (const { pid } of own) for (const child of all) if (child.parent === pid) own.add(child);
  return [...own].filter(({ isAlive }) => isAlive);
}

export function threadsOf(process: Task): Task[] {
  if (process.threadCount === 1) return [process];
  return numbersIn(`/proc/${process.pid}/task`).map((id) => taskAt(`${process.pid}/task/${id}`, id));
}

/** In bytes, without the program's code and libraries, which the kernel can drop. */
export function memoryOf({ pid }: Task): number {
  const sizes = readProc(`${pid}/status`).matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm);
  return [...sizes].reduce((bytes, [, kilobytes]) => bytes + 1024 * Number(kilobytes), 0);
}

/** How long our own thread has spent running or waiting for a core. Zero where the kernel does not say. */
export function ownBusySeconds(): number {
  const [running = 0, waiting = 0] = readProc('thread-self/schedstat').split(' ').map(Number);
  return (running + waiting) / 1e9;
}

/** How many processes the kernel has killed because the machine, or a container, had no memory left. */
export function outOfMemoryKills(): number {
  return Number(/^oom_kill (\d+)/m.exec(readProc('vmstat'))?.[1] ?? 0);
}

/** A negative number names a process group. It is no error if the process has ended. */
export function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (!['ESRCH', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** They are all stopped before any is killed, since each death would leave room for another to be forked. */
export async function endProcesses(run: RunProcesses): Promise<void> {
  const stopped = new Set<number>();
  for (const deadline = performance.now() + MAX_KILL_MS; performance.now() < deadline; ) {
    const pids = processesOf(run).map(({ pid }) => pid);
    const fresh = pids.filter((pid) => !stopped.has(pid));
    for (const pid of fresh) signal(pid, 'SIGSTOP');
    for (const pid of fresh) stopped.add(pid);
    if (fresh.length > 0) continue;
    if (!HAS_PROC) signal(-run.leader, 'SIGKILL');
    if (pids.length === 0) return;
    for (const pid of pids) signal(pid, 'SIGKILL');
    await sleep(KILL_PAUSE_MS);
  }
  throw new MachineFault("The program's processes could not be stopped");
}
