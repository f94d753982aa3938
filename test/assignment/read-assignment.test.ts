import { expect, test } from 'vitest';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { topicSchema } from '../../src/grading/cases/case-schema.js';
import { filesFromTexts } from '../../src/input/bundle-file.js';
import { DEFAULT_SETTINGS } from '../../src/machine/default-settings.js';
import { simulate } from '../../src/machine/simulate.js';

const textsOf = (files) => Object.fromEntries(files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));
const usual = textsOf(newAssignment({ seed: 'spring' }));
const edited = (edit, more = {}) =>
  readAssignment(filesFromTexts({ ...usual, 'assignment.yaml': edit(usual['assignment.yaml']), ...more }));
const runOf = ({ files }) => simulate(readBundle(files).workload, DEFAULT_SETTINGS);

test('the same seed gives the same files, and another gives every case other numbers', () => {
  expect(textsOf(newAssignment({ seed: 'spring' }))).toEqual(usual);
  const other = textsOf(newAssignment({ seed: 'autumn' }));
  expect(Object.keys(usual).filter((name) => name.endsWith('/arrivals') && other[name] === usual[name])).toEqual([]);
});

test.each(['a', 'b', 'é'.repeat(200)])(
  'a seed gives at most 24 cases, a hidden one in each topic, and only what the 2017 handout covers',
  (seed) => {
    const { cases, handout } = readAssignment(newAssignment({ seed }));
    const hidden = cases.filter(({ visibility }) => visibility === 'hidden');
    expect([cases.length <= 24, hidden.map(({ topic }) => topic)]).toEqual([true, topicSchema.options]);
    expect(hidden.filter(({ id }) => handout.includes(id))).toEqual([]);

    const endings = cases.flatMap((one) =>
      runOf(one).jobs.map(({ reason, referenceCount }) => `${one.topic} ${reason} ${referenceCount > 0}`),
    );
    expect(new Set(endings.filter((ending) => !ending.endsWith('null true')))).toEqual(
      new Set([
        'errors invalid-page true',
        'errors address-out-of-range true',
        'memory invalid-page true',
        'whole invalid-page true',
      ]),
    );
    for (const job of runOf(cases[0]).jobs) {
      const {
        jobId,
        sizeBytes,
        framesAllotted,
        fragmentationBytes,
        referenceCount,
        pageFaults,
        cleanReplacements,
        dirtyReplacements,
      } = job;
      expect(
        new Set([
          jobId,
          sizeBytes,
          framesAllotted,
          fragmentationBytes,
          referenceCount,
          pageFaults,
          cleanReplacements,
          dirtyReplacements,
        ]).size,
      ).toBe(8);
    }
  },
);

test("an instructor's bundle is the visible whole case, byte for byte if it is in the handout's format", () => {
  const wholeOf = (texts) =>
    textsOf(
      readAssignment(newAssignment({ seed: 's', input: filesFromTexts(texts) })).cases.find(
        ({ id }) => id === 'whole-run',
      ).files,
    );
  const spaced = { arrivals: ' 1     300  jb01\n 0       0\n', jb01: 'p0\nw1' };
  expect(wholeOf(spaced)).toEqual(spaced);
  expect(wholeOf({ 'arrivals.txt': '1,300,jb01\r\n', 'jb01.txt': 'P0\r\nW1\r\n' })).toEqual({
    arrivals: '1   300   jb01\n',
    jb01: 'p0\nw1\n',
  });
});

test("a topic's points are shared among its cases, and one that is worth nothing is not run", () => {
  const { cases } = edited((yaml) => yaml.replace('scheduler: 10', 'scheduler: 0').replace('paging: 15', 'paging: 8'));
  expect(cases.filter(({ topic }) => ['paging', 'scheduler'].includes(topic)).map(({ points }) => points)).toEqual([
    2, 2, 2, 2,
  ]);
});

test('a scheduler case of your own asks for the job that ends first on the machine', () => {
  const own = {
    'cases/own/arrivals': '1 300 long\n2 300 short\n',
    'cases/own/long': 'p0\n'.repeat(300),
    'cases/own/short': 'p0\n',
  };
  const { cases } = edited(
    (yaml) => yaml.replace('cases:\n', 'cases:\n  - { id: own, topic: scheduler, rule: Short first. }\n'),
    own,
  );
  expect(cases[0]).toMatchObject({ id: 'own', endFirst: [2] });
});

test.each([
  [
    'no job limit',
    (yaml) => `${yaml}settings: { maxJobs: 20 }`,
    /assignment.yaml:\d+: The case "job-limit" no longer separates/,
  ],
  ['one long quantum', (yaml) => `${yaml}settings: { quanta: [5000] }`, /"short-job-first" no longer separates/],
  [
    'a misspelt key',
    (yaml) => yaml.replace('timeoutSeconds', 'timeoutSecs'),
    /assignment.yaml:\d+: .*Did you mean "timeoutSeconds"/,
  ],
  [
    'a case with no folder',
    (yaml) => yaml.replace('id: first-touch', 'id: lost'),
    /"lost" has no files in cases\/lost/,
  ],
  ['a case twice', (yaml) => yaml.replace('id: first-touch', 'id: whole-pages'), /"whole-pages" is listed twice/],
  ['an id that is a path', (yaml) => yaml.replace('id: first-touch', 'id: ../x'), /as it names a folder/],
  ['points with no case', (yaml) => yaml.replaceAll('topic: memory', 'topic: paging'), /memory has points and no case/],
])('an assignment with %s is refused', (_name, edit, words) => {
  expect(() => edited(edit)).toThrow(words);
});

test("a bad line in a case's input is named with its folder", () => {
  expect(() => edited(String, { 'cases/first-touch/jb02': 'p0\npp\n' })).toThrow(/^cases\/first-touch\/jb02:2: /);
});

test('for output, the visible whole case is the one input', () => {
  expect(edited((yaml) => yaml.replace('handIn: program', 'handIn: output'))).toMatchObject({
    scoredBy: 'checks',
    cases: [{ id: 'whole-run' }],
  });
});
