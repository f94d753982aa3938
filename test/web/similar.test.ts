import { expect, onTestFinished, test } from 'vitest';
import { downloadOf, makeAssignment, PROGRAM, RIGHT, textFile } from '../support/assignments.js';
import {
  expectAccessible,
  expectText,
  expectToFit,
  lacksBrowser,
  launchBrowser,
  openPage,
  PHONE,
  press,
} from '../support/browser.js';
import { disguised } from '../support/disguise.js';
import { ownService, patiently } from '../support/service.js';

const HTML = '<img src=x onerror=alert(1)>';

test.skipIf(lacksBrowser)(
  "the page shows a pair's matching code side by side, and takes earlier solutions",
  { tags: 'slow' },
  async () => {
    const [api, browser] = await Promise.all([ownService(), launchBrowser()]);
    onTestFinished(() => browser.close());
    const assignment = await makeAssignment(api);
    const copy = [textFile('copy.py', disguised(PROGRAM)[0].bytes.toString().replaceAll('My own work', HTML))];
    await assignment.handInClass(downloadOf({ Ann: [...RIGHT, ...PROGRAM], [HTML]: copy })).expect(201);

    const page = await openPage(browser, api, `/#/assignments/${assignment.id}`);
    await page.getByRole('link', { name: '1 pair of programs' }).click();
    await page.getByRole('link', { name: 'Side by side' }).click();
    const halves = page.locator('.passage').first().locator('figure');
    await expectText(halves.first(), `# ${HTML}`);
    await expectText(halves.last(), 'phase2.py, lines');
    const [left, right] = [await halves.first().boundingBox(), await halves.last().boundingBox()];
    expect([right.y, right.x > left.x + left.width]).toEqual([left.y, true]);
    await expectAccessible(page);
    await page.setViewportSize(PHONE.viewport);
    await expectToFit(page);

    await page.getByRole('link', { name: 'All pairs' }).click();
    await page.getByLabel('Choose files').setInputFiles({ name: 'public.py', mimeType: '', buffer: PROGRAM[0].bytes });
    const pairs = page.getByRole('list', { name: 'Similar pairs' }).getByRole('listitem');
    await expect.poll(() => pairs.count(), patiently).toBe(3);
    await page.getByText('Comparing with 1 solution').click();
    await expectAccessible(page);
    await expectToFit(page);
    await press(page, 'Remove public');
    await expect.poll(() => pairs.count(), patiently).toBe(1);
  },
);
