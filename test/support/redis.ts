// A real redis-server on loopback, and real workers. Whoever starts one stops it.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './course-data.js';

export const PASSWORD = 'p@ss/w0rd-of-redis';
/** In the password both as it is and as a URL has it. */
export const SECRET = 'w0rd-of-redis';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

/** Resolves once the process has printed that it is ready. */
async function startProcess(command, args, env, ready: RegExp) {
  const child = spawn(command, args, { env: { PATH: process.env.PATH, ...env }, cwd: tmpdir() });
  const exited = once(child, 'close');
  let output = '';
  await new Promise<void>((resolve, reject) => {
    let isReady = false;
    const onData = (chunk) => {
      output += chunk;
      isReady ||= ready.test(output);
      if (isReady) resolve();
    };
    child.stdout.on('data', onData);
    child.stderr.on('data', onData);
    exited.then(() => reject(new Error(`${command} ended: ${output}`)), reject);
  });
  const stop = async (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { pid: child.pid, output: () => output, stop };
}

/** It keeps nothing on disk, so it is empty each time that it is started. */
export async function redisServer({ password = PASSWORD, args = (port) => ['--port', String(port)] } = {}) {
  const port = await freePort();
  let running;
  const server = {
    address: { host: '127.0.0.1', port, db: 0, password: password || undefined },
    url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`,
    async start() {
      const words = ['--bind', '127.0.0.1', '--save', '', '--requirepass', password, ...args(port)];
      running = await startProcess('redis-server', words, {}, /Ready to accept/);
    },
    stop: () => running.stop(),
  };
  await server.start();
  return server;
}

/** `pagelab worker`, with the URL in its environment. */
export const workerProcess = (url, env = {}) =>
  startProcess(
    process.execPath,
    [join(root, 'dist', 'pagelab.cjs'), 'worker'],
    { PAGELAB_REDIS_URL: url, ...env },
    /pagelab is a worker/,
  );
