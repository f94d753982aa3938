// The built command, as real processes.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from './course-data.js';
import { clientOf, scratchFolder } from './service.js';

export const COMMAND = join(root, 'dist', 'pagelab.cjs');
const cleanEnvironment = { PATH: process.env.PATH };

export function pagelab(args, { env = {}, cwd = root, nodeOptions = [] } = {}) {
  return spawnSync(process.execPath, [...nodeOptions, COMMAND, ...args], {
    cwd,
    env: { ...cleanEnvironment, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 50_000,
  });
}

/** A scratch folder with these contents, by relative path. */
export function folderWith(contents) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content as string);
  }
  return folder;
}

/** @param before Shell words to run first, such as a ulimit. */
export async function startServer(dataDir, { args = [], env = {}, before = '' } = {}) {
  const command = [process.execPath, COMMAND, 'serve', '--port', '0', '--data-dir', dataDir, ...args];
  const child = spawn('sh', ['-c', `${before}\nexec "$@"`, 'sh', ...command], { env: { ...cleanEnvironment, ...env } });
  const exited = once(child, 'close');
  const output = { stdout: '', stderr: '' };
  const stop = async (signal) => {
    child.kill(signal);
    return (await exited)[0];
  };
  onTestFinished(() => stop('SIGKILL'));
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  const port = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      output.stderr += chunk;
      const match = /pagelab is at \S+:(\d+),/.exec(output.stderr);
      if (match) resolve(match[1]);
    });
    void exited.then(() => reject(new Error(`The server ended: ${output.stderr}`)));
  });
  return { ...clientOf(`http://127.0.0.1:${port}`), pid: child.pid, output, stop };
}
