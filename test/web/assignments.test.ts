import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { exampleWith, MISTAKEN, makeAssignment, RIGHT, textFile, unzipped } from '../support/assignments.js';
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
import { CLASS, expectEveryViewUsable, gradedClass, HTML } from '../support/class-pages.js';
import { exampleFiles } from '../support/course-data.js';
import { clientOf, ownService, patiently, startService } from '../support/service.js';

const chosen = (files) => files.map(({ name, bytes }) => ({ name, mimeType: '', buffer: Buffer.from(bytes) }));
const choose = (place, files) => place.getByLabel('Choose files').setInputFiles(chosen(files));
const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();
const expectMain = (page, text) => expectText(page.locator('main'), text);
const expectStudents = (page, names) =>
  expect
    .poll(() => page.getByRole('table', { name: 'Students' }).getByRole('link').allInnerTexts(), patiently)
    .toEqual(names);

async function saved(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return readFileSync(await download.path());
}

describe.skipIf(lacksBrowser)('assignments on the page', () => {
  let api;
  let browser;
  beforeAll(async () => {
    [api, browser] = await Promise.all([startService(), launchBrowser()]);
  });
  afterAll(() => Promise.all([browser.close(), api.stop()]));

  test('from a new assignment and a download, through a review and a regrade, to the gradebook', async () => {
    const page = await openPage(browser, api, '/');
    await follow(page, 'Assignments');
    await page.getByLabel('Title').fill('Project 2');
    await page.getByLabel('Their two output files').check();
    await page.getByText('Seed, or your own input').click();
    await choose(page.locator('form'), exampleFiles());
    await press(page, 'Make it');
    await expectMain(page, "Drop your course site's download");

    await choose(page, [{ name: 'class.zip', bytes: CLASS }]);
    await expectMain(page, 'Found 5 students');
    await expect
      .poll(() => page.locator('.tiles').innerText(), patiently)
      .toMatch(/With a score\s+3[^]*Need review\s+2/);
    expect(await page.getByRole('img', { name: 'Students by score' }).getAttribute('aria-label')).toContain(
      '1 from 90 to 100',
    );
    await expectMain(page, 'An r sets the modified bit');

    await follow(page, 'List them');
    await expectStudents(page, [HTML, 'Cy']);
    await follow(page, 'Cy');
    await press(page, 'Accept 100');
    await expectMain(page, 'is settled');
    await follow(page, 'Next to review');
    await expectMain(page, 'Source code');
    await page.getByLabel('Score').fill('12.5');
    await page.getByLabel('Comment for the student').fill(HTML);
    await press(page, 'Save override');
    await expectMain(page, '12.5 of 100');
    await page.reload();
    expect(await page.getByLabel('Comment for the student').inputValue()).toBe(HTML);

    await page.getByRole('link', { name: 'Project 2' }).click();
    await follow(page, 'Cases and files');
    await choose(page, [{ name: 'edited.zip', bytes: exampleWith('points: {trace: 125}') }]);
    await expectMain(page, 'has changed since 5 students were graded');
    await press(page, 'Regrade everyone');
    await follow(page, 'Class');
    await page.getByText(/changed 3 scores\.$/).click();
    expect(await rowsOf(page, 'Changed scores')).toContainEqual(['Ann', '100', '200', '–']);

    await follow(page, 'Export');
    const gradebook = (await saved(page, () => press(page, 'Full gradebook'))).toString();
    expect(gradebook).toMatch(/^\uFEFFstudent,[^]*,false,12\.5,[^]*\nAnn,true,200,[^]*\nCy,true,100,[^]*\nZoë,/);
    const exported = textFile('export.csv', 'Student,ID,Section,Lab (7)\nPoints Possible,,,10\nAnn,1,S,\n');
    expect((await saved(page, () => choose(page, [exported]))).toString()).toContain('Ann,1,S,10');
    await expectMain(page, 'have no row');
    expect(await unzipped(await saved(page, () => press(page, 'Download all feedback')))).toHaveProperty(['Bob.html']);
  }, 180_000);

  test('a filter, a student and a line each have an address, which survives a reload and Back', {
    tags: 'slow',
  }, async () => {
    const { assignment } = await gradedClass(api);
    const page = await openPage(browser, api, `/#/assignments/${assignment.id}`);
    await page.getByRole('link', { name: '2 students' }).first().click();
    await expectStudents(page, ['Bob', 'Zoë']);
    await page.getByLabel('Find a student').fill('zoe');
    await expect.poll(() => page.url(), patiently).toContain('find=zoe');
    await page.reload();
    await expectStudents(page, ['Zoë']);

    await page.getByRole('table', { name: 'Students' }).getByRole('link').click();
    const link = page.getByRole('link', { name: /^Show line/ }).last();
    const line = Number(await link.innerText());
    await link.click();
    await page.reload();
    const current = page.locator('.lines [aria-current]');
    expect(await current.textContent()).toBe(MISTAKEN[1].bytes.toString().split('\n')[line - 1]);
    expect(await page.title()).toContain('Zoë');
    await page.goBack();
    await page.goBack();
    await expectStudents(page, ['Zoë']);
  });

  test("staff read a student's source inside their archive, and grade that student again", async () => {
    const assignment = await makeAssignment(api);
    const source = [textFile('src/Main.java', `// ${HTML}`), textFile('src/Pager.java', 'class Pager {}')];
    const work = [{ name: 'work.zip', bytes: writeZip([...RIGHT, ...source]) }];
    const { id } = (await assignment.handIn('Di', work)).body;
    await api.put(assignment.links.self).send(exampleWith('points: {trace: 125}'));
    const page = await openPage(browser, api, `/#/submissions/${id}`);
    await follow(page, 'Read their source');
    await expectMain(page, `// ${HTML}`);
    await page.getByLabel('File', { exact: true }).selectOption('work.zip/src/Pager.java');
    await expect.poll(() => page.url(), patiently).toContain('Pager.java');
    await page.reload();
    await expectMain(page, 'class Pager {}');
    await press(page, 'Grade again');
    await expectMain(page, '200 of 200 in the gradebook');
  });

  test("one student's files are added by name, given a layout, and deleted", { tags: 'slow' }, async () => {
    const page = await openPage(browser, api, `/#/assignments/${(await makeAssignment(api)).id}`);
    await page.getByLabel('Just one student').check();
    await choose(page, RIGHT);
    await expectText(page.getByRole('alert'), 'name or id');
    await page.getByLabel("The student's name or id").fill('Di');
    await choose(page, RIGHT);
    await page.getByRole('status').getByRole('link', { name: 'Di' }).click();
    await expectMain(page, '100 of 100 in the gradebook');

    await page.getByText('Say how to read their work').click();
    await page.getByLabel('A row of their trace').fill('jobId, plced');
    await press(page, 'Save and grade again');
    await expectText(page.getByRole('alert'), 'plced');
    await page.getByLabel('A row of their trace').fill('jobId, placed, replaced, frame, referenced, modified');
    await press(page, 'Save and grade again');
    await expectMain(page, 'their work (set)');

    page.once('dialog', (dialog) => dialog.accept());
    await press(page, 'Delete');
    await expectMain(page, "Drop your course site's download");
    expect(await page.getByRole('table').count()).toBe(0);
  });

  test('the project text follows the numbers and points as they are typed, and is the one that is stored', {
    tags: 'slow',
  }, async () => {
    const page = await openPage(browser, api, '/#/assignments');
    const preview = page.getByRole('region', { name: 'The project text' });
    await expectText(preview, '128 frames of 256 bytes');
    expect(await page.getByLabel('Their program').isChecked()).toBe(true);
    await page.getByLabel('frames', { exact: true }).fill('none');
    await expectText(preview.getByRole('alert'), 'whole number');
    await page.getByLabel('frames', { exact: true }).fill('96');
    await page.getByLabel('policy').selectOption('clock');
    await page.getByLabel('scheduler', { exact: true }).fill('35');
    await expectText(preview, 'Total\t\t\t\t125');
    await expectText(preview, '96 frames of 256 bytes');
    await press(page, 'Make it');
    await expectMain(page, 'Takes programs · 125 points');
    const [{ links }] = (await api.get('/v1/assignments')).body.items;
    expect((await unzipped(await api.bytes(links.kit)))['HANDOUT.md']).toContain('Clock (second chance)');
  });

  test('a student practises by the link alone, on a server with a token', { tags: 'slow' }, async () => {
    const own = await ownService({ token: 's3cret' });
    const staff = clientOf(own.url, 's3cret');
    const form = exampleFiles().reduce(
      (request, { name, bytes }) => request.attach('files', bytes, name),
      staff.post('/v1/assignments').field({ seed: 's', handIn: 'output' }),
    );
    const { practiceKey, links } = (await form).body;
    const page = await openPage(browser, own, `/#/practice/${practiceKey}`, PHONE);
    await expectMain(page, 'What to hand in');
    const kit = await unzipped(await saved(page, () => page.getByRole('button', { name: 'Download the kit' }).click()));
    expect(Object.keys(kit).filter((name) => name.startsWith('cases/whole-run/'))).toHaveLength(17);
    expect(String(await saved(page, () => press(page, 'Save to print')))).toBe(kit['HANDOUT.html']);
    await choose(page, MISTAKEN);
    await expectMain(page, 'read-sets-modified');
    await page.reload();
    await expectMain(page, 'read-sets-modified');
    await expectAccessible(page);
    await expectToFit(page);

    await staff.post(links.practiceKey).expect(200);
    await page.reload();
    await expectText(page.getByRole('alert'), 'practice key');
    expect(await page.getByLabel('Token').count()).toBe(0);
  });

  // assignments.sweep.ts has a desktop in the light.
  test('every view is accessible and fits a phone in the dark', { tags: 'slow' }, () =>
    expectEveryViewUsable(browser, api, { ...PHONE, colorScheme: 'dark' }),
  );

  test("a run's Grade tab takes a zip, keeps the grade through a reload and Back, and links a wrong row to its step", {
    tags: 'slow',
  }, async () => {
    const { id } = (await api.submitParts(exampleFiles())).body;
    const page = await openPage(browser, api, `/#/runs/${id}/grade`, PHONE);
    await choose(page, [textFile('rubric.yaml', 'points: {trace: 125}')]);
    await expectMain(page, 'rubric.yaml is used');
    await choose(page, [{ name: 'bob.zip', bytes: writeZip([...MISTAKEN, textFile('MemoryManager.java', '')]) }]);
    await expectMain(page, 'read-sets-modified');
    await page.reload();
    await expectMain(page, 'of 200 points');
    await expectAccessible(page);
    await expectToFit(page);

    const [jobId, , , , right] = (await rowsOf(page, 'First wrong rows'))[0];
    await page
      .getByRole('link', { name: /^Step to job/ })
      .first()
      .click();
    const [, victim] = /replaces page (\d+)/.exec(right);
    await expectText(page.locator('.sentence'), `Page ${victim} goes`);
    expect(page.url()).toContain(`job=${jobId}`);
    await page.goBack();
    await expectMain(page, 'read-sets-modified');
  });
});
