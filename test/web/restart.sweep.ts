// The page's retries, which have to be waited out in real time.

import { describe, expect, onTestFinished, test } from 'vitest';
import { expectText, lacksBrowser, launchBrowser, openPage } from '../support/browser.js';
import { vector } from '../support/course-data.js';
import { startServer } from '../support/processes.js';
import { scratchFolder } from '../support/service.js';

describe.skipIf(lacksBrowser)('the page', () => {
  test('after the server restarts, the step-through and Compare come back by themselves', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const dataDir = scratchFolder();
    const server = await startServer(dataDir);
    const { id } = (await server.submit(vector('worked-example').files)).body;
    const open = () => openPage(browser, server, `/#/runs/${id}`);
    const pages = [await open(), await open()];
    for (const page of pages) await page.getByRole('table', { name: 'Jobs' }).waitFor();
    await server.stop('SIGTERM');
    await pages[0].getByRole('link', { name: 'Step through faults' }).click();
    await pages[1].getByRole('link', { name: 'Compare policies' }).click();
    for (const page of pages) await expectText(page.getByRole('alert'), 'Try again');

    await startServer(dataDir, { args: ['--port', new URL(server.url).port] });
    await expectText(pages[0].locator('.sentence'), 'page 0 takes frame 0');
    await expectText(pages[1].locator('main'), 'the optimum');
    for (const page of pages) expect(await page.getByRole('alert').count()).toBe(0);
  });
});
