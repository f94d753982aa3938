import { expect, test } from 'vitest';
import { attached, downloadOf, makeAssignment, PROGRAM, RIGHT } from '../support/assignments.js';
import { disguised, programIn } from '../support/disguise.js';
import { clientOf, ownService, queryDatabase } from '../support/service.js';

test("the summary's similar programs follow the submissions and the solutions, and are only for staff", async () => {
  const server = await ownService({ token: 'staff' });
  const api = clientOf(server.url, 'staff');
  const java = programIn('test', 'programs', 'java');
  const assignment = await makeAssignment(api);
  const path = assignment.links.self;
  const pairs = async (query = '') =>
    (await api.get(`${path}/summary${query}`).expect(200)).body.similar.map(({ students }) => students.join());

  const download = downloadOf({
    Ann: [...RIGHT, ...PROGRAM],
    Bo: [...RIGHT, ...disguised(PROGRAM)],
    Cy: disguised(java),
  });
  await assignment.handInClass(download).expect(201);
  expect(await pairs()).toEqual(['Ann,Bo']);

  // The files are gone, so an answer that is still the same was not worked out again.
  const ann = (await assignment.rows()).find(({ student }) => student === 'Ann');
  const renameAnnsFiles = (name) =>
    queryDatabase(
      server.dataDir,
      `UPDATE submission_files SET name = ${name} WHERE submission_key = (SELECT key FROM submissions WHERE id = ?)`,
      ann.id,
    );
  renameAnnsFiles("name || '.gone'");
  expect(await pairs('?wait=0')).toEqual(['Ann,Bo']);
  const addSolutions = () => api.post(`${path}/solutions`).send(downloadOf({ old: java, outputs: RIGHT }));
  await addSolutions().expect(201);
  const { body: added } = await addSolutions().expect(201);
  expect(added).toMatchObject({ items: [{ name: 'old' }], warnings: [{ file: 'outputs' }] });
  expect(await pairs()).toEqual(['Ann,Bo', 'Cy,old']);
  renameAnnsFiles("replace(name, '.gone', '')");

  const [first, second] = (await api.get(`${path}/similar`).expect(200)).body.pairs;
  expect([first.left.id, second.right]).toEqual([ann.id, { ...added.items[0], isSolution: true }]);
  const { passages } = (await api.get(`${path}/similar/${ann.id}/${first.right.id}`).expect(200)).body;
  expect(passages[0]).toMatchObject({ left: { file: 'phase2.py' }, right: { file: 'code/part1.py' } });
  await api.get(`${path}/similar/${ann.id}/nobody`).expect(404);
  expect((await api.get(ann.links.self).expect(200)).text).not.toMatch(/similar/i);
  for (const route of ['similar', 'solutions'])
    await clientOf(server.url, assignment.practiceKey).get(`${path}/${route}`).expect(401);

  await assignment.handIn('Bo', RIGHT).expect(201);
  await api.delete(`${path}/solutions/${added.items[0].id}`).expect(204);
  await api.delete(`${path}/solutions/${added.items[0].id}`).expect(404);
  expect(await pairs()).toEqual([]);

  await attached(api.post(`${path}/solutions`), RIGHT).expect(422);
  await attached(api.post(`${path}/solutions`), PROGRAM).expect(201);
  expect(await pairs()).toEqual(['Ann,phase2']);
  await api.delete(path).expect(204);
  expect(queryDatabase(server.dataDir, 'SELECT count(*) FROM solution_files')).toBe(0);
});
