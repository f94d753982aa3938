import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { kitFiles } from '../../src/assignment/kit/kit.js';
import { printableText } from '../../src/assignment/kit/text-html.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { projectText } from '../../src/assignment/text/project-text.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { resolveRubric } from '../../src/grading/rubric.js';

const usual = readAssignment(newAssignment({ seed: 'a secret seed' }));
const textUnder = (config, rubric = {}) =>
  projectText({ ...usual, cases: [], settings: resolveSettings(config), rubric: resolveRubric(rubric) });
const textsOf = (files) => Object.fromEntries(files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));

const OTHER = {
  frames: 61,
  pageSize: 1000,
  pageTableEntries: 77,
  allocationDivisor: 3,
  maxJobs: 9,
  quanta: [7, 21, 63],
  turns: [2, 11],
  instructionTime: 7,
  ioTime: 31,
  pageFaultTime: 19,
  snapshotEvery: 5,
  boostEvery: 900,
  policy: 'fifo',
};

test("the text gives the instructor's numbers, and none of 2017", () => {
  const text = textUnder(OTHER);
  for (const phrase of [
    '61 frames of 1,000 bytes',
    '77 entries',
    'its pages divided by 3',
    'memory holds 9 jobs',
    '| Quantum | 7 | 21 | 63 |',
    '| Turns | 2 | 11 | no limit |',
    'Add 7 to the clock',
    'blocks for 31 time units',
    'blocks for 19 time units',
    'another 5 jobs',
    'a multiple of 900',
    'loaded earliest',
  ])
    expect(text).toContain(phrase);
  expect(text).not.toMatch(/\b(128|256)\b|quarter|fourth|NRU|opsys/);
});

test('the worked example is what the rules give by hand', () => {
  // Job 1 has 4 pages and 2 frames. Job 2 has one page, and runs one instruction in each quantum of 7.
  const text = textUnder(OTHER);
  expect(text).toContain('`jb01` holds `w0 p1 p0 p2 p3` and `jb02` holds `p0 p0 p1`');
  expect(text).toContain('| 19–26 | 1 | 1 | `w0` | I/O. Blocked until 57. |');
  expect(text).toContain('| 33–40 | 2 | 1 | `p0` | Its quantum is used up. It moves to subqueue 2. |');
  expect(text).toContain('job 2 abnormal 667 1 333 3 1 0 0\njob 1 normal 3667 2 333 5 4 1 1\n');
  expect(text).toContain('1 0 0 -1 0 0\n2 0 1 -1 0 0\n1 1 2 -1 0 0\n1 2 0 0 1 1\n1 3 2 1 0 0\n');
});

test.each([
  { frames: 1 },
  { pageTableEntries: 1, pageSize: 1 },
  { allocationDivisor: 1 },
  { framesPerJob: 40 },
  { quanta: [1_000_000], instructionTime: 1, maxJobs: 1 },
  { policy: 'clock', ioTime: 0, pageFaultTime: 0, boostEvery: 1 },
])('the text stays short and whole on the machine %o', (config) => {
  const text = textUnder(config);
  expect(text).not.toMatch(/undefined|NaN|null|false/);
  expect(text).toMatch(/^job 1 normal /m);
  expect(text.length).toBeLessThan(16_000);
});

test('a choice is listed as free unless the instructor has fixed it', () => {
  const freePart = (text) => /## Free choices([^]*?)\n## /.exec(text)[1];
  expect(freePart(textUnder({}))).toContain('Of equally good victims, any may go.');
  const fixed = textUnder({ victimTie: 'oldest' }, { reading: { victimTie: 'oldest', sizeUnit: 'pages' } });
  expect(fixed).toContain('the one loaded earliest goes.\n');
  expect(freePart(fixed)).not.toMatch(/victims|SIZE/);
  expect(fixed).toContain('job 1 normal 5 2 ');
});

test('it names the compilers, and an input folder only if the assignment has one', () => {
  const text = projectText({ ...usual, inputFolder: '/course/in' }, [{ language: 'Python', version: '3.11.2' }]);
  expect(text).toContain('Python (3.11.2)');
  expect(text).toContain('`/course/in`');
  expect(usual.handout).not.toMatch(/`\/\w/);
});

test("an instructor's words stay text", () => {
  const title = '<script>alert(1)</script> *a* | [b](c)';
  const text = projectText({ ...usual, title });
  expect(new MarkdownIt({ html: true }).render(text)).toContain(
    '<h1>&lt;script&gt;alert(1)&lt;/script&gt; *a* | [b](c)</h1>',
  );
  expect(printableText(title, `${text}<script>1</script> ![](http://example.invalid/a.png)`)).not.toMatch(
    /<script|<img/,
  );
});

test('the kit has the text, the visible cases with their samples and the starters, and nothing hidden', () => {
  const kit = textsOf(kitFiles(usual));
  const foldersIn = (top) => [
    ...new Set(Object.keys(kit).flatMap((name) => name.match(`^${top}/([^/]+)/`)?.[1] ?? [])),
  ];
  const idsOf = (wanted) => usual.cases.filter(({ visibility }) => visibility === wanted).map(({ id }) => id);
  expect(kit['HANDOUT.md']).toBe(usual.handout);
  expect(kit['HANDOUT.html']).toContain('<h2>The rules</h2>');
  expect(foldersIn('cases')).toEqual(idsOf('visible'));
  expect(idsOf('visible').filter((id) => !kit['cases/README.md'].includes(`\`${id}\`: `))).toEqual([]);
  expect(foldersIn('samples')).toEqual(idsOf('visible'));
  expect(foldersIn('starter')).toEqual(['c', 'java', 'python']);
  expect(idsOf('hidden')).not.toEqual([]);
  expect([...idsOf('hidden'), 'a secret seed'].filter((secret) => JSON.stringify(kit).includes(secret))).toEqual([]);
});

test('the kit has no sample output where the rubric withholds it, or where it would be the answer', () => {
  const withheld = { ...usual, rubric: resolveRubric({ showExpected: false }) };
  for (const assignment of [withheld, readAssignment(newAssignment({ seed: 's', handIn: 'output' }))])
    expect(kitFiles(assignment).filter(({ name }) => /mem_stat$|trace$/.test(name))).toEqual([]);
});
