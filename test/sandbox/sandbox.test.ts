// Harmless programs that try what no student's may, aimed only at files and listeners made here.

import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { filesFromTexts } from '../../src/input/bundle-file.js';
import { withInputFolder } from '../../src/sandbox/input-folder.js';
import { findSharedFolders } from '../../src/sandbox/leftovers.js';
import { flawOf } from '../../src/sandbox/proof.js';
import { openSandbox, probeSandboxes } from '../../src/sandbox/sandbox.js';
import { root } from '../support/course-data.js';
import { folderWith } from '../support/processes.js';
import {
  isRunning,
  KINDS,
  NO_NAMESPACES,
  openFolder,
  ownSleep,
  runIn,
  sandboxOf,
  startScript,
  WITH_NAMESPACES,
} from '../support/sandboxes.js';
import { hasTools, isRoot } from '../support/tools.js';

const LIBRARY = pathToFileURL(join(root, 'dist', 'index.js')).href;
const orNone = (kinds) => (kinds.length === 0 ? ['no sandbox'] : kinds);

describe.skipIf(KINDS.length === 0).each(orNone(KINDS))('under %s', (kind) => {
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
      run('sleep 0.5', { files: filesFromTexts({ [name]: 'SECRET' }) }),
      run(`sleep 0.1; cat /tmp/pagelab-run-*/work/${name}; echo done`),
    ]);
    expect(printed).toBe('done\n');
  });

  test.each([
    ['forks without end', (sleep) => `while true; do ${sleep} & done`, 'processes', /128 processes/],
    ['fills memory', () => 'head -c 900000000 /dev/zero | tail -c 900000000 | sleep 30', 'memory', /200 MB/],
    [
      'fills the disk',
      () => 'for n in 1 2 3 4 5; do head -c 900000 /dev/zero > $n; done; sleep 30',
      'disk',
      /3 MB of files/,
    ],
    ['writes one endless file', () => 'exec yes > trace', null, /1 MB for a file/],
    ['leaves a process behind', (sleep) => `setsid ${sleep} > /dev/null 2>&1 & sleep 0.2; exit 3`, null, /status 3/],
    ['dies of a signal', () => 'kill -SEGV $$', null, /crashed with SIGSEGV/],
  ])('a program that %s is ended, with the cause', async (_name, commandOf, excess, words) => {
    const [{ run }, sleep] = [await sandboxOf(kind), ownSleep()];
    expect(await run(commandOf(sleep), { fileMegabytes: 1 })).toMatchObject({
      excess,
      failure: expect.stringMatching(words),
    });
    expect(isRunning(sleep)).toBe(false);
  });

  test('one that prints without end and ignores signals is stopped at its time, and little of that is kept', async () => {
    const [{ run }, sleep] = [await sandboxOf(kind), ownSleep()];
    const { excess, printed } = await run(`trap '' TERM HUP INT; setsid ${sleep} & yes`, { seconds: 0.3 });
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

  test('shared memory, semaphores and message queues work, and the next run finds none of them', async () => {
    const { run } = await sandboxOf(kind);
    const [size, name] = [100_000 + process.pid, `/dev/shm/pagelab-test-${process.pid}`];
    const made = await run(`ipcmk -M ${size} -p 666 && ipcmk -S 1 && ipcmk -Q && echo x > ${name} && id -u`);
    expect(made.failure).toBeNull();
    const { printed } = await run(`cat /proc/sysvipc/*; ls /dev/shm`);
    const uid = made.printed.trim().split('\n').at(-1);
    expect([printed.includes(` ${size} `), printed.includes(` ${uid} `), printed.includes(name.slice(9))]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test.skipIf(process.arch !== 'x64' || !hasTools('perl'))(
    "it cannot keep a key in the kernel's keyrings",
    async () => {
      const { run } = await sandboxOf(kind);
      // The keyring of its own thread, so that nothing would be left even if this worked.
      const addKey = `my @key = ("user", "name", "x"); syscall(248, @key, 1, -1) < 0 and print $!`;
      expect((await run(`perl -e '${addKey}'`)).printed).toBe('Operation not permitted');
    },
  );

  test('nothing is left when the grader itself is killed', async () => {
    const [sleep, temporary, size] = [ownSleep(), openFolder(), 200_000 + process.pid];
    const { sandbox } = await sandboxOf(kind);
    const command = `ipcmk -M ${size} && touch /tmp/stray-${size} && setsid ${sleep}`;
    const program = { command, files: [], folder: '', input: [], seconds: 50, memoryMegabytes: 200 };
    const script = `await runProgram(${JSON.stringify(sandbox)}, ${JSON.stringify(program)});`;
    const grader = await startScript('run-program.ts', script, { TMPDIR: temporary });
    await expect.poll(() => isRunning(sleep), { timeout: 30_000 }).toBe(true);
    grader.kill('SIGKILL');
    const hasMemory = () => readFileSync('/proc/sysvipc/shm', 'utf8').includes(` ${size} `);
    await expect
      .poll(() => [isRunning(sleep), readdirSync(temporary), existsSync(`/tmp/stray-${size}`), hasMemory()], {
        timeout: 20_000,
      })
      .toEqual([false, [], false, false]);
  });

  test("paths in what it prints lose the run's folder, and others stay whole", async () => {
    const { run } = await sandboxOf(kind);
    const { printed } = await run('echo "$PWD/sim.c" "$INPUT_DIR/arrivals" /usr/lib/pagelab/x');
    expect(printed).toBe('sim.c input/arrivals /usr/lib/pagelab/x\n');
  });

  test('it has a large stack, a user name and the variables that it is given', async () => {
    const { run } = await sandboxOf(kind);
    const { printed } = await run('ulimit -s; echo $USER $LOGNAME $EXTRA', { environment: { EXTRA: 'x' } });
    expect(printed).toBe(`${50 * 1024}\nstudent student x\n`);
  });
});

describe.skipIf(WITH_NAMESPACES.length === 0).each(orNone(WITH_NAMESPACES))('with the namespaces of %s', (kind) => {
  test('a program cannot reach a listener on loopback, or see our processes', async () => {
    let connections = 0;
    const listener = createServer((socket) => (connections++, socket.end())).listen(0, '127.0.0.1');
    onTestFinished(() => void listener.close());
    await once(listener, 'listening');
    const { run } = await sandboxOf(kind);
    const { printed } = await run(
      `: < /dev/tcp/127.0.0.1/${(listener.address() as { port: number }).port} && echo reached; cat /proc/[0-9]*/comm`,
    );
    expect([printed, connections]).toEqual([expect.stringMatching(/^((sh|bash|cat)\n)+$/), 0]);
  });

  test("it cannot read another command's results, and no folder's mode is changed", async () => {
    const [results, assignment] = [openFolder({ 'gradebook.csv': 'SECRET' }), openFolder()];
    const { run } = await sandboxOf(kind, [assignment]);
    const { printed } = await run(`cat ${results}/gradebook.csv`);
    expect([printed, statSync(assignment).mode & 0o777]).toEqual(['', 0o755]);
  });

  test('its user and its host have names, whatever our umask is', async () => {
    const before = process.umask(0o077);
    onTestFinished(() => void process.umask(before));
    const { run } = await sandboxOf(kind);
    expect((await run('id -un; id -gn; getent hosts $HOSTNAME')).printed).toMatch(/^student\nstudent\n127.0.0.1 /);
  });

  test.each(['/home/opsys/OS-I/SP17', '/usr/local/course/input', '/tmp/input'])(
    'it finds its input at %s',
    async (path) => {
      const { sandbox } = await sandboxOf(kind);
      const run = await runIn(withInputFolder(sandbox, path), `cat ${path}/arrivals`, {
        input: filesFromTexts({ arrivals: 'here' }),
      });
      expect([run.printed, existsSync(join(path, 'arrivals'))]).toEqual(['here', false]);
    },
  );

  test("a sandbox that does not start is the machine's fault, and no crash of the program", async () => {
    const { sandbox } = await sandboxOf(kind);
    await expect(runIn({ ...sandbox, launcher: '/bin/false' }, 'true')).rejects.toThrow(
      /sandbox did not start[^]*no fault/,
    );
  });
});

test.each(['/usr', '/proc/input', '/pagelab/work'])('%s is refused as the input folder', (path) => {
  expect(() => withInputFolder({ kind: 'trusted', path: [], privatePaths: [] }, path)).toThrow(/inputFolder cannot be/);
});

describe.skipIf(!isRoot)(`under ${NO_NAMESPACES}`, () => {
  test('a file left in any folder that all may write to is removed', async () => {
    const shared = join(openFolder(), 'drop');
    mkdirSync(shared);
    chmodSync(shared, 0o777);
    const { sandbox } = await sandboxOf(NO_NAMESPACES);
    const { failure } = await runIn({ ...sandbox, sharedFolders: findSharedFolders() }, `echo x > ${shared}/note`);
    expect([failure, readdirSync(shared)]).toEqual([null, []]);
  });

  test('a program cannot read our environment through /proc', async () => {
    const { run } = await sandboxOf(NO_NAMESPACES);
    expect((await run(`cat /proc/${process.pid}/environ`)).complaints).toContain('Permission denied');
  });

  test('the proof finds a folder that cannot be closed', async () => {
    const holdsOurs = openFolder();
    vi.stubEnv('TMPDIR', holdsOurs);
    const { sandbox } = await sandboxOf(NO_NAMESPACES, [holdsOurs]);
    expect(await flawOf(sandbox)).toBe(`a program could read ${holdsOurs}`);
  });
});

describe.skipIf(!WITH_NAMESPACES.includes('spare-user'))('where bubblewrap fails', () => {
  const BLOCKED = 'bwrap: setting up uid map: Permission denied';
  function blockBubblewrap() {
    const folder = openFolder({ bwrap: `#!/bin/sh\necho '${BLOCKED}' >&2; exit 1` });
    chmodSync(join(folder, 'bwrap'), 0o755);
    vi.stubEnv('PATH', `${folder}:${process.env.PATH}`);
    onTestFinished(() => void vi.unstubAllEnvs());
  }

  test('the fall back to a spare user is announced, with its cause', async () => {
    blockBubblewrap();
    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => stderr.mockRestore());
    const { sandbox, warning } = await openSandbox({ privatePaths: [] });
    expect([sandbox.kind, warning]).toEqual([
      'spare-user',
      expect.stringMatching(/spare-user[^]*uid map[^]*pagelab doctor/),
    ]);
    expect(stderr.mock.calls).toEqual([[`warning: ${warning}\n`]]);
  });

  test('each kind is reported with its reason', async () => {
    blockBubblewrap();
    expect(await probeSandboxes()).toEqual([
      { kind: 'bubblewrap', failure: BLOCKED, hasNamespaces: false },
      { kind: 'spare-user', failure: null, hasNamespaces: true },
    ]);
  });
});

test('with neither root nor bubblewrap, programs are refused', () => {
  const script = `const { openSandbox } = await import('${LIBRARY}');
    if (process.getuid() === 0) process.setuid(65534);
    await openSandbox({ privatePaths: [] }).catch((error) => console.log(error.message));`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    env: { PATH: '' },
    encoding: 'utf8',
  });
  expect(stdout).toMatch(
    /cannot be kept apart[^]*(bwrap is not installed[^]*needs root|needs Linux)[^]*"grader" image[^]*--trust-programs/,
  );
});
