// Bringing an assignment's folder up to date after its instructor has edited it.

import { describe, expect, test } from 'vitest';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { mergeText } from '../../src/assignment/update/merge-text.js';
import { updateAssignment } from '../../src/assignment/update/update-assignment.js';
import { filesFromTexts } from '../../src/input/bundle-file.js';

const textsOf = (files) => Object.fromEntries(files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));
const detailsOf = ({ warnings }) => warnings.map(({ detail }) => detail);
const without = (texts, folder) =>
  Object.fromEntries(Object.entries<string>(texts).filter(([name]) => !name.startsWith(folder)));
const casesIn = (texts) =>
  Object.entries(texts)
    .filter(([name]) => name.startsWith('cases/'))
    .sort(([a], [b]) => a.localeCompare(b));

const OLD = { maxJobs: 3, quanta: [6, 12], turns: [2] };
const original = textsOf(newAssignment({ seed: 'term', config: OLD }));
const withYaml = (edit, texts = original) => ({ ...texts, 'assignment.yaml': edit(texts['assignment.yaml']) });
const updated = (texts) => {
  const { files, ...rest } = updateAssignment(filesFromTexts(texts));
  return { texts: textsOf(files), ...rest };
};
const withNewSettings = (yaml) =>
  yaml
    .replace('maxJobs: 3', 'maxJobs: 4 # as in the lab\n  pageSize: 1000\n  policy: fifo')
    .replace('[6, 12]', '[40, 60]');

test('a fresh folder is not stale, and an update leaves every byte of it, even with Windows line endings', () => {
  const onWindows = Object.fromEntries(
    Object.entries<string>(original).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]),
  );
  expect(readAssignment(filesFromTexts(onWindows)).warnings).toEqual([]);
  expect(updated(original).texts).toEqual(original);
  expect(without(updated(onWindows).texts, 'generated.json')).toEqual(without(onWindows, 'generated.json'));
});

test('new points make the text stale, and an update changes no case for them', () => {
  const edited = withYaml((yaml) => yaml.replace('paging: 15', 'paging: 35'));
  expect(detailsOf(readAssignment(filesFromTexts(edited), undefined, 'my p2'))).toEqual([
    expect.stringMatching(/stale.*Run: pagelab update 'my p2'$/),
  ]);
  const { texts, assignment } = updated(edited);
  expect([casesIn(texts), assignment.warnings]).toEqual([casesIn(original), []]);
  expect(texts['HANDOUT.md']).toContain('**120**');
});

test('new settings are reported, and an update gives the cases and the text that init would', () => {
  expect(() => readAssignment(filesFromTexts(withYaml(withNewSettings)))).toThrow(
    /^assignment.yaml:\d+: .* stale: pageSize, maxJobs, quanta and policy changed .* pagelab update DIR\n/,
  );
  const { texts, assignment } = updated(withYaml(withNewSettings));
  const fresh = newAssignment({
    seed: 'term',
    config: { ...OLD, maxJobs: 4, pageSize: 1000, policy: 'fifo', quanta: [40, 60] },
  });
  expect([assignment.cases, assignment.handout, assignment.warnings]).toEqual([
    readAssignment(fresh).cases,
    textsOf(fresh)['HANDOUT.md'],
    [],
  ]);
  expect(casesIn(texts)).toEqual(casesIn(textsOf(fresh)));
});

