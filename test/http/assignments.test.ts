import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { zipOf } from '../support/archives.js';
import {
  attached,
  downloadOf,
  downloads,
  exampleWith,
  MISTAKEN,
  makeAssignment,
  PROGRAM,
  RIGHT,
  textFile,
  unzipped,
} from '../support/assignments.js';
import { recordsOf } from '../support/classes.js';
import { exampleFiles, readFolder } from '../support/course-data.js';
import { printed } from '../support/layouts.js';
import { ownService, queryDatabase, startService } from '../support/service.js';
import { runStudentProgram } from '../support/student.js';

let api;
beforeAll(async () => {
  api = await startService();
});
afterAll(() => api.stop());

const gradebookOf = async ({ links }, query = '') =>
  recordsOf((await api.get(links.gradebook + query).expect(200)).text);

describe('an assignment', () => {
  test('is made from a seed, comes back as its folder, and is replaced by an edit of that', {
    tags: 'slow',
  }, async () => {
    const made = await makeAssignment(api, { seed: 'autumn', title: 'Project 2' });
    expect(made).toMatchObject({ title: 'Project 2', maxScore: 100, canGrade: false, submissions: { total: 0 } });
    expect((await api.get('/v1/assignments?limit=1')).body.items[0].id).toBe(made.id);

    const folder = await unzipped(await api.bytes(made.links.files));
    folder['assignment.yaml'] = folder['assignment.yaml'].replace('whole: 15', 'whole: 35');
    const edited = writeZip(Object.entries(folder).map(([name, text]) => textFile(`phase2/${name}`, text)));
    const { body } = await api.put(made.links.self).send(edited).expect(200);
    expect(body).toMatchObject({ id: made.id, practiceKey: made.practiceKey, maxScore: 120 });
    expect([made.warnings, body.warnings]).toMatchObject([
      [],
      [{ file: 'HANDOUT.md', detail: expect.stringContaining('stale') }],
    ]);
  });

  test('is made from numbers and points, as JSON or as a form, and says what they leave untested', async () => {
    const made = await makeAssignment(api, {
      seed: 's',
      config: { maxJobs: 1 },
      topics: { paging: 30, scheduler: 20 },
    });
    expect(made).toMatchObject({
      maxScore: 50,
      untested: expect.arrayContaining([expect.objectContaining({ topic: 'scheduler' })]),
    });
    const form = api.post('/v1/assignments').field({ seed: 's', topics: '{ paging: 30, scheduler: 20 }' });
    const { body } = await form.attach('config', Buffer.from('maxJobs: 1'), 'numbers.yaml').expect(201);
    expect(body.cases).toEqual(made.cases);
  });

  test("is made around the instructor's own input", async () => {
    const form = api.post('/v1/assignments').field({ seed: 's', handIn: 'output', title: 'Ours' });
    const { links } = (await attached(form, exampleFiles()).expect(201)).body;
    const handIn = attached(api.post(`${links.submissions}?student=a&wait=50`), RIGHT);
    expect((await handIn.expect(201)).body.score).toBe(100);
  });

  test.each([
    [{ sed: 'x' }, 'Did you mean "seed"'],
    [{ seed: '' }, 'seed'],
    [{ seed: 'x', handIn: 'essay' }, 'handIn'],
    [{ seed: 'x', config: { quanta: [5, 10] } }, 'turns'],
    ['{"seed": ', 'not valid JSON'],
    [Buffer.from('{"seed": "x", "title": "é"}', 'latin1'), 'not in UTF-8'],
    ['words', "assignment's folder"],
    [exampleWith('points:\n  trase: 3'), 'rubric.yaml:2'],
    [exampleWith().subarray(0, 500), 'damaged'],
  ])('that is bad is refused with its cause, and changes nothing (%#)', async (content, words) => {
    const { id, links } = await makeAssignment(api);
    for (const request of [() => api.post('/v1/assignments'), () => api.put(links.self)]) {
      const { errors } = (await request().send(content).expect(422)).body;
      expect(errors.map(({ file, line, detail }) => `${file}:${line} ${detail}`).join()).toContain(words);
    }
    expect((await api.get('/v1/assignments?limit=1')).body.items).toMatchObject([{ id, maxScore: 100 }]);
  });

  test('and a submission leave no row when they are deleted', { tags: 'slow' }, async () => {
    const own = await ownService();
    const assignment = await makeAssignment(own);
    const { items } = (await assignment.handInClass(downloadOf({ a: RIGHT, b: RIGHT })).set('Idempotency-Key', 'k'))
      .body;
    await own.post(`${assignment.links.regrade}?wait=50`);
    await own.delete(items[0].links.self).expect(204);
    await own.get(items[0].links.files).expect(404);
    expect((await assignment.rows()).map(({ student }) => student)).toEqual(['b']);

    await own.post(assignment.links.regrade);
    await own.delete(assignment.links.self).expect(204);
    await own.delete(assignment.links.self).expect(404);
    const tables = queryDatabase(own.dataDir, `SELECT group_concat(name) FROM sqlite_schema WHERE type = 'table'`);
    const used = tables.split(',').filter((table) => queryDatabase(own.dataDir, `SELECT count(*) FROM ${table}`) > 0);
    expect(used).toEqual(['sqlite_sequence']);
  });
});

