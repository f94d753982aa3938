// A class with every kind of student, and a visit to each of its views.

import { downloadOf, exampleWith, MISTAKEN, makeAssignment, PROGRAM, RIGHT } from './assignments.js';
import { expectAccessible, expectText, expectToFit, openPage } from './browser.js';

export const HTML = '<img src=x onerror=alert(1)>';
/** Either trace could be the one that counts. */
const IN_DOUBT = [...RIGHT, { name: 'trace (1)', bytes: MISTAKEN[1].bytes }];
export const CLASS = downloadOf({ Ann: RIGHT, Bob: MISTAKEN, Cy: IN_DOUBT, [HTML]: PROGRAM, Zoë: MISTAKEN });

export async function gradedClass(api) {
  const assignment = await makeAssignment(api);
  const { items } = (await assignment.handInClass(CLASS).expect(201)).body;
  return { assignment, idOf: (name) => items.find(({ student }) => student === name).id };
}

export async function expectEveryViewUsable(browser, api, options) {
  const { assignment, idOf } = await gradedClass(api);
  await api.put(assignment.links.self).send(exampleWith('points: {trace: 125}'));
  await api.post(`${assignment.links.regrade}?wait=50`);
  const page = await openPage(browser, api, '/', options);
  const tab = (name) => `assignments/${assignment.id}/${name}`;
  const views = {
    assignments: 'New assignment',
    [tab('class')]: 'Common mistakes',
    [tab('export')]: 'Gradebook',
    [tab('practice')]: 'curl',
    [tab('setup')]: 'Change it',
    [`submissions/${idOf('Bob')}`]: 'Placed Page',
    [`submissions/${idOf('Cy')}`]: 'provisional',
    [`submissions/${idOf(HTML)}`]: 'Source code',
    'submissions/gone': 'cannot be shown',
  };
  for (const [address, text] of Object.entries(views)) {
    await page.goto(`${api.url}/#/${address}`);
    await expectText(page.locator('main'), text);
    await page.evaluate(() => document.querySelectorAll('details').forEach((details) => (details.open = true)));
    await expectAccessible(page);
    await expectToFit(page);
  }
}
