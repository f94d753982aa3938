// A real server on a real small file system, which only root can mount. worker/crashes.test.ts fills a
// disk more quickly, by a limit on the size of files.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../support/processes.js';
import { faultingBundle, NO_ROWS, patiently, rowCounts, scratchFolder, TINY } from '../support/service.js';

function smallDisk(skip) {
  const folder = scratchFolder();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=40m', 'tmpfs', folder]).status !== 0)
    skip('No file system can be mounted here.');
  onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  return folder;
}

test('a run that would fill the disk fails with that cause, its rows go, and small runs go on', async ({ skip }) => {
  const disk = smallDisk(skip);
  const server = await startServer(disk);
  const earlier = (await server.submit(TINY).expect(201)).body;
  const huge = await Promise.all([1, 2].map(() => server.submit(faultingBundle(7000)).expect(201)));
  for (const { body } of huge)
    expect(body).toMatchObject({ status: 'failed', error: expect.stringContaining('disk is full') });
  await expect.poll(() => rowCounts(disk).trace_rows, patiently).toBe(2);

  await server.submit({ ...TINY, unused: '#'.repeat(30e6) }).expect(507);
  expect((await server.submit(faultingBundle(200)).expect(201)).body.status).toBe('succeeded');
  await server.get('/readyz').expect(200);
  await server.delete(earlier.links.self).expect(204);
});

test.for([false, true])(
  'when something else fills the disk, deletes work (after a restart: %s)',
  async (restarts, { skip }) => {
    const disk = smallDisk(skip);
    let server = await startServer(disk);
    const { links } = (await server.submit(faultingBundle(300)).expect(201)).body;
    const other = (await server.submit(TINY).expect(201)).body;
    if (restarts) await server.stop('SIGTERM');
    spawnSync('sh', ['-c', 'head -c 50000000 /dev/zero > filler'], { cwd: disk });
    if (restarts) server = await startServer(disk);

    await server.submit({ ...TINY, unused: '#'.repeat(9e6) }).expect(507);
    expect((await server.get('/readyz').expect(503)).body.detail).toContain('no room');
    await server.delete(links.self).expect(204);
    await server.delete(other.links.self).expect(204);

    rmSync(join(disk, 'filler'));
    await expect.poll(() => rowCounts(disk), patiently).toEqual(NO_ROWS);
    await server.get('/readyz').expect(200);
    expect((await server.submit(TINY).expect(201)).body.status).toBe('succeeded');
  },
);
