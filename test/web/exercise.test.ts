import { afterAll, beforeAll, describe, expect, test } from 'vitest';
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
import { patiently, startService } from '../support/service.js';

// The server has a token throughout, and the page is never given it.
describe.skipIf(lacksBrowser)('the exercise page', () => {
  let api;
  let browser;
  beforeAll(async () => {
    [api, browser] = await Promise.all([startService({ token: 's3cret' }), launchBrowser()]);
  });
  afterAll(() => Promise.all([browser?.close(), api?.stop()]));

  const open = (address, options = {}) => openPage(browser, api, address, options);
  const totalsOf = (page) => page.locator('.side-by-side .heading strong').allInnerTexts();
  async function reopened(page, address) {
    await expect.poll(() => page.url(), patiently).toMatch(address);
    return open(page.url().slice(api.url.length));
  }

  test("it is reached from the token's form, starts with the textbook's string, and takes another", {
    tags: 'slow',
  }, async () => {
    const page = await open('/');
    await page.getByRole('link', { name: 'page replacement exercises' }).click();
    await expect.poll(() => totalsOf(page), patiently).toEqual(['15 faults', '12 faults', '14 faults', '9 faults']);
    expect(await page.locator('.tabs [aria-current]').allInnerTexts()).toEqual(['Watch']);
    await expectAccessible(page);

    await page.getByLabel('Reference string').fill('A B C D A B E A B C D E');
    await page.getByLabel('Frames', { exact: true }).fill('4');
    await page.getByLabel('clock', { exact: true }).first().uncheck();
    await expect.poll(() => totalsOf(page), patiently).toEqual(['10 faults', '8 faults', '6 faults']);
    expect((await rowsOf(page, 'fifo'))[0].join(' ').replace(/\s+/g, ' ')).toBe('Frame 0 A A A A A A E E E E D D');
    await expectText(page.locator('.notice'), 'fifo with 4 frames');

    await page.getByLabel('Reference string').fill('1 <img/src=x>');
    await press(page, 'Show');
    await expectText(page.getByRole('alert'), '"<img/src=x>" does not fit');
    await page.goBack();
    await expect.poll(() => totalsOf(page), patiently).toHaveLength(3);

    await page.getByLabel('Reference string').fill('address,op\n0x1000,R\n0x2000,W\n0x1fff,R');
    await page.keyboard.press('Enter');
    await expect.poll(async () => (await totalsOf(page)).join(), patiently).toMatch(/^2 faults/);
  });

  test('each step gives the reason for each victim, and the address opens the same step', async () => {
    const page = await open('/#/exercise?string=7,0,1,2,0,3&policy=fifo,lru');
    await expectText(page.locator('.reason').last(), 'Page 1 goes because it was used least recently, at reference 3.');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowLeft');
    const linked = await reopened(page, /step=4$/);
    await expectText(linked.locator('.reason').first(), 'Page 7 goes because it was loaded earliest');
    expect(await totalsOf(linked)).toEqual(['4 faults so far', '4 faults so far']);
  });

  test('a drawn string is the one that its seed gives', { tags: 'slow' }, async () => {
    const page = await open('/#/exercise');
    await press(page, 'Draw a string');
    const linked = await reopened(page, /seed=\d+/);
    const seed = await linked.getByLabel('or seed').inputValue();
    const { string } = (await api.get(`/v1/exercise?seed=${seed}`)).body;
    await expect.poll(() => linked.getByLabel('Reference string').inputValue(), patiently).toBe(string);
  });

  test('in practice the student picks each victim, hears why, and cannot skip ahead', { tags: 'slow' }, async () => {
    const page = await open('/#/exercise?string=1,2,3,1,4,2&policy=lru,opt');
    await page.getByRole('link', { name: 'Practise' }).click();
    await expectText(page.locator('.sentence'), 'Page 1 takes frame 0');
    await page.keyboard.press('End');
    await page.keyboard.press('End');
    await expectText(page.locator('.sentence'), 'Page 4 faults, and no frame is free');
    expect((await page.locator('td.current').allInnerTexts()).join('')).toBe('');
    await press(page, 'Page 1');

    const linked = await reopened(page, /pick=1&missed=5$/);
    await expectText(linked.locator('.notice'), 'No. Page 1 stays: it was used at reference 4');
    await expectAccessible(linked);
    await press(linked, 'Page 2');
    await expectText(linked.locator('.notice'), 'Right. Page 2 goes because it was used least recently');
    await press(linked, 'Next →');
    await press(linked, 'Page 3');
    await expectText(linked.locator('main'), 'right at the first try: 1 of 2');
  });

  test('it fits a phone, in the dark theme too', { tags: 'slow' }, async () => {
    const page = await open('/#/exercise?seed=a&policy=nru,clock', { ...PHONE, colorScheme: 'dark' });
    await expect.poll(() => totalsOf(page), patiently).toHaveLength(2);
    await expectToFit(page);
    await expectAccessible(page);
  });
});