describe('a download', () => {
  const expected = JSON.parse(readFileSync(join(downloads, 'expected.json'), 'utf8'));
  const input = writeZip(readFolder(join(downloads, 'input')));
  const fixture = (site) => readFileSync(join(downloads, `${site}.zip`));

  test.each(Object.keys(expected))(
    'from %s gives each student one right row, however often it is sent',
    { tags: 'slow' },
    async (name) => {
      const assignment = await makeAssignment(api, input);
      const first = (await assignment.handInClass(fixture(name)).expect(201)).body;
      expect(name).toContain(first.site);
      expect((await assignment.handInClass(fixture(name), '').expect(202)).body.items).toEqual(first.items);

      const rows = await gradebookOf(assignment);
      const kindOf = ({ score }) => (score === '' ? 'blank' : score === '100' ? 'full' : 'partial');
      const keyOf = ({ id, student }) => (id in expected[name] ? id : student);
      expect(Object.fromEntries(rows.map((row) => [keyOf(row), kindOf(row)]))).toEqual(expected[name]);
      expect(rows).toHaveLength(Object.keys(expected[name]).length);
    },
  );

  test("fills in the site's own export, and says who was not matched", async () => {
    const assignment = await makeAssignment(api, input);
    await assignment.handInClass(fixture('canvas'));
    expect((await gradebookOf(assignment, '?format=canvas')).map(({ ID }) => ID)).toContain('1001');

    const exported = 'Student,ID,Section,Lab (7)\nPoints Possible,,,10\n"A, Student",1001,S1,\n"Away, Al",77,S1,\n';
    const filled = await api.post(assignment.links.gradebook).type('text/csv').send(exported).expect(200);
    expect(recordsOf(filled.text).map((row) => row['Lab (7)'])).toEqual(['10', '10', '']);
    expect(filled.headers['pagelab-unmatched']).toBe('7');
    const report = await api
      .post(`${assignment.links.gradebook}?report=true`)
      .attach('file', Buffer.from(exported), 'e.csv');
    expect(report.body).toMatchObject({ format: 'canvas', absent: ['Away, Al'], csv: filled.text });
    await api.post(assignment.links.gradebook).send('a,b\n1,2').expect(422);
  });

  test('has a summary, and feedback for each student', async () => {
    const assignment = await makeAssignment(api);
    await assignment.handInClass(downloadOf({ Zoë: RIGHT, b: MISTAKEN, c: MISTAKEN, d: PROGRAM }), '');
    expect((await api.get(`${assignment.links.summary}?wait=50`)).body).toMatchObject({
      students: 4,
      scored: 3,
      pending: 0,
      mistakes: expect.arrayContaining([expect.objectContaining({ id: 'read-sets-modified', count: 2 })]),
      review: [{ student: 'd', cause: expect.stringContaining('Source code') }],
      identical: [[{ student: 'b' }, { student: 'c' }]],
    });
    const pages = await unzipped(await api.bytes(assignment.links.feedback));
    expect(Object.keys(pages)).toEqual(['Zoë.html', 'b.html', 'c.html', 'd.html']);
    expect(pages['b.html']).toContain('read-sets-modified');
    expect((await api.allItems(assignment.links.submissions, 3)).map(({ student }) => student)).toEqual([
      'Zoë',
      'b',
      'c',
      'd',
    ]);
  });

  test('that is sent again leaves the files that staff sent meanwhile, until it has newer ones', async () => {
    const assignment = await makeAssignment(api);
    const send = (files) => assignment.handInClass(downloadOf({ ['Zoë'.normalize('NFD')]: files, b: RIGHT }));
    const rar = [textFile('work.rar', 'Rar!')];
    await send(rar);
    await assignment.handIn('Zoë', RIGHT);
    expect((await send(rar)).body.items).toMatchObject([{ student: 'Zoë', score: 100 }, { student: 'b' }]);
    expect((await send(MISTAKEN)).body.items[0].mistakes).toContain('read-sets-modified');
  });

  test('finds a student who was sent alone with their id', async () => {
    const assignment = await makeAssignment(api, input);
    const { id } = (await assignment.handIn('A Student', RIGHT).field('studentId', '1001')).body;
    const { items } = (await assignment.handInClass(fixture('canvas'))).body;
    expect(items[0]).toMatchObject({ id, studentId: '1001', score: 100 });
  });

  test('keeps namesakes apart, and newer files go to the one who is named by id', async () => {
    const assignment = await makeAssignment(api);
    const folders = { 'Ann Lee_1_assignsubmission_file': MISTAKEN, 'Ann Lee_2_assignsubmission_file': MISTAKEN };
    await assignment.handInClass(downloadOf(folders));
    expect((await assignment.handIn('Ann Lee', RIGHT).expect(422)).body.detail).toContain('"1", "2"');
    await assignment.handIn('2', RIGHT).expect(201);
    // Another site's student with the same id is someone else.
    await assignment.handInClass(
      writeZip(RIGHT.map(({ name, bytes }) => ({ name: `roebob_1_55_${name}.txt`, bytes }))),
    );
    expect(
      (await assignment.rows()).map(({ student, studentId, score }) => [student, studentId, score === 100]),
    ).toEqual([
      ['Ann Lee', '1', false],
      ['Ann Lee', '2', true],
      ['roebob', '1', true],
    ]);
  });
});

