import { onTestFinished, test } from 'vitest';
import { lacksBrowser, launchBrowser } from '../support/browser.js';
import { expectEveryViewUsable } from '../support/class-pages.js';
import { ownService } from '../support/service.js';

test.skipIf(lacksBrowser)('every view of a class is accessible and fits a desktop', async () => {
  const [api, browser] = await Promise.all([ownService(), launchBrowser()]);
  onTestFinished(() => browser.close());
  await expectEveryViewUsable(browser, api, {});
});
