// Proves a sandbox before any student's program runs, with a script that tries what no program may do.

import { chmodSync, mkdtempSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printable } from '../input/problems.js';
import { hasNamespaces, type Sandbox } from './isolation.js';
import { SandboxFault } from './machine-fault.js';
import { runProgram } from './run-program.js';
import { shellWord } from './shell-word.js';

/** The script needs only milliseconds. */
const BOUNDS = { seconds: 10, memoryMegabytes: 256 };

/** The first thing that is wrong with the sandbox, or null if there is none. */
export async function flawOf(sandbox: Sandbox): Promise<string | null> {
  const decoy = mkdtempSync(join(tmpdir(), 'pagelab-proof-'));
  writeFileSync(join(decoy, 'secret'), 'secret');
  // Namespaces must hide even a folder that anyone may read, such as the results of another command.
  if (hasNamespaces(sandbox)) chmodSync(decoy, 0o755);
  try {
    const command = proofScript(sandbox, [decoy, ...sandbox.privatePaths]);
    const run = await runProgram(sandbox, { command, files: [], folder: '', input: [], ...BOUNDS });
    if (run.written.length !== 1) return firstLine(run.complaints) || `a test script ${run.failure ?? 'wrote nothing'}`;
    return run.printed === '' ? null : firstLine(run.printed);
  } catch (error) {
    if (error instanceof SandboxFault) return error.reason;
    throw error;
  } finally {
    rmSync(decoy, { recursive: true });
  }
}

const firstLine = (text: string): string => printable(text.split('\n')[0]!);

/** It prints a line for each thing that it could do, and then writes one file. */
function proofScript(sandbox: Sandbox, hidden: string[]): string {
  // In a namespace, a hidden folder may be there, empty. Without one, entering a folder is enough to open its files.
  const canEnter = hasNamespaces(sandbox) ? '[ -n "$(ls -A "$path")" ]' : '[ -x "$path" ]';
  const shares = (namespace: string, what: string): string => {
    const link = `/proc/self/ns/${namespace}`;
    return `[ "$(readlink ${link})" = '${readlinkSync(link)}' ] && echo "a program could use the machine's ${what}"`;
  };
  return [
    `for path in ${hidden.map(shellWord).join(' ')}; do
      if [ -d "$path" ]; then ${canEnter}; else [ -s "$path" ] && [ -r "$path" ]; fi && echo "a program could read $path"
    done 2>/dev/null`,
    '[ -x "$(command -v pagelab)" ] && echo "a program could run $(command -v pagelab)"',
    '[ -w /usr/bin ] && echo "a program could change the system"',
    ...(hasNamespaces(sandbox) ? [shares('net', 'network'), shares('ipc', 'shared memory')] : []),
    ': > proof',
  ].join('\n');
}
