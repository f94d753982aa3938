// A shell that outlives this process, to undo what a kill would leave behind.

import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

/** It takes scripts by number, and runs those that are left when its input ends. */
const WARDEN = `while IFS= read -r -d '' key && IFS= read -r -d '' script; do
  if [ -n "$script" ]; then scripts[$key]=$script; else unset "scripts[$key]"; fi
done
for script in "\${scripts[@]}"; do eval "$script"; done`;

let input: Socket | undefined;
let count = 0;

export const shellWord = (text: string): string =>
  /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** Has the script run when this process ends, however it ends. Calling the result withdraws it. */
export function atDeath(script: string): () => void {
  if (input === undefined) {
    const warden = spawn('/bin/bash', ['-c', WARDEN], {
      detached: true,
      cwd: '/',
      env: { PATH: '/usr/bin:/bin' },
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    input = warden.on('error', () => {}).stdin as Socket;
    input.on('error', () => {}).unref();
    warden.unref();
  }
  const key = count++;
  input.write(`${key}\0${script}\0`);
  return () => input!.write(`${key}\0\0`);
}
