// Runs a command among given files, within limits, and gives back what it wrote. Nothing of a run outlasts it.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import type { BundleFile } from '../input/bundle-file.js';
import { bubblewrapArguments, INSIDE } from './bubblewrap.js';
import { closeToOthers } from './closed-paths.js';
import type { Sandbox } from './isolation.js';
import { findTool } from './places.js';
import { endRun } from './processes.js';
import { type ProgramFile, RunFolder } from './run-folder.js';
import { atDeath } from './cleanup-on-exit.js';
import { type Bounds, type Excess, MAX_DISK_MIB, MAX_FILE_MIB, MAX_PROCESSES, watch } from './watch.js';

const [TEXT_KEPT, MAX_PRINTED_MIB] = [4000, 64];
/** Threads count here, and a JVM has many. */
const MAX_THREADS = 4 * MAX_PROCESSES;

/** When memory runs out, the kernel should pick this program. The shell stays, to collect orphans and name signals. */
const CONFINED = `ulimit -f ${1024 * MAX_FILE_MIB} -c 0 || exit
[ "$1" = trusted ] || ulimit -u ${MAX_THREADS} || exit
{ echo 1000 > /proc/self/oom_score_adj; } 2>/dev/null
cd "$2" || exit
exec 3>&2 2>/dev/null
/bin/bash -c "$3" 2>&3 3>&-
exit`;

export interface Program extends Bounds {
  command: string;
  files: readonly ProgramFile[];
  /** Where it starts, among the files: empty, or ending in `/`. */
  folder: string;
  /** What is in `$INPUT_DIR`. */
  input: readonly BundleFile[];
}

export interface ProgramRun {
  /** What went wrong, in words that follow "the program". Null if it exited with 0. */
  failure: string | null;
  /** The limit at which it was stopped. */
  excess: Excess | null;
  seconds: number;
  /** The end of its standard output, and the start and end of its standard error. */
  printed: string;
  complaints: string;
  written: ProgramFile[];
  writtenAtInput: ProgramFile[];
}

export async function runProgram(sandbox: Sandbox, program: Program): Promise<ProgramRun> {
  const isSpareUser = sandbox.kind === 'spare-user';
  // Another command may have opened them again as it ended.
  if (isSpareUser) closeToOthers(sandbox.privatePaths);
  const folder = new RunFolder(sandbox.kind !== 'trusted' && process.getuid?.() === 0, isSpareUser);
  try {
    folder.put('work', program.files);
    folder.put('input', program.input);
    folder.seal();
    const start = performance.now();
    const child = launch(sandbox, folder, program);
    await once(child, 'spawn');
    const withdraw = sandbox.kind === 'trusted' ? atDeath(`kill -KILL -${child.pid!}`) : undefined;
    const [printed, complaints] = [new Capture(child.stdout!, 0), new Capture(child.stderr!, TEXT_KEPT)];
    const hangUp = (): void => [child.stdout!, child.stderr!].forEach((stream) => stream.destroy());
    const [exited, closed] = [once(child, 'exit'), once(child, 'close')];

    const excess = await watch(child.pid!, folder, program, exited).finally(() => endRun(child.pid!, folder.uid));
    const seconds = (performance.now() - start) / 1000;
    withdraw?.();
    // A pipe that is no longer read never closes, nor does one that a trusted program's stray process holds.
    const giveUp = setTimeout(hangUp, printed.isFull || complaints.isFull ? 0 : 1000);
    await closed;
    clearTimeout(giveUp);

    const flood = printed.isFull || complaints.isFull ? `, having printed more than ${MAX_PRINTED_MIB} MB` : '';
    const root = `${sandbox.kind === 'bubblewrap' ? INSIDE : folder.path}/`;
    const tidied = ({ text }: Capture): string =>
      text
        .replace(/^Picked up JAVA_TOOL_OPTIONS.*\n/gm, '')
        .replaceAll(`${root}work/`, '')
        .replaceAll(root, '');
    return {
      failure: excess === null ? failureOf(child) : excessInWords(excess, program) + flood,
      excess,
      seconds,
      printed: tidied(printed),
      complaints: tidied(complaints),
      written: excess === 'disk' ? [] : folder.written('work'),
      writtenAtInput: excess === 'disk' ? [] : folder.written('input'),
    };
  } finally {
    folder.remove();
  }
}

