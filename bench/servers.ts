// Starts servers on loopback, and talks to them as cheaply as Node.js can, since the client shares their cores.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { root } from '../test/support/course-data.js';
import { COMMAND } from './command.js';
import { newFolder } from './workloads.js';

const BOUNDARY = '------------------------pagelab0bench0boundary';
const REQUEST_TIMEOUT_MS = 120_000;

const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach((child) => child.kill()));

export function formOf(files, field = (_name: string) => 'files'): Buffer {
  const head = (name) =>
    `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${field(name)}"; filename="${name}"\r\n\r\n`;
  const parts = files.flatMap(({ name, bytes }) => [Buffer.from(head(name)), bytes, Buffer.from('\r\n')]);
  return Buffer.concat([...parts, Buffer.from(`--${BOUNDARY}--\r\n`)]);
}

/** User and system time, with that of the children that are running. /proc counts it in hundredths of a second. */
function processorMsOf(pid: number | string): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return children.reduce((total, child) => total + processorMsOf(child), 10 * (Number(user) + Number(system)));
}

async function start(args: string[], env: Record<string, string> = {}) {
  const log = openSync(join(newFolder(), 'log'), 'w');
  const child = spawn(process.execPath, args, {
    env: { PAGELAB_RATE_LIMIT: '100000000', ...env },
    stdio: ['ignore', log, 'pipe'],
  });
  running.add(child);
  const port = /:(\d+),/.exec(String((await once(child.stderr, 'data'))[0]))[1];
  const agent = new Agent({ keepAlive: true });

  /** The answer's JSON, or else its length. Any status but a success, or a failed run, stops the benchmark. */
  async function call(path: string, body?: Buffer, given = {}) {
    const token = env.PAGELAB_TOKEN && { authorization: `Bearer ${env.PAGELAB_TOKEN}` };
    const type = body && { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` };
    const options = { method: body ? 'POST' : 'GET', headers: { ...token, ...type, ...given } };
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, agent, timeout: REQUEST_TIMEOUT_MS, ...options })
        .on('timeout', () => child.kill())
        .end(body),
      'response',
    );
    const isJson = response.headers['content-type'].includes('json');
    let [text, length] = ['', 0];
    response.on('data', (chunk) => (isJson ? (text += chunk) : (length += chunk.length)));
    await once(response, 'end');
    const answer = isJson ? JSON.parse(text) : length;
    if (response.statusCode >= 300 || answer.status === 'failed')
      throw new Error(`${path} answered ${response.statusCode}: ${text}`);
    return answer;
  }

  return {
    call,
    memory: (field: 'VmRSS' | 'VmHWM') =>
      1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]),
    processorMs: () => processorMsOf(child.pid),
    async [Symbol.asyncDispose]() {
      agent.destroy();
      child.kill();
      await once(child, 'exit');
    },
  };
}

export const startService = (dataDir = newFolder(), env = {}) =>
  start([COMMAND, 'serve', '--port', '0', '--data-dir', dataDir], env);
export const startBaseline = () => start([join(root, 'bench', 'buffering-server.js')]);

/** Sends each body once, from this many clients at a time. */
export async function sendAll(
  bodies: Buffer[],
  clients: number,
  send: (body: Buffer) => Promise<unknown>,
): Promise<void> {
  const queue = bodies.values();
  await Promise.all(
    Array.from({ length: clients }, async () => {
      for (const body of queue) await send(body);
    }),
  );
}
