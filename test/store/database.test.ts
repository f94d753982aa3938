import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gatherFiles } from '../../src/bundle/gather-files.js';
import { migrate } from '../../src/store/migrate.js';
import { MISTAKEN } from '../support/assignments.js';
import { readFolder, root, vector } from '../support/course-data.js';
import { expectResult, filesOf } from '../support/machine.js';
import { folderWith, pagelab, startServer } from '../support/processes.js';
import { faultingBundle, ownService, queryDatabase, scratchFolder, TINY } from '../support/service.js';

const fixtures = join(root, 'test', 'fixtures', 'databases');
const { files, config, expected } = vector('policy-lru');

// Each released format keeps a fixture here, never regenerated. Its runs are the vector policy-lru, by label.
test.each(readdirSync(fixtures))('the database %s opens whole', async (name) => {
  const api = await ownService({
    dataDir: folderWith({ 'pagelab.db': gunzipSync(readFileSync(join(fixtures, name))) }),
  });
  const runs = Object.fromEntries((await api.allItems('/v1/runs')).map((run) => [run.label, run]));

  expect(runs.succeeded).toMatchObject({ status: 'succeeded', config });
  expectResult(await api.resultOf(runs.succeeded), expected);
  expect(await gatherFiles([{ name: 'zip', bytes: await api.bytes(runs.succeeded.links.input) }])).toEqual(
    filesOf(files),
  );
  expect((await api.get(runs.succeeded.links.memStat)).text.match(/termination/g)).toHaveLength(expected.jobs.length);
  const [grade] = await api.allItems(runs.succeeded.links.grades);
  expect((await api.get(`${grade.links.self}?format=text`)).text).toContain('Score: 100 of 100');

  expectResult(await api.resultOf(await api.run(runs.queued.id, '?wait=50')), expected);
  expect(runs.cancelled.status).toBe('cancelled');
  expect((await api.submit(files, { config, label: 'succeeded' }).set('Idempotency-Key', 'fixture')).body.id).toBe(
    runs.succeeded.id,
  );
});

// Its class is the example's two students. One has an override and a layout, and the other is queued.
test('the assignment in a database of format 4 opens whole', async () => {
  const api = await ownService({
    dataDir: folderWith({ 'pagelab.db': gunzipSync(readFileSync(join(fixtures, 'format-4.db.gz'))) }),
  });
  const [{ links, practiceKey }] = await api.allItems('/v1/assignments');
  const [queued, overridden] = (await api.get(`${links.submissions}?wait=50`)).body.items;
  expect([queued.score, overridden.score]).toEqual([100, 80]);
  expect((await api.get(`${overridden.links.self}?format=html`)).text).toContain('read-sets-modified');
  expect((await api.get(overridden.links.self)).body.givenLayout).toHaveProperty('trace');
  expect(await api.bytes(`${overridden.links.files}?name=trace`)).toEqual(MISTAKEN[1].bytes);
  expect((await api.post(`${links.regrade}?wait=50`)).body.pending).toBe(0);
  expect((await api.get(links.gradebook)).text).toMatch(/\ncorrect,true,100,[^]*\nmistaken,true,80,/);
  await api.get('/v1/practice/cases').set('Authorization', `Bearer ${practiceKey}`).expect(200);
});

test('migrations apply in order to what is there, and all or not at all', () => {
  const [dataDir, folder] = [scratchFolder(), scratchFolder()];
  copyFileSync(join(root, 'migrations', '001-runs.sql'), join(folder, '001-runs.sql'));
  migrate(dataDir, folder);
  queryDatabase(dataDir, 'INSERT INTO attempts (lease_expires_at) VALUES (42)');

  cpSync(join(root, 'migrations'), folder, { recursive: true });
  writeFileSync(join(folder, '999-broken.sql'), 'DELETE FROM attempts; NOT SQL;');
  expect(() => migrate(dataDir, folder)).toThrow('syntax error');
  expect(queryDatabase(dataDir, 'PRAGMA user_version')).toBe(1);

  migrate(dataDir);
  expect(
    ['SELECT lease_expires_at FROM attempts', 'SELECT count(*) FROM grades'].map((sql) => queryDatabase(dataDir, sql)),
  ).toEqual([42, 0]);
});

test.each([
  ['from a newer release', (dataDir) => queryDatabase(dataDir, 'PRAGMA user_version = 999'), 'newer release'],
  ['of another program', (dataDir) => queryDatabase(dataDir, 'PRAGMA application_id = 1'), 'not a pagelab database'],
  [
    'that is no database',
    (dataDir) => writeFileSync(join(dataDir, 'pagelab.db'), 'text '.repeat(99)),
    'not a pagelab database',
  ],
])('a file %s is refused untouched', (_name, change, words) => {
  const dataDir = scratchFolder();
  migrate(dataDir);
  change(dataDir);
  const contents = () => readFolder(dataDir).map(({ name, bytes }) => [name, bytes.toString('hex')]);
  const before = contents();
  expect(pagelab(['serve', '--port', '0', '--data-dir', dataDir])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(words),
  });
  expect(contents()).toEqual(before);
});

test('a backup made during a run restores to a service that has the finished runs and finishes the rest', {
  tags: 'slow',
}, async () => {
  const [dataDir, restored] = [scratchFolder(), scratchFolder()];
  const server = await startServer(dataDir);
  const finished = (await server.submit(files, { config })).body;
  const busy = (await server.submit(faultingBundle(150), {}, '')).body;
  const backup = ['backup', join(restored, 'pagelab.db'), '--data-dir', dataDir];
  expect(pagelab(backup).status).toBe(0);
  expect(pagelab(backup)).toMatchObject({ status: 2, stderr: expect.stringContaining('exists already') });
  await server.submit(TINY).expect(201);

  queryDatabase(restored, 'UPDATE attempts SET lease_expires_at = 0');
  const second = await startServer(restored);
  expectResult(await second.resultOf(finished), expected);
  expect((await second.run(busy.id, '?wait=50')).summary.traceRows).toBe(150_000);
  expect(queryDatabase(restored, 'PRAGMA journal_mode')).toBe('wal');
});