describe("one student's work", () => {
  test('is graded in every format, and its files and outputs come back', async () => {
    const assignment = await makeAssignment(api);
    const wide = MISTAKEN.map(({ name, bytes }) => ({
      name: `out/${name}.txt`,
      bytes: Buffer.from(`\ufeff${bytes.toString()}`, 'utf16le'),
    }));
    const zip = writeZip(wide);
    const queued = await api.post(`${assignment.links.submissions}?student=ann&late=true`).send(zip).expect(202);
    const { body } = await api.get(`${queued.headers.location}?wait=50`).expect(200);
    expect(body).toMatchObject({
      status: 'succeeded',
      late: true,
      mistakes: expect.arrayContaining(['read-sets-modified']),
    });

    for (const format of ['text', 'html', 'gradescope', 'autolab', 'prairielearn', 'junit'])
      expect((await api.get(`${body.links.self}?format=${format}`).expect(200)).text).toContain('modified');
    expect(await api.bytes(`${body.links.files}?name=${body.files[0].name}`)).toEqual(zip);
    expect((await api.get(`${body.links.outputs}?name=trace`)).text).toBe(MISTAKEN[1].bytes.toString());
    expect(Object.keys(await unzipped(await api.bytes(body.links.outputs)))).toEqual(['mem_stat', 'trace']);
    await api.get(`${body.links.outputs}?name=other`).expect(404);
  });

  test('can be read as source, with its archives opened', async () => {
    const zip = zipOf({ 'a.o': '\x7fELF\0\x01\0\x02\0\0\x03', README: 'Read me', 'src/a.c': '<b>int é;' });
    const files = [{ name: 'work.zip', bytes: zip }, textFile('more.rar', 'Rar!')];
    const { links } = (await (await makeAssignment(api)).handIn('a', files, '')).body;
    expect((await api.get(links.source).expect(200)).body).toMatchObject({
      items: [{ name: 'work.zip/src/a.c' }, { name: 'work.zip/README', size: 7 }],
      unopened: [{ file: 'more.rar' }],
    });
    const read = (name) => api.get(links.source).query({ name });
    await read('work.zip/src/a.c').expect('content-type', 'text/plain; charset=utf-8').expect(200, '<b>int é;');
    await read('work.zip/a.o').expect(422);
    await read('../a.c').expect(404);
  });

  test('is graded again alone, and knows the students beside it', async () => {
    const assignment = await makeAssignment(api);
    const [s1, s10, s2] = (await assignment.handInClass(downloadOf({ s1: PROGRAM, s10: RIGHT, s2: RIGHT }))).body.items;
    await api.put(assignment.links.self).send(exampleWith('points: {trace: 125}'));
    await api.post(`${s2.links.regrade}?wait=50`).expect(202).expect('location', s2.links.self);
    expect((await assignment.rows()).slice(1)).toMatchObject([
      { score: 100, maxScore: 100, outdated: true },
      { score: 200, maxScore: 200, outdated: false },
    ]);
    await api.post('/v1/submissions/gone/regrade').expect(404);

    expect((await api.get(s2.links.neighbours)).body).toEqual({ previous: s1.id, next: s10.id, nextToReview: s1.id });
    expect((await api.get(s1.links.neighbours)).body).toEqual({ previous: null, next: s2.id, nextToReview: null });
  });

  test('goes to the earlier student whom it names, by name, by id, by both, or as their files do', async () => {
    const assignment = await makeAssignment(api);
    const files = ['van_one_77_', 'bo_2024_', 'cy_2024_'].map((start) => textFile(`${start}1_work.rar`, 'Rar!'));
    const [bo, , van] = (await assignment.handInClass(writeZip(files))).body.items;
    const idOf = async (name) => (await assignment.handIn(name, files, '')).body.id;
    const ids = await Promise.all(['van_one', '77', 'van_one_77', 'bo_2024'].map(idOf));
    expect(ids).toEqual([van.id, van.id, van.id, bo.id]);
  });

  test('may name its two files by their parts', async () => {
    const { links } = await makeAssignment(api);
    const form = api.post(`${links.submissions}?student=a&wait=50`);
    expect(
      (await form.attach('mem_stat', RIGHT[0].bytes, '1.txt').attach('trace', RIGHT[1].bytes, '2.txt')).body.score,
    ).toBe(100);
  });

  test('is refused without a name, without files, or beside a download', async () => {
    const assignment = await makeAssignment(api);
    const post = () => api.post(assignment.links.submissions);
    const detailOf = async (request) => (await request.expect(422)).body.detail;
    expect(await detailOf(attached(post(), RIGHT))).toContain('Say whose');
    expect(await detailOf(assignment.handIn('a', []))).toContain('no files');
    expect(await detailOf(assignment.handIn('a', RIGHT, '?student=b'))).toContain('more than one student');
    expect(await detailOf(assignment.handIn('a', RIGHT).field('trace', 'trace.txt'))).toContain('write @');
    expect(await detailOf(assignment.handInClass(downloadOf({ a: RIGHT })).field('student', 'a'))).toContain(
      '"student"',
    );
    expect(await detailOf(assignment.handInClass(Buffer.from('not a zip')))).toContain('download.zip');
    expect(await assignment.rows()).toEqual([]);
  });

  test('is not undone by a late retry of an earlier upload', async () => {
    const assignment = await makeAssignment(api);
    const { id } = (await assignment.handIn('a', MISTAKEN).set('Idempotency-Key', 'first')).body;
    await assignment.handIn('a', RIGHT);
    const retry = await assignment.handIn('a', MISTAKEN.toReversed()).set('Idempotency-Key', 'first');
    expect(retry.body).toMatchObject({ id, score: 100 });
    await assignment.handIn('b', MISTAKEN).set('Idempotency-Key', 'first').expect(422);
  });

  test('is never a zero where programs are not run', async () => {
    const assignment = await makeAssignment(api, { seed: 'programs' });
    const { body } = await assignment.handIn('a', PROGRAM);
    expect(body).toMatchObject({ status: 'failed', score: null, error: expect.stringContaining('--run-programs') });
    expect(await gradebookOf(assignment)).toMatchObject([{ score: '', notes: body.error }]);
  });
});