function launch(
  sandbox: Sandbox,
  { path, uid }: RunFolder,
  { command, folder, memoryMegabytes }: Program,
): ChildProcess {
  const root = sandbox.kind === 'bubblewrap' ? INSIDE : path;
  const start = join(root, 'work', folder);
  const setpriv = sandbox.kind === 'spare-user' ? findTool('setpriv', sandbox.path) : undefined;
  const [file, ...words] = [
    ...(sandbox.kind === 'bubblewrap' ? [sandbox.launcher!, ...bubblewrapArguments(sandbox, path)] : []),
    ...(setpriv === undefined ? [] : [setpriv, '--no-new-privs']),
    '/bin/bash',
    '-c',
    CONFINED,
    'bash',
    sandbox.kind,
    start,
    command,
  ];
  return spawn(file!, words, {
    cwd: '/',
    env: {
      PATH: sandbox.path.join(':'),
      HOME: start,
      LANG: 'C.UTF-8',
      TMPDIR: join(root, 'tmp'),
      INPUT_DIR: join(root, 'input'),
      // A JVM sizes itself by the whole machine, and would keep garbage until it was past the limit.
      JAVA_TOOL_OPTIONS: `-XX:MaxRAM=${memoryMegabytes}m -XX:MaxRAMPercentage=60 -XX:ActiveProcessorCount=1 -XX:TieredStopAtLevel=1 -XX:-UsePerfData`,
    },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
    uid,
    gid: uid,
  });
}

/** Keeps the start and the end of a stream. Past the limit it stops reading, so the program waits out its time. */
class Capture {
  isFull = false;
  private head: Buffer = Buffer.alloc(0);
  private tail: Buffer = Buffer.alloc(0);
  private length = 0;

  constructor(stream: Readable, headBytes: number) {
    stream.on('data', (chunk: Buffer) => {
      const room = Math.max(0, headBytes - this.head.length);
      if (room > 0) this.head = Buffer.concat([this.head, chunk.subarray(0, room)]);
      this.tail = Buffer.concat([this.tail, chunk.subarray(room).subarray(-TEXT_KEPT)]).subarray(-TEXT_KEPT);
      this.length += chunk.length;
      this.isFull = this.length > MAX_PRINTED_MIB * 2 ** 20;
      if (this.isFull) stream.pause();
    });
  }

  get text(): string {
    const gap = this.length > this.head.length + this.tail.length ? '\n…\n' : '';
    return Buffer.concat([this.head, Buffer.from(gap), this.tail]).toString();
  }
}

function excessInWords(excess: Excess, { seconds, memoryMegabytes }: Program): string {
  const limits = {
    time: `the time limit of ${Number(seconds.toFixed(1))} s`,
    memory: `the memory limit of ${memoryMegabytes} MB`,
    processes: `the limit of ${MAX_PROCESSES} processes`,
    disk: `the limit of ${MAX_DISK_MIB} MB of files`,
  };
  return `was stopped at ${limits[excess]}`;
}

/** A shell reports a command's death by a signal as 128 plus its number. */
function failureOf({ exitCode, signalCode }: ChildProcess): string | null {
  const cause = signalCode ?? Object.entries(constants.signals).find(([, number]) => 128 + number === exitCode)?.[0];
  if (cause === 'SIGXFSZ') return `was stopped at the limit of ${MAX_FILE_MIB} MB for a file`;
  if (cause !== undefined) return `crashed with ${cause}`;
  return exitCode === 0 ? null : `exited with status ${exitCode}`;
}