describe("an update keeps the instructor's work", () => {
  const edited = {
    ...without(
      withYaml((yaml) =>
        withNewSettings(yaml)
          .replace(
            'cases:\n',
            'cases:\n  # Mine.\n  - { id: own, topic: paging, rule: My rule. }\n  - { id: race, topic: scheduler, rule: Short first., endFirst: [2] }\n',
          )
          .replace(/ {2}- id: zero-lines\n( {4}.*\n)+/, '')
          .replace(
            /(id: job-statistics\n.*\n)(.*\n)+?( {4}visibility:) visible/,
            '$1    rule: In my words.\n$3 after_due_date # not before',
          )
          .replace(/(id: job-limit\n.*\n)(.*\n)+?( {4}visibility)/, '$1    rule: Three at most.\n$3')
          .replace('  - id: reference-bits', '  # Ask about this in class.\n  - id: reference-bits'),
      ),
      'cases/past-the-end/',
    ),
    'cases/own/arrivals': '1 300 a\n',
    'cases/own/a': 'p0\n',
    'cases/race/arrivals': '1 300 long\n2 300 short\n',
    'cases/race/long': 'p0\n'.repeat(15),
    'cases/race/short': 'p0\n'.repeat(2),
    'cases/first-touch/jb01': 'p0\np1\n',
    'notes.txt': 'Keep me.',
    'cases/whole-pages/mem_stat': 'From a run.',
    'cases/reference-bits/notes.txt': 'Keep me too.',
    'HANDOUT.md': original['HANDOUT.md'].replace('\n\n', '\n\nDue on Friday.\n\n'),
  };
  const { texts, assignment, changes } = updated(edited);
  const caseNamed = (id) => assignment.cases.find((one) => one.id === id);

  test('cases, files, words and comments that they added or changed', () => {
    for (const name of [
      'cases/own/a',
      'cases/first-touch/jb01',
      'cases/first-touch/arrivals',
      'notes.txt',
      'cases/whole-pages/mem_stat',
      'cases/reference-bits/notes.txt',
    ])
      expect(texts[name]).toBe(edited[name]);
    for (const comment of ['# Mine.', '# as in the lab', '# not before', '# Ask about this in class.'])
      expect(texts['assignment.yaml']).toContain(comment);
    expect(caseNamed('job-statistics')).toMatchObject({ rule: 'In my words.', visibility: 'after_due_date' });
    expect(texts['cases/job-statistics/arrivals']).not.toBe(original['cases/job-statistics/arrivals']);
    expect(texts['HANDOUT.md']).toMatch(/Due on Friday[^]*1,?000 bytes/);
  });

  test('a case that they took off the list stays off, and one whose folder they deleted is drafted afresh', () => {
    expect([caseNamed('zero-lines'), changes.get('past-the-end'), changes.get('reference-bits')]).toEqual([
      undefined,
      'redrafted',
      'removed',
    ]);
  });

  test('and marks what may be stale, until they delete the mark', () => {
    expect(detailsOf(assignment)).toEqual([
      expect.stringMatching(/"race" is stale. It is not run.* job 1 ends where job 2 should/),
      expect.stringMatching(/"first-touch" is stale/),
      expect.stringMatching(/"job-limit" is stale/),
    ]);
    expect([caseNamed('race'), caseNamed('job-limit')]).toMatchObject([
      undefined,
      { rule: 'Three at most.', endFirst: [4] },
    ]);
    const checked = withYaml(
      (yaml) => yaml.replace(/^ +stale: true\n/gm, '').replace(/ +- \{ ?id: race.*\n/, ''),
      texts,
    );
    expect(readAssignment(filesFromTexts(checked)).warnings).toEqual([]);
  });
});

test("an instructor's own input stays the visible whole case, whatever changes", () => {
  const input = { arrivals: '1   300   jb01\n', jb01: 'p0\nw1\n' };
  const own = textsOf(newAssignment({ seed: 'term', handIn: 'output', input: filesFromTexts(input) }));
  const { texts, assignment } = updated(withYaml((yaml) => `${yaml}settings: { frames: 32 }\n`, own));
  expect([casesIn(texts), assignment.warnings]).toEqual([casesIn(own), []]);
});

test('an edit that clashes with the new text stands, and the folder is stale until the new text is dealt with', () => {
  const own = textsOf(newAssignment({ seed: 'term', handIn: 'output' }));
  const edited = { ...own, 'HANDOUT.md': own['HANDOUT.md'].replace('# Phase II', '# Phase Two') };
  const { texts, assignment } = updated(withYaml((yaml) => yaml.replace('Phase II', 'Phase 2'), edited));
  expect([texts['HANDOUT.md'], texts['HANDOUT.new.md']]).toEqual([
    edited['HANDOUT.md'],
    expect.stringMatching(/^# Phase 2\n/),
  ]);
  expect(detailsOf(assignment)).toEqual([expect.stringContaining('HANDOUT.new.md')]);
  expect(updated(without(texts, 'HANDOUT.new.md')).assignment.warnings).toEqual([]);
});

test('an edit and a new number in the same paragraph are both kept', () => {
  expect(
    mergeText(
      'Memory has 128 frames, as in lecture.\n',
      'Memory has 128 frames, in all.\n',
      'Memory has 64 frames, in all.\n',
    ),
  ).toEqual({
    text: 'Memory has 64 frames, as in lecture.\n',
    isComplete: true,
  });
});
