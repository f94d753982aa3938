import { describe, expect, onTestFinished, test } from 'vitest';
import { checkWork } from '../../src/assignment/check-work.js';
import { MISTAKEN, makeAssignment, RIGHT } from '../support/assignments.js';
import {
  expectAccessible,
  expectText,
  expectToFit,
  lacksBrowser,
  launchBrowser,
  openPage,
  PHONE,
} from '../support/browser.js';
import { redisServer } from '../support/redis.js';
import { ownService } from '../support/service.js';
import { standInWorker } from '../support/stand-in-worker.js';
import { hasTools } from '../support/tools.js';

describe.skipIf(lacksBrowser || !hasTools('redis-server'))('the page, with Redis', () => {
  test('says that there is no worker, and follows a practice check through a reload once one comes', {
    tags: 'slow',
  }, async () => {
    const [redis, browser] = await Promise.all([redisServer(), launchBrowser()]);
    onTestFinished(() => Promise.all([redis.stop(), browser.close()]).then(() => {}));
    const api = await ownService({ workers: 1, remote: { address: redis.address, hasToken: false } });
    const assignment = await makeAssignment(api);
    await assignment.handIn('a', RIGHT, '');

    const student = await openPage(browser, api, `/#/practice/${assignment.practiceKey}`, PHONE);
    const files = MISTAKEN.map(({ name, bytes }) => ({ name, mimeType: '', buffer: Buffer.from(bytes) }));
    await student.getByLabel('Choose files').setInputFiles(files);
    await expectText(student.locator('main'), 'number 1 in the queue');
    await student.reload();
    await expectText(student.locator('main'), 'no worker is connected');

    const staff = await openPage(browser, api, '/#/assignments', PHONE);
    await expectText(staff.locator('main'), 'no worker is connected');
    await expectText(staff.locator('main'), '1 submission waiting');
    await expectText(staff.locator('main'), '1 practice check waiting');

    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    const check = (job, { onProgress }) => {
      onProgress(0);
      return finished.then(() => checkWork(job.assignment, job.work, null));
    };
    const worker = await standInWorker(redis.address, check, { slots: 2, languages: ['Java'] });
    onTestFinished(() => worker.stop());
    await expectText(student.locator('main'), '0 of 1 case done');
    await staff.getByText('1 worker').click();
    await expectText(staff.locator('main'), 'Java (stand-in 1.0)');
    for (const page of [student, staff]) {
      await expectAccessible(page);
      await expectToFit(page);
    }
    finish();
    await expectText(student.locator('main'), 'read-sets-modified');
    expect(await assignment.rows()).toMatchObject([{ score: 100 }]);
  });
});
