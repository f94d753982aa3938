import { describe, expect, test } from 'vitest';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { readSettings, resolveSettings } from '../../src/bundle/read-settings.js';
import { readDocument } from '../../src/input/document.js';
import { DEFAULT_LIMITS, limitsFromEnvironment } from '../../src/input/limits.js';
import { filesOf } from '../support/machine.js';

function problemsOf(action) {
  try {
    action();
  } catch (error) {
    return error.problems;
  }
  throw new Error('The input was accepted.');
}

const bundleProblems = (contents, limits = {}) =>
  problemsOf(() => readBundle(filesOf(contents), { ...DEFAULT_LIMITS, ...limits }));
const at = (file, line, words) => ({ file, line, detail: expect.stringContaining(words) });

test.each([
  ['l 3709 jb01', 'not a whole number'],
  ['one 3709 jb01', 'not a whole number'],
  ['one 3709 jb99', 'not a whole number'],
  ['1 37O9 jb01', 'not a whole number'],
  ['1 3709.5 jb01', 'not a whole number'],
  ['1 3.7E+03 jb01', 'not a whole number'],
  ['1 37,09 jb01', 'not a whole number'],
  ['jb01 1 3709', 'not a whole number'],
  ['1 3709', 'not an arrival'],
  ['1,,jb01', 'not an arrival'],
  ['1 3709jb01', 'not an arrival'],
  ['1 3709 jb01 extra', 'not an arrival'],
  ['1,200,300,jb01', 'not an arrival'],
  ['O O', 'not an arrival'],
  ['1 3.709 jb01', 'decimal mark or a thousands separator'],
  ['1;256,000;jb01', 'decimal mark or a thousands separator'],
  ['-1 3709 jb01', 'negative'],
  ['1 \u22123709 jb01', 'negative'],
  ['0 3709 jb01', 'Only the id is 0'],
  ['1 0 jb01', 'Only the size is 0'],
  [`1 ${'9'.repeat(400)} jb01`, 'limit of 12 digits'],
  ['1 3709 jb07', 'no file named "jb07"'],
  ['size,who,what', 'does not say which column'],
  ['1 '.repeat(600), 'longer than 1024 bytes'],
])('the first line of arrivals, %j, is an error and not a title', (line, words) => {
  expect(bundleProblems({ arrivals: `${line}\n2 300 jb01\n`, jb01: 'p0' })).toEqual([at('arrivals', 1, words)]);
});

test.each([
  'p',
  '5',
  '5p',
  'pp5',
  'ppp5',
  'pO',
  'pl',
  'p5x',
  'p5.5',
  'p1.000',
  'p1,000',
  'p1e5',
  'p0x10',
  'p five',
  'p5 oops',
  'x5 oops',
  'read 5',
  'page 5',
  '5,p',
  'р5',
])('the first line of a reference file, %j, is an error and not a title', (line) => {
  expect(bundleProblems({ arrivals: '1 9 jb01', jb01: `${line}\np0\n` })).toEqual([at('jb01', 1, 'Write p, r or w')]);
});

test.each([
  ['no arrivals', { jb01: 'p0' }, at('arrivals', null, 'no file named "arrivals"')],
  ['no jobs', { arrivals: '# none\n0 0\n' }, at('arrivals', null, 'no jobs')],
  ['a repeated id', { arrivals: '1 9 a\n\n1 9 a', a: '' }, at('arrivals', 3, 'repeated from line 1')],
  ['two files for a name', { arrivals: '1 9 a', a: '', 'A.txt': '' }, at('arrivals', 1, '"a" and "A.txt"')],
  ['two arrivals', { 'x/arrivals': '', 'y/arrivals': '' }, at('arrivals', null, 'Two files match')],
  ['words below the data', { arrivals: '1 9 a\nThe end', a: '' }, at('arrivals', 2, 'not an arrival')],
  ['words below references', { arrivals: '1 9 a', a: 'p0\rp0\r\nThe end' }, at('a', 3, 'not a reference')],
  ['words alone', { arrivals: '1 9 a', a: 'File not found' }, at('a', 1, 'not a reference')],
  [
    'a binary file',
    { arrivals: '1 9 a', a: Buffer.from('7f454c46020101000000000000000000', 'hex') },
    at('a', null, 'binary'),
  ],
  ['RTF', { arrivals: '{\\rtf1 1 9 a}' }, at('arrivals', null, 'word-processor')],
  ['a renamed .docx', { arrivals: '1 9 a', a: 'PK\x03\x04' }, at('a', null, 'word-processor')],
  ['a .docx', { 'arrivals.docx': 'PK\x03\x04' }, at('arrivals', null, 'word-processor')],
  ['half a UTF-16 character', { arrivals: '1 9 a', a: Buffer.from('p\x001\x002') }, at('a', null, 'cut short')],
])('%s is an error that says so', (_name, contents, problem) => {
  expect(bundleProblems(contents)).toEqual([problem]);
});

test('all problems come at once, and one bad file cannot hide the others', () => {
  const problems = bundleProblems({
    arrivals: '1 9 a\n2 9 b\n3 9 c\n4 x b',
    a: 'p0\n'.concat('?\n'.repeat(999)),
    b: 'p0\n!',
  });
  expect(problems).toHaveLength(50);
  expect(problems).toEqual(
    expect.arrayContaining([at('arrivals', 3, '"c"'), at('arrivals', 4, '"x"'), at('a', 2, '"?"'), at('b', 2, '"!"')]),
  );
});

