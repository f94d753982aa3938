// Runs a command among given files, within limits, and gives back what it wrote. Nothing of a run outlasts it.

import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import type { BundleFile } from '../input/bundle-file.js';
import { printable } from '../input/problems.js';
import { type Bounds, type Excess, excessInWords, fileMegabytesOf } from './bounds.js';
import { cleanUpOnExit } from './cleanup-on-exit.js';
import { hasNamespaces, type Sandbox, sharesHost } from './isolation.js';
import { type Command, launch, pathInside, STARTED_MARK } from './launch.js';
import { MachineFault, SandboxFault } from './machine-fault.js';
import { BYTES_KEPT, MAX_PRINTED_MEGABYTES, PrintedText } from './printed-text.js';
import { endProcesses, outOfMemoryKills, signal } from './processes.js';
import { type ProgramFile, RunFolder } from './run-folder.js';
import { type Usage, watch } from './watch.js';

/** How long to wait for the last of a program's printing, if a stray process of a trusted one keeps the pipe open. */
const LAST_OUTPUT_MS = 1000;

export interface Program extends Command {
  files: readonly ProgramFile[];
  /** What is in `$INPUT_DIR`. */
  input: readonly BundleFile[];
}

export interface ProgramRun {
  /** What went wrong, in words that follow "the program". Null if it exited with 0. */
  failure: string | null;
  /** The limit at which it was stopped. */
  excess: Excess | null;
  /** Its processor time and its sleep, to within a twentieth of a second. Waiting for a core is no part of it. */
  seconds: number;
  /** The end of its standard output. */
  printed: string;
  /** The start and the end of its standard error. */
  complaints: string;
  written: ProgramFile[];
  writtenAtInput: ProgramFile[];
  /** The names of the given files and input files that it read. Empty where the disk keeps no times of access. */
  read: string[];
}

/** A run that the machine spoiled, as by starving it, is tried once more. If that is spoiled too, it throws a MachineFault. */
export async function runProgram(sandbox: Sandbox, program: Program): Promise<ProgramRun> {
  try {
    return await runOnce(sandbox, program);
  } catch (error) {
    if (error instanceof MachineFault) return runOnce(sandbox, program);
    throw error;
  }
}

async function runOnce(sandbox: Sandbox, program: Program): Promise<ProgramRun> {
  const folder = new RunFolder(sandbox);
  try {
    folder.put('work', program.files);
    folder.put('input', program.input);
    folder.markFilled();
    const killsBefore = outOfMemoryKills();
    const child = launch(sandbox, folder, program);
    await once(child, 'spawn').catch((error: Error) => Promise.reject(new SandboxFault(error.message)));
    const stdout = new PrintedText(child.stdout!, 0);
    const stderr = new PrintedText(child.stderr!, BYTES_KEPT);
    const usage = await superviseToEnd(child, sandbox, folder, program, { stdout, stderr });

    if (stdout.length === 0) throw new SandboxFault(printable(stderr.text.split('\n')[0]!) || 'it gave no reason');
    if (usage.excess === null && signalOf(child) === 'SIGKILL' && outOfMemoryKills() > killsBefore)
      throw new MachineFault('The grading machine ran out of memory');
    if (usage.excess !== 'disk' && folder.isDiskFull()) throw new MachineFault("The grading machine's disk is full");

    const root = `${pathInside(sandbox, folder)}/`;
    const tidied = ({ text }: PrintedText): string =>
      withoutFolder(root, withoutFolder(`${root}work/`, text.replace(STARTED_MARK, '')));
    const { excess, seconds } = usage;
    const [inWork, inInput] = ['work', 'input'].map((name) => (excess === 'disk' ? undefined : folder.filesUsed(name)));
    return {
      failure: failureOf(child, usage, program, stdout.isFull || stderr.isFull),
      excess,
      seconds,
      printed: tidied(stdout),
      complaints: tidied(stderr),
      written: inWork?.written ?? [],
      writtenAtInput: inInput?.written ?? [],
      read: [...(inWork?.read ?? []), ...(inInput?.read ?? [])],
    };
  } finally {
    folder.remove();
  }
}

/** Resolves when no process of the run is left, and all that it printed has been read. */
async function superviseToEnd(
  child: ChildProcess,
  sandbox: Sandbox,
  folder: RunFolder,
  bounds: Bounds,
  { stdout, stderr }: { stdout: PrintedText; stderr: PrintedText },
): Promise<Usage> {
  const leader = child.pid!;
  const cancelCleanup = cleanUpOnExit(`kill -KILL -${leader}`);
  const closed = once(child, 'close');
  const run = { leader, uid: folder.uid, isKnownByUser: sharesHost(sandbox) };
  try {
    return await watch({ ...run, folder, hasStarted: () => stdout.length > 0, exited: once(child, 'exit') }, bounds);
  } finally {
    // A namespace's processes all end with it, so there is then nothing to look for.
    if (child.exitCode === null || !hasNamespaces(sandbox)) await endProcesses(run);
    // A launcher that runs as root is not among the run's own processes.
    if (child.exitCode === null && child.signalCode === null) signal(-leader, 'SIGKILL');
    cancelCleanup();
    const hangUp = (): void => child.stdio.forEach((stream) => stream?.destroy());
    // A pipe that we have stopped reading never closes. Any other is read once more before we hang up.
    const giveUp = setTimeout(() => setImmediate(hangUp), stdout.isFull || stderr.isFull ? 0 : LAST_OUTPUT_MS);
    await closed;
    clearTimeout(giveUp);
  }
}

/** Shortens each path in the text that starts with this folder, to the name that the student knows. */
function withoutFolder(folder: string, text: string): string {
  return text.replaceAll(folder, (_, offset: number) => (/[\w.-]/.test(text.charAt(offset - 1)) ? folder : ''));
}

/** A shell reports a command's death by a signal as 128 plus its number. */
function signalOf({ exitCode, signalCode }: ChildProcess): string | undefined {
  return signalCode ?? Object.entries(constants.signals).find(([, number]) => 128 + number === exitCode)?.[0];
}

function failureOf(child: ChildProcess, { excess, wasAsleep }: Usage, bounds: Bounds, flooded: boolean): string | null {
  if (excess !== null) {
    const stopped = excessInWords(excess, bounds);
    if (flooded) return `${stopped}, having printed more than ${MAX_PRINTED_MEGABYTES} MB`;
    return excess === 'time' && wasAsleep ? `${stopped}, while it was sleeping or waiting for something` : stopped;
  }
  const cause = signalOf(child);
  if (cause === 'SIGXFSZ') return `was stopped at the limit of ${fileMegabytesOf(bounds)} MB for a file`;
  if (cause !== undefined) return `crashed with ${cause}`;
  return child.exitCode === 0 ? null : `exited with status ${child.exitCode}`;
}
