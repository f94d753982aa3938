import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { zipOf } from '../support/archives.js';
import {
  expectAccessible,
  expectText,
  expectToFit,
  lacksBrowser,
  launchBrowser,
  openPage,
  PHONE,
  press,
  rowsOf,
} from '../support/browser.js';
import { exampleFiles, root, vector } from '../support/course-data.js';
import { folderWith } from '../support/processes.js';
import { ENDLESS, faultingBundle, ownService, patiently, startService, TINY } from '../support/service.js';

const HTML = '<img src=x onerror="alert(1)">';
const upload = (contents) =>
  Object.entries(contents).map(([name, content]) => ({
    name,
    mimeType: 'text/plain',
    buffer: Buffer.from(content as string),
  }));

describe.skipIf(lacksBrowser)('the page', () => {
  let api;
  let browser;
  beforeAll(async () => {
    [api, browser] = await Promise.all([startService(), launchBrowser()]);
  });
  afterAll(() => Promise.all([browser?.close(), api?.stop()]));

  const open = (address, service = api, options = {}) => openPage(browser, service, address, options);
  async function downloaded(page, name) {
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, `Download ${name}`)]);
    return readFileSync(await download.path(), 'utf8');
  }

  test('the example runs from an empty start, with charts, a sortable table and both downloads', async () => {
    const own = await ownService({ workers: 1 });
    const page = await open('/', own);
    await expectText(page.locator('main'), 'No runs yet');
    await press(page, 'Try the example');
    await expect.poll(() => rowsOf(page, 'Jobs'), patiently).toHaveLength(16);
    await expect.poll(() => page.locator('.chart canvas').count(), patiently).toBe(3);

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

  test('a folder runs with the settings in the form, and can be run again with others', { tags: 'slow' }, async () => {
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

  test('the keyboard steps through faults, and a link opens the same step', { tags: 'slow' }, async () => {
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

  test("the step-through follows one job, and a link opens a job's fault by its reference", async () => {
    const { files, expected } = vector('defaults');
    const { id } = (await api.submit(files)).body;
    const { jobId } = expected.jobs.toSorted((a, b) => b.pageFaults - a.pageFaults)[0];
    const rows = expected.trace.filter((row) => row.jobId === jobId);
    const expectRow = (page, { time, reference }) =>
      expect
        .poll(async () => (await page.locator('[aria-live]').innerText()).replaceAll(',', ''), patiently)
        .toMatch(new RegExp(`time ${time} job ${jobId} faults on \\w+ its reference ${reference}\\.`));

    const page = await open(`/#/runs/${id}/faults/${rows[2].seq}`);
    await expectRow(page, rows[2]);
    await page.getByLabel('Faults of').selectOption(String(jobId));
    await expectText(page.locator('main'), `of ${rows.length}\n`);
    await press(page, 'Next →');
    await expectRow(page, rows[3]);
    await expect.poll(() => page.url()).toMatch(new RegExp(`faults/4\\?job=${jobId}$`));
    await page.getByLabel('Faults of').selectOption('');
    await expect.poll(() => page.url()).toMatch(new RegExp(`faults/${rows[3].seq}$`));

    const visit = (query) => page.goto(`${api.url}/#/runs/${id}/faults?${query}`);
    await visit(`job=${jobId}&reference=${rows[5].reference}`);
    await expectRow(page, rows[5]);
    await visit(`job=${jobId}&reference=999999`);
    await expectRow(page, rows.at(-1));
    await expectText(page.locator('main'), 'It has no fault at reference 999,999');
    await visit('job=4040&reference=1');
    await expectText(page.locator('main'), 'This run loaded no page for job 4040');
  });

  test('the title follows the view, and the focus is never dropped', async () => {
    const page = await open('/');
    const focused = () =>
      page.evaluate(() => `${document.activeElement.tagName} ${document.activeElement.textContent}`);
    await expect.poll(() => page.title()).toBe('New run · pagelab');
    await page.getByLabel('Choose files').setInputFiles(upload({ arrivals: '?' }));
    await press(page, 'Run');
    await page.getByRole('alert').waitFor();
    expect(await focused()).toBe('BUTTON Run');

    await page.getByLabel('Choose files').setInputFiles(upload(TINY));
    await page.getByLabel('Label').fill('Tiny');
    await press(page, 'Run');
    await expect.poll(() => page.title(), patiently).toBe('Overview · Tiny · pagelab');
    expect(await focused()).toBe('H1 Tiny');
    await page.getByRole('link', { name: 'Step through faults' }).click();
    await press(page, 'Next →');
    await expectText(page.locator('.sentence'), 'Page 0 goes');
    expect([await page.title(), await focused()]).toEqual(['Step through faults · Tiny · pagelab', 'BUTTON Next →']);
  });

  test('at 390 px every view fits and passes axe, bars keep their length, and frames hold their labels', {
    tags: 'slow',
  }, async () => {
    const { id } = (await api.submitParts(exampleFiles())).body;
    const page = await open('/', api, PHONE);
    const check = async (address, landmark) => {
      await page.goto(api.url + address);
      await page.locator(landmark).first().waitFor();
      await expectAccessible(page);
      await expectToFit(page);
    };
    const overflowing = (selector) =>
      page.locator(selector).evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);

    await check('/#/', '.runs a');
    await check(`/#/runs/${id}`, '.chart canvas');
    await check(`/#/runs/${id}/grade`, '.drop');
    await check(`/#/runs/${id}/policies`, '.bars');
    expect((await page.locator('.track').first().boundingBox()).width).toBeGreaterThan(90);
    await check(`/#/runs/${id}/faults/500`, '.frames');
    expect([await overflowing('.frames small'), await overflowing('.scroll')]).toEqual([0, 0]);
    expect((await page.locator('.frames small').first().boundingBox()).height).toBeGreaterThan(10);
    for (const width of [768, 1100, 1200, 1440]) {
      await page.setViewportSize({ width, height: 800 });
      expect(await overflowing('.scroll'), `at ${width} px`).toBe(0);
    }
  });

  test('a run of a hundred thousand trace rows is read in small windows', { tags: 'slow' }, async () => {
    const { id } = (await api.submit(faultingBundle(100), {}, '')).body;
    const page = await open(`/#/runs/${id}/faults/99998`);
    const sizes = [];
    const measure = (response) => sizes.push(response.body().then(({ length }) => length));
    page.on('response', measure);
    await expectText(page.locator('[aria-live]'), 'faults on w1, its reference 1,000');
    await page.getByLabel('Scrub through the faults').fill('1');
    await expectText(page.locator('.sentence'), 'Job 1 held 0');
    page.off('response', measure);
    expect(Math.max(...(await Promise.all(sizes)))).toBeLessThan(200_000);
  });

  test('a run shows its progress and can be cancelled, and an unknown one says so', { tags: 'slow' }, async () => {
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
    // That student's page 1 is dirty after a mere read, so it is spared.
    expect((await rowsOf(page, 'First wrong rows')).map((cells) => cells.slice(3, 5))).toContainEqual([
      'page 8 replaces page 5 (referenced, not modified)',
      'page 8 replaces page 1 (referenced, not modified)',
    ]);

    await choose(upload({ mem_stat: '', trace: `1 2 3 4 ${HTML}` }));
    await expectText(page.getByRole('alert'), 'Needs review');
  });

  test('a server with a token asks for it, and then everything works', { tags: 'slow' }, async () => {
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

  test('/docs lists the routes with nothing from elsewhere', { tags: 'slow' }, async () => {
    await expectText((await open('/docs')).locator('body'), 'Submit a bundle');
  });
});
