// The rules of a class, as both the command and the service must follow them.

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MISTAKEN, RIGHT, textFile } from '../support/assignments.js';
import { commandDriver, serviceDriver } from '../support/class-drivers.js';
import { startService } from '../support/service.js';

let api;
beforeAll(async () => {
  api = await startService();
});
afterAll(() => api.stop());

/** Each student's files, with their prefix before each name. */
const download = (students) =>
  Object.entries<typeof RIGHT>(students).flatMap(([prefix, files]) =>
    files.map(({ name, bytes }) => ({ name: `${prefix}${name}`, bytes })),
  );
const column = (rows, title) => Object.fromEntries(rows.map((row) => [row.student, row[title]]));
/** The usual points, less the 10 for frames and the 10 for utilization. */
const OUT_OF_80 = 'points: { frames: 0, utilization: 0 }';

describe.each([
  ['the command', commandDriver],
  ['the service', () => serviceDriver(api)],
])('%s', (_name, open) => {
  test('takes a number that several students share for no id', async () => {
    const course = await open();
    await course.send(download({ bbb_4323_: RIGHT, ccc_4323_: RIGHT }));
    await course.override('bbb', { score: 50 });
    await course.send(download({ aaa_4323_: RIGHT, bbb_4323_: RIGHT, ccc_4323_: RIGHT }));
    expect((await course.gradebook()).map(({ student, id, score }) => [student, id, score])).toEqual([
      ['aaa', '', '100'],
      ['bbb', '', '50'],
      ['ccc', '', '100'],
    ]);

    await course.send(download({ aaa_4323_: RIGHT, bbb_4323_: RIGHT, bbb_5000_: RIGHT, ccc_4323_: RIGHT }));
    expect((await course.gradebook()).slice(1, 3)).toMatchObject([
      { student: 'bbb', id: '4323', score: '50' },
      { student: 'bbb', id: '5000', score: '100' },
    ]);
  });

  test('still takes it for no id when a later download has one of them, so the next to use it is someone else', {
    tags: 'slow',
  }, async () => {
    const course = await open();
    await course.send(download({ bbb_2024_2_: RIGHT, ccc_2024_2_: RIGHT }));
    await course.override('ccc', { score: 50 });
    await course.send(download({ ccc_2024_2_: RIGHT }));
    await course.send(download({ aaa_2024_2_: RIGHT }));
    expect((await course.gradebook())[0]).toMatchObject({ student: 'aaa', id: '', score: '100' });
  });

  test('keeps an override with its student when someone else turns up under their number', {
    tags: 'slow',
  }, async () => {
    const course = await open();
    await course.send(download({ bbb_4323_: RIGHT }));
    await course.override('4323', { score: 50 });
    await course.send(download({ aaa_4323_: RIGHT }));
    expect(column(await course.gradebook(), 'score').aaa).toBe('100');
    await course.send(download({ aaa_4323_: RIGHT, bbb_4323_: RIGHT }));
    expect(column(await course.gradebook(), 'score')).toEqual({ aaa: '100', bbb: '50' });
  });

  test("follows a site's id through a change of name, past a new namesake, and says that the work is newer", {
    tags: 'slow',
  }, async () => {
    const course = await open();
    await course.send(download({ leeann_1001_9_: MISTAKEN }));
    await course.override('leeann', { score: 70 });
    await course.send(download({ roeann_1001_9_: RIGHT, leeann_1002_9_: RIGHT }));
    expect(await course.gradebook()).toMatchObject([
      { student: 'leeann', id: '1002', score: '100', notes: '' },
      { student: 'roeann', score: '70', computedScore: '100', notes: expect.stringContaining('Newer files') },
    ]);
  });

  test('gives an override in every format that has a total, even for work that cannot be graded', async () => {
    const course = await open();
    await course.send(download({ 'ann/': MISTAKEN, 'Con/': [textFile('work.rar', 'Rar!')] }));
    await course.override('ann', { score: 95, comment: 'Well argued.' });
    await course.override('Con', { score: 95 });
    const totals = {
      gradescope: (text) => JSON.parse(text).score,
      json: (text) => JSON.parse(text).score,
      prairielearn: (text) => 100 * JSON.parse(text).score,
      autolab: (text) =>
        Object.values<number>(JSON.parse(text.trim().split('\n').at(-1)).scores).reduce((sum, part) => sum + part),
      junit: (text) => Number(/name="score" value="(.*?)"/.exec(text)[1]),
      text: (text) => Number(/^The course staff set your score to (\S+) of 100/.exec(text)[1]),
      html: (text) => Number(/set your score to (\S+) of 100/.exec(text)[1]),
    };
    for (const [format, totalIn] of Object.entries(totals)) {
      const files = await course.feedback(format);
      expect(Object.keys(files).map((name) => name.split('.')[0])).toEqual(['Con_', 'ann']);
      expect(Object.values(files).map(totalIn), format).toEqual([expect.closeTo(95), expect.closeTo(95)]);
    }
    expect(await course.summary()).toMatchObject({ scored: 2, overridden: 2, review: [], scores: { mean: 95 } });
  });

  test('keeps each score with the total that it was given under', async () => {
    const course = await open();
    await course.send(download({ ann_1_9_: MISTAKEN, bo_2_9_: RIGHT, cy_3_9_: RIGHT }));
    await course.override('ann', { score: 71.68 });
    await course.regradeWith(OUT_OF_80);
    await course.gradebook();
    await course.override('bo', { score: 60 });
    expect(await course.gradebook()).toMatchObject([
      { score: '71.68', maxScore: '100', notes: expect.stringContaining('out of 100') },
      { score: '60', maxScore: '80', notes: '' },
      { score: '80', maxScore: '80' },
    ]);
    // 71.68 of 100 is 57.344 of 80. Canvas's first row holds the points possible.
    const scores = (await course.gradebook('canvas')).map((row) => row['Demand paging']);
    expect(scores).toEqual(['80', '57.34', '60', '80']);
    expect(await course.summary()).toMatchObject({ maxScore: 80, scores: { min: 57.34 } });
    expect((await course.feedback('text'))['ann.txt']).toContain('71.68 of 100');
  });
});