test('a message quotes little of a long line, and no control characters', () => {
  const [{ detail }] = bundleProblems({ arrivals: '1 9 a', a: `p0\n\x1b[2J${'z'.repeat(5e6)}` });
  expect(detail).toContain('\\u001b[2Jzz');
  expect(detail.length).toBeLessThan(250);
});

describe('limits', () => {
  test('jobs that share a file each count its references', () => {
    const contents = { arrivals: '1 9 a\n2 9 a\n3 9 a', a: 'p0\n'.repeat(10) };
    expect(readBundle(filesOf(contents), { ...DEFAULT_LIMITS, references: 30 }).workload.arrivals).toHaveLength(3);
    expect(bundleProblems(contents, { references: 29 })).toEqual([at('arrivals', 3, 'PAGELAB_MAX_REFERENCES')]);
  });

  test.each(['p0\n', 'p0 '])('a file of %j is refused, not cut, at the limit on references', (reference) => {
    expect(bundleProblems({ arrivals: '1 9 a', a: reference.repeat(50) }, { references: 20 })).toEqual([
      at('arrivals', 1, 'limit of 20 references'),
    ]);
  });

  test('zero lines count as arrival lines', () => {
    expect(bundleProblems({ arrivals: '1 9 a\n0 0\n0 0', a: '' }, { arrivalLines: 2 })).toEqual([
      at('arrivals', 3, 'PAGELAB_MAX_ARRIVAL_LINES'),
    ]);
  });

  test('come from the environment', () => {
    expect(limitsFromEnvironment({ PAGELAB_MAX_UPLOAD_BYTES: '5' })).toEqual({ ...DEFAULT_LIMITS, uploadBytes: 5 });
    expect(problemsOf(() => limitsFromEnvironment({ PAGELAB_MAX_FILES: '1k' }))).toEqual([
      at('PAGELAB_MAX_FILES', null, 'whole number'),
    ]);
  });
});

describe('settings', () => {
  const fromFile = (content) =>
    readSettings(readDocument({ name: 'c.json', bytes: Buffer.from(content) }), DEFAULT_LIMITS);

  test.each([
    [{ polcy: 'lru' }, 'polcy'],
    [JSON.parse('{"__proto__":{}}'), '__proto__'],
    [{ policy: 'best' }, 'policy'],
    [{ frames: 0 }, 'frames'],
    [{ frames: '64' }, 'frames'],
    [{ frames: 65_537 }, 'frames'],
    [{ pageTableEntries: 65_537 }, 'pageTableEntries'],
    [{ maxJobs: 1025 }, 'maxJobs'],
    [{ pageSize: 1.5 }, 'pageSize'],
    [{ quanta: [] }, 'quanta'],
    [{ quanta: [5, 9] }, 'turns'],
    [{ quanta: Array(17).fill(1), turns: Array(16).fill(1) }, 'quanta'],
    [{ frames: 8, usedUpBelow: 9 }, 'usedUpBelow'],
  ])('%j is an error that names %s', (config, key) => {
    expect(problemsOf(() => resolveSettings(config))).toEqual([at('config', null, `"${key}"`)]);
  });

  test.each([
    '\uFEFF{\r\n\t"frames": 64,\r\n\t"quanta": [9],\r\n}\r\n',
    Buffer.from('{"frames":64,"quanta":[9]}', 'utf16le'),
    '{\u201cframes\u201d:\u00a064.0, "quanta": [9]}',
    '# small\rframes: 64\rquanta: [9]',
  ])('the file %j is read', (content) => {
    expect(fromFile(content)).toMatchObject({ frames: 64, quanta: [9], turns: [], pageSize: 256 });
  });

  test.each([
    ['{\n"frames": 64,\n"Policy": "lru"\n}', 3, '"Policy"'],
    ['{\n"frames": 64,\n"frames": 32\n}', 3, 'unique'],
    ['{\n"frames": 64\n"maxJobs": 3\n}', 2, 'not valid JSON'],
    ['lru', 1, 'expected object'],
    ['polcy: lru', 1, 'Did you mean "policy"?'],
    ['max_jobs: 3', 1, 'Did you mean "maxJobs"?'],
    ['colour: red', 1, 'The keys are frames, pageSize'],
  ])('the file %j has an error on line %s', (content, line, words) => {
    expect(problemsOf(() => fromFile(content))).toEqual([at('c.json', line, words)]);
  });

  test.each([
    ['brackets', '['.repeat(9999), 1],
    ['dashes', `# deep\n${'- '.repeat(30_000)}`, 2],
    ['question marks', '? '.repeat(30_000), 1],
    ['colons', 'a: '.repeat(20_000), 1],
    ['indentation', Array.from({ length: 300 }, (_, depth) => `${' '.repeat(depth)}a:\n`).join(''), 32],
  ])('a file nested deeply by %s is refused', (_name, content, line) => {
    expect(problemsOf(() => fromFile(content))).toEqual([at('c.json', line, 'nested more than')]);
  });

  test("a policy's name may be in capitals", () => {
    expect(fromFile('policy: LRU').policy).toBe('lru');
  });
});
