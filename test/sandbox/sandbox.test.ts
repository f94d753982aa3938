// Harmless programs that try what no student's may, aimed only at files and listeners made here.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { filesFromTexts } from '../../src/input/bundle-file.js';
import { runProgram } from '../../src/sandbox/run-program.js';
import { openSandbox } from '../../src/sandbox/sandbox.js';
import { root } from '../support/course-data.js';
import { folderWith } from '../support/processes.js';
import { hasBubblewrap, isRoot } from '../support/tools.js';

function openFolder(contents) {
  const folder = folderWith(contents);
  chmodSync(folder, 0o755);
  return folder;
}

async function sandboxOf(kind, privatePaths = []) {
  vi.stubEnv('PAGELAB_SANDBOX', kind);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { sandbox, close } = await openSandbox({ privatePaths });
  onTestFinished(close);
  const run = (command, more = {}) =>
    runProgram(sandbox, {
      command,
      files: [],
      folder: '',
      input: [],
      seconds: 20,
      memoryMegabytes: 200,
      ...more,
    });
  return { sandbox, close, run };
}

/** A length of sleep that no other process has, by which to find those that a program left. */
const ownSleep = () => `sleep 55.${process.pid}${Math.floor(Math.random() * 1e6)}`;
const isRunning = (command) =>
  readdirSync('/proc').some((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8') === `${command.replace(' ', '\0')}\0`;
    } catch {
      return false;
    }
  });

const KINDS = [...(hasBubblewrap ? ['bubblewrap'] : []), ...(isRoot ? ['spare-user'] : [])];