describe('what staff decide', () => {
  const patch = ({ links }, adjustment) => api.patch(`${links.self}?wait=50`).send(adjustment);

  test('outlives a regrade, which reports whose score changed', async () => {
    const assignment = await makeAssignment(api);
    await api.get(assignment.links.regrade).expect(404);
    const [a, b, c, d] = (await assignment.handInClass(downloadOf({ a: RIGHT, b: MISTAKEN, c: MISTAKEN, d: PROGRAM })))
      .body.items;
    await patch(b, { override: { score: 90, comment: '=Argued well' } }).expect(200);
    expect((await patch(d, { override: { score: 0 } })).body).toMatchObject({ score: 0, needsReview: false });

    // Their mistakes cannot touch this check.
    const points =
      'points: {terminations: 100, sizes: 0, faults: 0, replacements: 0, trace: 0, frames: 0, utilization: 0}';
    const replaced = (await api.put(assignment.links.self).send(exampleWith(points))).body;
    expect(replaced.submissions.outdated).toBe(4);
    expect((await assignment.rows()).map(({ score }) => score)).toEqual([a.score, 90, c.score, 0]);

    await api.post(assignment.links.regrade).expect(202);
    const { body } = await api.get(`${assignment.links.regrade}?wait=50`).expect(200);
    expect(body).toMatchObject({
      pending: 0,
      changes: [
        { id: b.id, before: b.score, after: 100, override: 90 },
        { id: c.id, before: c.score, after: 100, override: null },
      ],
    });
    expect((await gradebookOf(assignment))[1]).toMatchObject({
      score: '90',
      computedScore: '100',
      comment: "'=Argued well",
    });
    expect((await api.get(`${b.links.self}?format=text`)).text).toMatch(/Argued well[^]*Score: 90 of 100/);
    expect((await api.get(`${b.links.self}?format=gradescope`)).body.score).toBe(90);
    expect((await api.get(assignment.links.self)).body.submissions.outdated).toBe(0);
    expect((await api.post(`${assignment.links.regrade}?wait=50`)).body.changes).toEqual([]);
    expect((await patch(b, { override: null })).body.score).toBe(100);
  });

  test('keeps its total while the score is the same, unless it is given another', async () => {
    const assignment = await makeAssignment(api);
    const student = (await assignment.handIn('a', RIGHT)).body;
    await patch(student, { override: { score: 70 } });
    await api.put(assignment.links.self).send(exampleWith('points: {trace: 125}'));
    await api.post(student.links.regrade);
    const totalAfter = async (override) => (await patch(student, { override }).expect(200)).body.maxScore;
    expect(await totalAfter({ score: 70, comment: 'More words.' })).toBe(100);
    expect(await totalAfter({ score: 70, maxScore: 90 })).toBe(90);
    expect(await totalAfter({ score: 150 })).toBe(200);
  });

  test('outlives newer files, and is then flagged', async () => {
    const assignment = await makeAssignment(api);
    await patch((await assignment.handIn('a', MISTAKEN)).body, { override: { score: 70 } });
    const { body } = await assignment.handIn('a', RIGHT);
    expect(body).toMatchObject({ score: 70, computedScore: 100, overrideIsOlder: true });
    expect((await gradebookOf(assignment))[0].notes).toContain('Newer files');
  });

  test("a student's own layout settles a review, from a PATCH or from the assignment's file, and stays", async () => {
    const assignment = await makeAssignment(api, { seed: 'layouts', handIn: 'output' });
    const folder = await unzipped(await api.bytes(assignment.links.files));
    const input = Object.fromEntries(Object.entries(folder).map(([name, text]) => [name.split('/').at(-1), text]));
    const { memStat, trace } = printed(runStudentProgram(input));
    const files = [textFile('mem_stat', memStat.toString().replace('Dirty', 'Clean')), { name: 'trace', bytes: trace }];
    const [a] = (await assignment.handInClass(downloadOf({ a: files, b: files, c: files }))).body.items;
    expect(a).toMatchObject({ score: null, needsReview: true });

    const layout = {
      memStat: ['jobId', 'size', 'frames', 'fragmentation', 'length', 'faults', 'clean', 'dirty', 'outcome'],
    };
    expect((await patch(a, { layout }).expect(200)).body).toMatchObject({ score: 100, givenLayout: layout });
    folder['assignment.yaml'] += `\nstudents: ${JSON.stringify({ b: { layout } })}\n`;
    await api.put(assignment.links.self).send(zipOf(folder)).expect(200);
    await api.post(assignment.links.regrade);
    expect((await assignment.rows()).map(({ score }) => score)).toEqual([100, 100, null]);
    expect((await patch(a, { layout: null })).body.score).toBeNull();
  });

  test.each([
    {},
    { override: { score: -1 } },
    { override: { score: '9' } },
    { overide: null },
    { layout: { trace: ['x'] } },
  ])('is refused if it is %j', async (adjustment) => {
    const student = (await (await makeAssignment(api)).handIn('a', RIGHT)).body;
    await patch(student, adjustment).expect(422);
    expect((await api.get(student.links.self)).body).toEqual(student);
  });
});

test("a run grades a student's zip, by the same rules for names", async () => {
  const { links } = (await api.submitParts(exampleFiles())).body;
  const zip = writeZip([...RIGHT, textFile('old/trace', '1 2 3'), textFile('Trace.java', 'class Trace {}')]);
  const { body } = await api.post(links.grades).attach('files', zip, 'ann.zip').expect(201);
  expect(body).toMatchObject({ score: 100, notes: [expect.stringContaining('old/trace')] });
  expect((await api.get(body.links.self)).body).toEqual(body);
  expect((await attached(api.post(links.grades), PROGRAM).expect(422)).body.detail).toContain('Source code');
});
