import { describe, expect, test } from 'vitest';
import { starterFiles } from '../../src/assignment/kit/starters.js';
import { compareClass, similarSummary } from '../../src/course/similar/compare-class.js';
import { fingerprintsOf, starterHashes } from '../../src/course/similar/fingerprints.js';
import { similarPairs } from '../../src/course/similar/pairs.js';
import { matchingPassages } from '../../src/course/similar/passages.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { DEFAULT_SETTINGS } from '../../src/machine/default-settings.js';
import { listDownload, listDownloadAt } from '../../src/platforms/sites/download.js';
import { readSolutions } from '../../src/platforms/sites/solutions.js';
import { zipOf } from '../support/archives.js';
import { disguised, programIn } from '../support/disguise.js';
import { filesOf } from '../support/machine.js';
import { folderWith } from '../support/processes.js';

const STARTERS = starterFiles({ settings: DEFAULT_SETTINGS });
const PYTHON = programIn('test', 'programs', 'python');
const EXAMPLE = programIn('examples', 'program');

async function similarityOf(first, second, starters = STARTERS) {
  const programs = [(await fingerprintsOf(first)).hashes, (await fingerprintsOf(second)).hashes];
  return similarPairs(programs, 2, await starterHashes(starters))[0]?.similarity ?? 'not listed';
}

test.each(['c', 'java', 'javascript', 'python'])(
  'a copy in %s with new names, comments and file order scores near 1',
  async (language) => {
    const original = programIn('test', 'programs', language);
    expect((await fingerprintsOf(original)).skipped).toEqual([]);
    expect(await similarityOf(original, disguised(original))).toBeGreaterThan(0.95);
  },
);

test('a copy is found though it is joined into one file, has docstrings added, or is half new', async () => {
  const texts = PYTHON.filter(({ name }) => name.endsWith('.py')).map(({ bytes }) => bytes.toString());
  const joined = texts.toReversed().join('\n');
  const documented = joined.replace(/^( *)def .*:\n/gm, '$&$1    """Mine."""\n');
  expect(await similarityOf(PYTHON, filesOf({ 'all.py': documented }))).toBeGreaterThan(0.9);
  expect(await similarityOf(PYTHON, [...PYTHON.slice(0, 7), ...EXAMPLE])).toBeGreaterThan(0.4);
});

test('independent solutions are not listed', async () => {
  expect(await similarityOf(PYTHON, EXAMPLE)).toBe('not listed');
});

test.each(['c', 'java', 'python'])('the %s starter does not make two programs similar', async (language) => {
  const starter = STARTERS.filter(({ name }) => name.startsWith(`${language}/`));
  const own = programIn('test', 'programs', language).filter(({ name }) => /(replacer|memory)\./i.test(name));
  const [first, second] = [starter, [...disguised(starter), ...own]];
  expect(await similarityOf(first, second, [])).toBeGreaterThan(0.7);
  expect(await similarityOf(first, second)).toBe('not listed');
  expect(await matchingPassages(first, second, await starterHashes(STARTERS))).toEqual([]);
});

test('what cannot be parsed is named, and the rest is still compared', async () => {
  const broken = filesOf({
    'binary.c': '%PDF-1.7',
    'notes.py': 'This is my report.\nIt is not code at all, sorry.',
    'Slip.java': 'class Slip {\n  int f() { return 1 }\n}',
    'slow.cpp': 'a<'.repeat(20_000),
    'huge.js': 'x;'.repeat(2 ** 19),
    'main.go': 'package main',
    'keywords.c': 'int f(struct node *new) { int class = new->size; return class; }',
    'node_modules/library/index.js': '(((',
    'report.pdf': '%PDF-',
  });
  const { skipped } = await fingerprintsOf([...PYTHON, ...broken]);
  expect(Object.fromEntries(skipped.map(({ file, line, detail }) => [file, `${line}: ${detail}`]))).toEqual({
    'binary.c': 'null: It is not plain text.',
    'notes.py': '1: It could not be parsed.',
    'Slip.java': '2: This line could not be parsed. The rest was compared.',
    'slow.cpp': 'null: It could not be parsed.',
    'huge.js': expect.stringContaining('1 MiB'),
    'main.go': 'null: Its language is not compared.',
  });
  expect(await similarityOf(PYTHON, [...PYTHON, ...broken.slice(0, 3)])).toBe(1);
});