describe.skipIf(KINDS.length === 0).each(KINDS.length === 0 ? ['no sandbox'] : KINDS)('under %s', (kind) => {
  test('a program gets its files and its input, and gives back only what it wrote', async () => {
    const { run } = await sandboxOf(kind);
    const files = filesFromTexts({ 'a/kept': 'k', 'a/changed': 'old', 'a/empty/': '' });
    const command =
      'cat kept "$INPUT_DIR/arrivals" > empty/new; echo more >> changed; ln -s /etc/passwd link; mkfifo pipe';
    const { failure, written } = await run(command, { files, folder: 'a/', input: filesFromTexts({ arrivals: '1' }) });
    expect([failure, Object.fromEntries(written.map(({ name, bytes }) => [name, bytes.toString()]))]).toEqual([
      null,
      { 'a/changed': 'oldmore\n', 'a/empty/new': 'k1' },
    ]);
  });

  test("it cannot read the assignment, another student's folder or our environment", async () => {
    const [assignment, others] = [
      openFolder({ 'cases/hidden/arrivals': 'SECRET' }),
      openFolder({ 'b/Main.java': 'SECRET' }),
    ];
    vi.stubEnv('PAGELAB_TOKEN', 'SECRET');
    const { run, close } = await sandboxOf(kind, [assignment, others]);
    const { printed, complaints } = await run(`cat ${assignment}/cases/hidden/arrivals ${others}/b/Main.java; env`);
    expect(printed).toMatch(/^(?![^]*SECRET)[^]*INPUT_DIR=/);
    expect(complaints.match(/Permission denied|No such file/g)).toHaveLength(2);
    close();
    expect(statSync(assignment).mode & 0o777).toBe(0o755);
  });

  test('it cannot read the folder of a program that runs beside it', async () => {
    const { run } = await sandboxOf(kind);
    const name = `neighbour-${process.pid}`;
    const [, { printed }] = await Promise.all([
      run('sleep 1', { files: filesFromTexts({ [name]: 'SECRET' }) }),
      run(`sleep 0.3; cat /tmp/pagelab-run-*/work/${name}; echo done`),
    ]);
    expect(printed).toBe('done\n');
  });

  test.each([
    ['forks without end', (sleep) => `while true; do ${sleep} & done`, 'processes', /128 processes/],
    ['fills memory', () => 'head -c 900000000 /dev/zero | tail -c 900000000 | sleep 30', 'memory', /200 MB/],
    [
      'fills the disk',
      () => 'for n in 1 2 3 4 5; do head -c 50000000 /dev/zero > $n; done; sleep 30',
      'disk',
      /MB of files/,
    ],
    ['writes one endless file', () => 'exec yes > trace', null, /64 MB for a file/],
    ['leaves a process behind', (sleep) => `setsid ${sleep} > /dev/null 2>&1 & sleep 0.2; exit 3`, null, /status 3/],
    ['dies of a signal', () => 'kill -SEGV $$', null, /crashed with SIGSEGV/],
  ])('a program that %s is ended, with the cause', async (_name, commandOf, excess, words) => {
    const [{ run }, sleep] = [await sandboxOf(kind), ownSleep()];
    expect(await run(commandOf(sleep))).toMatchObject({ excess, failure: expect.stringMatching(words) });
    expect(isRunning(sleep)).toBe(false);
  });

  test('one that prints without end and ignores signals is stopped at its time, and little of that is kept', async () => {
    const [{ run }, sleep] = [await sandboxOf(kind), ownSleep()];
    const { excess, printed } = await run(`trap '' TERM HUP INT; setsid ${sleep} & yes`, { seconds: 1 });
    expect([excess, printed.length < 5000, isRunning(sleep)]).toEqual(['time', true, false]);
  });

  test('it runs even where our temporary folder is closed to other users', async () => {
    vi.stubEnv('TMPDIR', folderWith({}));
    const { run } = await sandboxOf(kind);
    expect((await run('echo ran')).printed).toBe('ran\n');
  });

  test('no file of its own is left, even in a closed folder or in /tmp', async () => {
    const { run } = await sandboxOf(kind);
    const stray = `/tmp/pagelab-stray-${process.pid}`;
    const { written } = await run(`mkdir -p a/b && touch ${stray} && chmod 0 a && echo "$HOME" > home`);
    const home = written[0].bytes.toString().trim();
    expect([existsSync(stray), existsSync(home)]).toEqual([false, false]);
  });

  test('nothing is left when the grader itself is killed', async () => {
    const [sleep, temporary] = [ownSleep(), openFolder({})];
    const assignment = openFolder({ 'assignment.yaml': '' });
    const script = `import { checkWork, filesFromTexts, newAssignment, openSandbox, readAssignment } from '${pathToFileURL(join(root, 'dist', 'index.js')).href}';
      const { sandbox } = await openSandbox({ privatePaths: ['${assignment}'] });
      await checkWork(readAssignment(newAssignment({ seed: 's' })), { files: filesFromTexts({ 'run.sh': 'setsid ${sleep}' }) }, sandbox);`;
    const env = { PATH: process.env.PATH, PAGELAB_SANDBOX: kind, TMPDIR: temporary };
    const grader = spawn(process.execPath, ['--input-type=module', '-e', script], { env });
    await expect.poll(() => isRunning(sleep), { timeout: 30_000 }).toBe(true);
    grader.kill('SIGKILL');
    await expect
      .poll(() => [isRunning(sleep), readdirSync(temporary), statSync(assignment).mode & 0o777], { timeout: 20_000 })
      .toEqual([false, [], 0o755]);
  });
});

test.skipIf(!hasBubblewrap)(
  "under bubblewrap a program cannot reach a listener on loopback, and finds its input at the handout's path",
  async () => {
    let connections = 0;
    const listener = createServer((socket) => (connections++, socket.end())).listen(0, '127.0.0.1');
    onTestFinished(() => void listener.close());
    await once(listener, 'listening');
    const command = `: < /dev/tcp/127.0.0.1/${(listener.address() as { port: number }).port} && echo reached; cat $INPUT_DIR/arrivals`;
    const { run } = await sandboxOf('bubblewrap');
    expect([(await run(command, { input: filesFromTexts({ arrivals: 'here' }) })).printed, connections]).toEqual([
      'here',
      0,
    ]);
  },
);

test('with neither root nor bubblewrap, programs are refused', () => {
  const script = `const { openSandbox } = await import('${pathToFileURL(join(root, 'dist', 'index.js')).href}');
    if (process.getuid() === 0) process.setuid(65534);
    await openSandbox({ privatePaths: [] }).catch((error) => console.log(error.message));`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    env: { PATH: '' },
    encoding: 'utf8',
  });
  expect(stdout).toMatch(
    /cannot be kept apart[^]*(bwrap is not installed[^]*needs root|needs Linux)[^]*--trust-programs/,
  );
});
