// Chooses the best isolation that this machine has, and proves it before any student's program runs.

import { existsSync, mkdtempSync, readlinkSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError, printable } from '../input/problems.js';
import { closeForNow } from './closed-paths.js';
import type { Sandbox } from './isolation.js';
import { findTool, systemPath, trustedPath } from './places.js';
import { runProgram } from './run-program.js';
import { shellWord } from './cleanup-on-exit.js';

export type { Sandbox };

const VARIABLE = 'PAGELAB_SANDBOX';
const KINDS = ['bubblewrap', 'spare-user'] as const;

export interface SandboxOptions {
  /** What programs must not read, such as the assignment and other students' work. Each must exist by now. */
  privatePaths: string[];
  /** Whether to run programs with no isolation, as this user. */
  trustsPrograms?: boolean;
  /** Whether programs need the network, which only a spare user has. */
  keepsNetwork?: boolean;
}

export interface OpenSandbox {
  sandbox: Sandbox;
  close: () => void;
}

/** Throws an InputError that names the ways out, if programs cannot be kept apart here. */
export async function openSandbox({
  privatePaths: given,
  trustsPrograms = false,
  keepsNetwork = false,
}: SandboxOptions): Promise<OpenSandbox> {
  const privatePaths = [...new Set(given.filter((path) => existsSync(path)).map((path) => realpathSync(path)))];
  if (trustsPrograms) return { sandbox: { kind: 'trusted', path: trustedPath(), privatePaths }, close: () => {} };

  const chosen = keepsNetwork ? 'spare-user' : (process.env[VARIABLE] ?? '');
  const kinds = KINDS.filter((kind) => chosen === '' || kind === chosen);
  if (kinds.length === 0) throw InputError.of(VARIABLE, `must be ${KINDS.join(' or ')}.`);
  // A spare user could not reach a Node.js in root's home. Any other user's is shown by bubblewrap.
  const ownNode = process.getuid?.() === 0 ? [] : [dirname(process.execPath)];
  const causes: string[] = [];
  for (const kind of kinds) {
    const sandbox: Sandbox = { kind, path: [...systemPath(), ...ownNode], privatePaths, launcher: findTool('bwrap') };
    const lack = lackOf(sandbox);
    const close = kind === 'spare-user' && lack === null ? closeForNow(privatePaths) : (): void => {};
    const cause = lack ?? (await flawOf(sandbox).catch((error: Error) => error.message));
    if (cause === null) return { sandbox, close };
    close();
    causes.push(`${kind}: ${printable(cause)}`);
  }
  throw InputError.of(
    null,
    `Students' programs cannot be kept apart on this machine (${causes.join('; ')}). Install bubblewrap, or use the Dockerfile's "grader" image. For programs that you trust, check and grade-class take --trust-programs.`,
  );
}

function lackOf({ kind, launcher }: Sandbox): string | null {
  if (process.platform !== 'linux') return 'it needs Linux';
  if (kind === 'bubblewrap') return launcher === undefined ? 'bwrap is not installed' : null;
  return process.getuid?.() === 0 ? null : 'it needs root';
}

/** Runs a script that tries each thing which no program may do. Null if it could do none of them. */
async function flawOf(sandbox: Sandbox): Promise<string | null> {
  const decoy = mkdtempSync(join(tmpdir(), 'pagelab-proof-'));
  writeFileSync(join(decoy, 'secret'), 'secret');
  const canEnter = sandbox.kind === 'spare-user' ? '[ -x "$path" ]' : '[ -n "$(ls -A "$path")" ]';
  const script = `for path in ${[decoy, ...sandbox.privatePaths].map(shellWord).join(' ')}; do
      if [ -d "$path" ]; then ${canEnter}; else [ -n "$(head -c 1 "$path" | od)" ] && [ -s "$path" ] && [ -r "$path" ]; fi 2>/dev/null && echo "a program could read $path"
    done
    [ -w /usr/bin ] && echo "a program could change the system"
    ${sandbox.kind === 'bubblewrap' ? `[ "$(readlink /proc/self/ns/net)" = '${readlinkSync('/proc/self/ns/net')}' ] && echo "a program could use the network"` : ''}
    : > proof`;
  try {
    const bounds = { seconds: 20, memoryMegabytes: 256, stretches: true };
    const run = await runProgram(sandbox, { command: script, files: [], folder: '', input: [], ...bounds });
    if (run.written.length !== 1)
      return run.complaints.split('\n')[0] || `a test script ${run.failure ?? 'wrote nothing'}`;
    return run.printed === '' ? null : run.printed.split('\n')[0]!;
  } finally {
    rmSync(decoy, { recursive: true });
  }
}
