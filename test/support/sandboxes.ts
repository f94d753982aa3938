// Each way of isolating programs that this machine has, opened for one test.

import { spawn } from 'node:child_process';
import { appendFileSync, chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { onTestFinished, vi } from 'vitest';
import { closeToOthers } from '../../src/sandbox/closed-paths.js';
import { findSharedFolders } from '../../src/sandbox/leftovers.js';
import { systemPath } from '../../src/sandbox/system-paths.js';
import { runProgram } from '../../src/sandbox/run-program.js';
import { openSandbox, type Sandbox } from '../../src/sandbox/sandbox.js';
import { workingUnshare } from '../../src/sandbox/spare-user.js';
import { root } from './course-data.js';
import { folderWith } from './processes.js';
import { hasBubblewrap, isRoot } from './tools.js';

/** As under Docker's default profile. */
export const NO_NAMESPACES = 'spare-user with no namespaces';
export const WITH_NAMESPACES = [
  ...(hasBubblewrap ? ['bubblewrap'] : []),
  ...(isRoot && workingUnshare() !== undefined ? ['spare-user'] : []),
];
export const KINDS = [...WITH_NAMESPACES, ...(isRoot ? [NO_NAMESPACES] : [])];

/** A scratch folder that any user can read. */
export function openFolder(contents = {}) {
  const folder = folderWith(contents);
  chmodSync(folder, 0o755);
  return folder;
}

/** Searched for once, since that is slow. */
let sharedFolders: string[] | undefined;

async function open(kind, privatePaths): Promise<{ sandbox: Sandbox; close: () => void }> {
  if (kind !== NO_NAMESPACES) {
    vi.stubEnv('PAGELAB_SANDBOX', kind);
    return openSandbox({ privatePaths, trustsPrograms: kind === 'trusted' });
  }
  sharedFolders ??= findSharedFolders();
  // Put together by hand, since openSandbox would close this checkout too, and a test changes only what it made.
  const sandbox = { kind: 'spare-user' as const, path: systemPath(), privatePaths, sharedFolders };
  return { sandbox, close: closeToOthers(privatePaths, folderWith({})) };
}

export const runIn = (sandbox, command, more = {}) =>
  runProgram(sandbox, { command, files: [], folder: '', input: [], seconds: 20, memoryMegabytes: 200, ...more });

export async function sandboxOf(kind, privatePaths = []) {
  onTestFinished(() => void vi.unstubAllEnvs());
  const { sandbox, close } = await open(kind, privatePaths);
  onTestFinished(close);
  return { sandbox, close, run: (command, more = {}) => runIn(sandbox, command, more) };
}

/** Starts a process that a test can kill. It runs the script, which may use the exports of one file of src/sandbox. */
export async function startScript(source, script, env = {}) {
  const file = join(folderWith({}), 'script.mjs');
  await build({ input: join(root, 'src', 'sandbox', source), platform: 'node', output: { file } });
  appendFileSync(file, script);
  const child = spawn(process.execPath, [file], { env });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

/** A length of sleep that no other process has, by which to find those that a program left. */
export const ownSleep = () => `sleep 55.${process.pid}${Math.floor(Math.random() * 1e6)}`;

export const isRunning = (command) =>
  readdirSync('/proc').some((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8') === `${command.replace(' ', '\0')}\0`;
    } catch {
      return false;
    }
  });