test('a passage gives the lines of each file, and spans a line that was changed', async () => {
  const scheduler = PYTHON.filter(({ name }) => name === 'scheduler.py');
  const lines = scheduler[0].bytes.toString().split('\n');
  const changed = lines.with(
    lines.findIndex((line, index) => index > 30 && /^ {8}\w.*[^:,(]$/.test(line)),
    '        f(g(1)[2])',
  );
  const moved = filesOf({ 'mine.py': `${'# padding\n'.repeat(100)}${changed.join('\n')}` });
  const [{ left, right }, ...others] = await matchingPassages([...scheduler, ...EXAMPLE], moved, []);
  expect([left.file, right.file, right.firstLine - left.firstLine, others]).toEqual([
    'scheduler.py',
    'mine.py',
    100,
    [],
  ]);
  const shownOf = (all) => all.slice(left.firstLine - 1).slice(0, left.lines.length);
  expect([left.lines, right.lines]).toEqual([shownOf(lines), shownOf(changed)]);
  expect(left.lines.length).toBeGreaterThan(0.8 * lines.length);
});

const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

test('similarity is the shared part of the two programs, and solutions are not compared with each other', () => {
  const programs = [range(0, 100), range(40, 100), range(1000, 50), range(1000, 150), range(1000, 150)];
  expect(similarPairs(programs, 3, [])).toEqual([
    { programs: [0, 1], similarity: 0.6 },
    { programs: [2, 3], similarity: 0.5 },
    { programs: [2, 4], similarity: 0.5 },
  ]);
  expect(similarPairs(programs, 2, range(40, 20))).toEqual([{ programs: [0, 1], similarity: 0.5 }]);
});

test('in a class of copies, everyone is listed, with the solution that they share', () => {
  const pairs = similarPairs(Array(101).fill(range(0, 100)), 100, []);
  expect(pairs.length).toBeLessThanOrEqual(1000);
  expect(pairs.filter(({ programs }) => programs[1] === 100)).toHaveLength(100);
});

test('namesakes are told apart, and work whose task fails costs no one else', async () => {
  const program = (student, id, isSolution = false) => ({ student, id, digest: `${student}${id}`, isSolution });
  const programs = [program('Ann', null, true), program('Ann', '1'), program('Ann', '2'), program('Bo', '3')];
  const comparison = await compareClass(programs, {
    slots: 2,
    starterDigest: '',
    fingerprint: ({ student }) =>
      student === 'Bo'
        ? Promise.reject(new Error('It crashed.'))
        : Promise.resolve({ hashes: range(0, 50), skipped: [] }),
    findPairs: (hashes, students) => Promise.resolve(similarPairs(hashes, students, [])),
    keep: (_key, compute) => compute(),
  });
  expect(similarSummary(comparison)).toEqual({
    similar: [
      { students: ['Ann (1)', 'Ann (2)'], similarity: 1 },
      { students: ['Ann (1)', 'Ann (earlier)'], similarity: 1, against: true },
      { students: ['Ann (2)', 'Ann (earlier)'], similarity: 1, against: true },
    ],
    similarSkipped: [{ student: 'Bo', file: null, line: null, detail: 'This work was not compared. It crashed.' }],
  });
});

describe('solutions', () => {
  const MAIN = 'int main() { return 0; }';
  const namesIn = async (download) =>
    (await readSolutions(await download, DEFAULT_LIMITS)).solutions.map(
      ({ name, files }) => `${name}: ${files.map((file) => file.name).join(' ')}`,
    );

  test.each([
    [{ 'a/main.c': MAIN, 'a/notes.txt': '', 'b.zip': zipOf({ 'x.py': '' }) }, ['a: main.c', 'b: b.zip/x.py']],
    [{ 'ann.c': MAIN, 'bo.py': 'print(1)' }, ['ann: ann.c', 'bo: bo.py']],
    [
      { leeann_1_901_main: '', 'leeann_1_902_a.c': MAIN, 'leeann_2_903_a.c': '' },
      ['leeann (1): a.c', 'leeann (2): a.c'],
    ],
    [{ 'main.py': 'import cpu', 'cpu.py': '', 'README.md': '' }, ['public: cpu.py main.py']],
    [{ 'src/main.c': MAIN, 'include/a.h': '' }, ['public: include/a.h src/main.c']],
  ])('are a folder, archive or file each, a download, or one program: %#', async (contents, names) => {
    const folder = folderWith(
      Object.fromEntries(Object.entries(contents).map(([name, text]) => [`public/${name}`, text])),
    );
    expect(await namesIn(listDownloadAt(`${folder}/public`, DEFAULT_LIMITS))).toEqual(names);
    expect(await namesIn(listDownload(filesOf({ 'public.zip': zipOf(contents) }), DEFAULT_LIMITS))).toEqual(names);
  });

  test('may be one source file, and must have some source', async () => {
    expect(await namesIn(listDownload(filesOf({ 'pager.c': MAIN }), DEFAULT_LIMITS))).toEqual(['pager: pager.c']);
    await expect(namesIn(listDownloadAt(folderWith({ arrivals: '' }), DEFAULT_LIMITS))).rejects.toThrow('no C, C++');
  });
});
