import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/chromium.js';
import { zipOf } from '../support/archives.js';
import { exampleFiles, root, vector } from '../support/course-data.js';
import { folderWith } from '../support/processes.js';
import { ENDLESS, faultingBundle, ownService, patiently, startService, TINY } from '../support/service.js';

const executablePath = findChromium();
const HTML = '<img src=x onerror="alert(1)">';
const upload = (contents) =>
  Object.entries(contents).map(([name, content]) => ({
    name,
    mimeType: 'text/plain',
    buffer: Buffer.from(content as string),
  }));

// In CI a missing browser is a failure, not a reason to skip.
describe.skipIf(executablePath === undefined && !process.env.CI)('the page', () => {
  let api;
  let browser;
  beforeAll(async () => {
    [api, browser] = await Promise.all([startService(), chromium.launch({ executablePath, args: ['--disable-quic'] })]);
  });
  afterAll(() => Promise.all([browser?.close(), api?.stop()]));

  /** Whatever the test does, the page must not throw, run injected script or load anything from elsewhere. */
  async function open(address, service = api, options = {}) {
    const page = await browser.newPage({ locale: 'en-US', ...options });
    const mishaps = [];
    page.on('pageerror', (error) => mishaps.push(error.message));
    page.on('console', (message) => message.text().includes('Content Security Policy') && mishaps.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^(blob|data):/.test(request.url()) || request.url().startsWith(service.url) || mishaps.push(request.url()),
    );
    onTestFinished(async () => {
      const injected = await page.locator('img[src="x"]').count();
      await page.close();
      expect([mishaps, injected]).toEqual([[], 0]);
    });
    await page.goto(service.url + address);
    return page;
  }

  const expectText = (locator, text) => expect.poll(() => locator.innerText(), patiently).toContain(text);
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const rowsOf = async (page, name) =>
    (await page.getByRole('table', { name }).locator('tbody tr').allInnerTexts()).map((row) =>
      row.trim().split(/\s*\t\s*/),
    );
  async function downloaded(page, name) {
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, `Download ${name}`)]);
    return readFileSync(await download.path(), 'utf8');
  }

  test('the example runs from an empty start, with charts, a sortable table and both downloads', async () => {
    const own = await ownService();
    const page = await open('/', own);
    await expectText(page.locator('main'), 'No runs yet');
    await press(page, 'Try the example');
    await expect.poll(() => rowsOf(page, 'Jobs'), patiently).toHaveLength(16);
    await expect.poll(() => page.locator('.chart canvas').count(), patiently).toBe(2);

    const [run] = await own.allItems('/v1/runs');
    const faults = (await own.allItems(run.links.jobs)).map((job) => job.pageFaults);
    await press(page, 'Faults');
    await page.getByRole('button', { name: 'Faults' }).click();
    await expect
      .poll(async () => (await rowsOf(page, 'Jobs')).map((cells) => Number(cells[7])))
      .toEqual(faults.toSorted((a, b) => b - a));
    expect(await downloaded(page, 'mem_stat')).toBe((await own.get(run.links.memStat)).text);
    expect(await downloaded(page, 'trace')).toBe((await own.get(run.links.trace)).text);

    await Promise.all([
      page.waitForResponse(new RegExp(`timeline\\?from=0&to=${Math.round(run.summary.clock / 4)}&`)),
      press(page, 'Zoom in'),
    ]);
    page.once('dialog', (dialog) => dialog.accept());
    await press(page, 'Delete');
    await expectText(page.locator('main'), 'No runs yet');
  });

  test('a folder runs with the settings in the form, and can be run again with others', async () => {
    const { files, expected } = vector('policy-fifo');
    const page = await open('/');
    await page.getByLabel('Choose a folder').setInputFiles(folderWith(files));
    expect(await page.getByLabel('frames', { exact: true }).getAttribute('placeholder')).toBe('128 (default)');
    await page.getByLabel('frames', { exact: true }).fill('48');
    await page.getByLabel('policy').selectOption('fifo');
    await press(page, 'Run');
    await expectText(page.locator('.tiles'), `Clock\n${expected.summary.clock.toLocaleString('en-US')}`);

    await page.getByRole('link', { name: 'Change settings' }).click();
    await page.getByLabel('policy').selectOption('opt');
    await press(page, 'Run');
    await expectText(
      page.locator('.tiles'),
      `Clock\n${vector('policy-opt').expected.summary.clock.toLocaleString('en-US')}`,
    );
  });

  test('errors show by file and line, and HTML in a file name or a label stays text', async () => {
    const page = await open('/');
    const name = '<img src=x onerror=alert(1)>';
    const arrivals = `1 300 "${name}"\n`;
    await page.getByLabel('Choose files').setInputFiles(upload({ arrivals, [name]: 'p0\n?' }));
    await page.getByLabel('Label').fill(HTML);
    await press(page, 'Run');
    await expectText(page.getByRole('alert'), `${name}, line 2: "?" is not a reference`);

    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], 'input.zip'));
        return transfer;
      },
      Array.from(zipOf({ arrivals, [name]: 'p0' })),
    );
    await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
    await expectText(page.locator('.drop'), 'input.zip');
    await press(page, 'Run');
    await expectText(page.locator('h1'), HTML);
    await expectText(page.getByRole('table', { name: 'Jobs' }), name);
    await page.getByRole('link', { name: 'New run' }).click();
    await expectText(page.locator('.runs'), HTML);
  });

  test('the keyboard steps through faults, and a link opens the same step', async () => {
    const { id } = (await api.submit(vector('worked-example').files)).body;
    const page = await open(`/#/runs/${id}/faults`);
    await expectText(page.locator('.sentence'), 'page 0 takes frame 0');
    await page.keyboard.press('End');
    await page.keyboard.press('ArrowLeft');
    await expectText(page.locator('.sentence'), 'page 1 takes frame 2');
    await page.keyboard.press('ArrowRight');
    await page.waitForURL(/faults\/4$/);

    const linked = await open(page.url().slice(api.url.length));
    await expectText(linked.locator('.sentence'), 'Page 1 goes because');
    expect(await rowsOf(linked, 'Page table')).toEqual([
      ['0', '1', '1', '1', '1', '0'],
      ['1', '1', '1', '1', '0', '2', 'victim'],
      ['2', '1', '0', '–', '–', '–', 'wanted'],
    ]);
    expect([await linked.locator('.frames li').count(), await linked.locator('.target').getAttribute('title')]).toEqual(
      [128, 'Frame 2: job 1, page 2'],
    );
  });

  test('a run of a million trace rows is read in small windows', async () => {
    const { id } = (await api.submit(faultingBundle(1000), {}, '')).body;
    const page = await open(`/#/runs/${id}/faults/999998`);
    const sizes = [];
    page.on('response', (response) => sizes.push(Number(response.headers()['content-length'])));
    await expectText(page.locator('[aria-live]'), 'faults on w1, its reference 1,000');
    await page.getByLabel('Scrub through the faults').fill('1');
    await expectText(page.locator('.sentence'), 'Job 1 held 0');
    expect(Math.max(...sizes)).toBeLessThan(200_000);
  });

  test('a run shows its progress and can be cancelled, and an unknown one says so', async () => {
    const page = await open(`/#/runs/${(await api.submit(ENDLESS, {}, '')).body.id}`);
    await expectText(page.locator('main'), 'Simulating');
    await press(page, 'Cancel');
    await expectText(page.locator('main'), 'This run was cancelled');
    await expectText((await open('/#/runs/nope')).getByRole('alert'), 'There is no run with this id');
  });

  test("policies are compared, and Belady's anomaly is flagged", async () => {
    const belady = { arrivals: '1 256 b\n2 2048 a', a: 'p1 p2 p3 p4 p1 p2 p5 p1 p2 p3 p4 p5', b: '' };
    const page = await open(`/#/runs/${(await api.submit(belady, { config: { framesPerJob: 3 } })).body.id}/policies`);
    await page.getByRole('combobox', { name: 'Job' }).selectOption('2');
    await expectText(page.locator('.notice'), 'fifo with 4 frames');
    expect(await rowsOf(page, 'Page faults')).toContainEqual(['fifo', '9', 'opt + 2']);
  });

  test("a student's files get a grade, with the wrong row beside the right one", async () => {
    const page = await open(`/#/runs/${(await api.submitParts(exampleFiles())).body.id}/grade`);
    const choose = (files) => page.getByLabel('Choose files').setInputFiles(files);
    await choose(['mem_stat', 'trace'].map((file) => join(root, 'examples', 'submissions', 'mistaken', file)));
    await expectText(page.locator('main'), 'read-sets-modified');
    // That student's victims are dirty after a mere read.
    expect((await rowsOf(page, 'First wrong rows'))[0].slice(3)).toEqual([
      expect.stringContaining(', modified)'),
      expect.stringContaining(', not modified)'),
    ]);

    await choose(upload({ mem_stat: '', trace: `1 2 3 4 ${HTML}` }));
    await expectText(page.getByRole('alert'), HTML);
  });

  test('a server with a token asks for it, and then everything works', async () => {
    const own = await ownService({ token: 's3cret' });
    const { id } = (await own.submit(TINY).set('Authorization', 'Bearer s3cret')).body;
    const page = await open(`/#/runs/${id}`, own);
    await page.getByLabel('Token').fill('wrong');
    await press(page, 'Continue');
    await expectText(page.getByRole('alert'), 'not accepted');
    await page.getByLabel('Token').fill('s3cret');
    await press(page, 'Continue');
    expect(await downloaded(page, 'mem_stat')).toContain('normal termination');
  });

  test("the theme follows the system's until it is changed", async () => {
    const page = await open('/', api, { colorScheme: 'dark' });
    const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
    await expect.poll(scheme).toBe('dark');
    await press(page, 'Light theme');
    await page.reload();
    await expect.poll(scheme).toBe('light');
  });

  test('/docs lists the routes with nothing from elsewhere', async () => {
    await expectText((await open('/docs')).locator('body'), 'Submit a bundle');
  });
});
