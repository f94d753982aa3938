// A shell that outlives this process, and cleans up after it even if it is killed.

import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { ADMIN_PATH } from './system-paths.js';

/** Reads numbered scripts, where an empty one cancels its number. When its input ends, it runs those that are left. */
const CLEANUP_SHELL = `while IFS= read -r -d '' key && IFS= read -r -d '' script; do
  if [ -n "$script" ]; then scripts[$key]=$script; else unset "scripts[$key]"; fi
done
for script in "\${scripts[@]}"; do eval "$script"; done`;

let input: Socket | undefined;
let count = 0;

/** Has the script run when this process ends, however it ends. Calling the result cancels that. */
export function cleanUpOnExit(script: string): () => void {
  if (input === undefined) {
    const shell = spawn('/bin/bash', ['-c', CLEANUP_SHELL], {
      detached: true,
      cwd: '/',
      env: { PATH: ADMIN_PATH.join(':') },
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    input = shell.on('error', () => {}).stdin as Socket;
    input.on('error', () => {}).unref();
    shell.unref();
  }
  const key = count++;
  input.write(`${key}\0${script}\0`);
  return () => input!.write(`${key}\0\0`);
}
