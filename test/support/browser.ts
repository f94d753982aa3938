// The page in a real browser, and the checks that every view must pass.

import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { findChromium } from '../../scripts/chromium.js';
import { patiently } from './service.js';

const executablePath = findChromium();

/** In CI a missing browser is a failure, not a reason to skip. */
export const lacksBrowser = executablePath === undefined && !process.env.CI;
export const PHONE = { viewport: { width: 390, height: 844 } };

export const launchBrowser = () => chromium.launch({ executablePath, args: ['--disable-quic'] });

/** Whatever the test does, the page must not throw, run injected script or load anything from elsewhere. */
export async function openPage(browser, service, address, options = {}) {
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

export const expectText = (locator, text) => expect.poll(() => locator.innerText(), patiently).toContain(text);
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const rowsOf = async (page, name) =>
  (await page.getByRole('table', { name }).locator('tbody tr').allInnerTexts()).map((row) =>
    row.trim().split(/\s*\t\s*/),
  );

/** Waits until nothing is loading or fading, and then expects axe to find no fault. */
export async function expectAccessible(page) {
  await expect.poll(() => page.locator('[aria-busy="true"], .empty[role="status"]').count(), patiently).toBe(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`))).toEqual([]);
}

/** Nothing lies beyond the screen's edge, except inside a box that the keyboard can scroll. */
export async function expectToFit(page) {
  const beyond = await page.evaluate(() =>
    [...document.querySelectorAll('body *')]
      .filter((element) => element.parentElement.closest('.scroll[tabindex], .chart') === null)
      .filter((element) => element.getBoundingClientRect().right > innerWidth + 0.5)
      .map((element) => element.outerHTML.slice(0, 120)),
  );
  expect(beyond).toEqual([]);
}
