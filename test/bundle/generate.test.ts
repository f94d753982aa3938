import { expect, test } from 'vitest';
import { gatherFiles } from '../../src/bundle/gather-files.js';
import { generateBundle } from '../../src/bundle/generator/generate.js';
import { filesOf, writtenInputOf } from '../../src/bundle/handout-files.js';
import { simulate } from '../../src/machine/simulate.js';
import { jobsOf } from '../../src/machine/workload.js';
import { exampleFiles, readFolder } from '../support/course-data.js';
import { workloadOf } from '../support/machine.js';
import { pagelab } from '../support/processes.js';
import { ownService, scratchFolder } from '../support/service.js';
import { assignment } from '../support/student.js';

const linesOf = (texts) =>
  Object.entries(texts).flatMap(([name, text]) => (name === 'arrivals' ? [] : String(text).trim().split('\n')));
const faultsWith = (options) => simulate(assignment('x', options).workload).summary.pageFaults;

test('a seed keeps its bytes: the committed example is the bundle of the seed "example"', () => {
  expect(generateBundle({ seed: 'example', jobs: 16 })).toEqual(exampleFiles());
});

test('any text is a seed, and each gives its own bundle', () => {
  const seeds = ['1', '01', 'A12345678', 'a12345678', 'žák@example.edu', '学生', ' '];
  expect(new Set(seeds.map((seed) => assignment(seed).texts.arrivals)).size).toBe(seeds.length);
});

test.each(['a', 'b', 'c', 'd'])('the default bundle of seed %s is shaped like the course data', (seed) => {
  const { workload, texts } = assignment(seed);
  const [jobs, lines, { summary }] = [jobsOf(workload), linesOf(texts), simulate(workload)];
  expect([jobs.length, texts.arrivals.match(/^0 0$/gm).length, summary.abnormalJobs, summary.rejectedJobs]).toEqual([
    23, 4, 3, 0,
  ]);
  expect(
    jobs.filter(
      ({ sizeBytes, references }) =>
        sizeBytes < 2320 || sizeBytes > 27_264 || references.length < 222 || references.length > 1563,
    ),
  ).toEqual([]);
  // The course data has 437 r and 348 w in 16,716 references, and a fault for about every twelve.
  expect(lines.filter((line) => line[0] === 'r').length / lines.length).toBeCloseTo(437 / 16_716, 2);
  expect(lines.filter((line) => line[0] === 'w').length / lines.length).toBeCloseTo(348 / 16_716, 2);
  expect(summary.pageFaults / summary.referencesExecuted).toBeCloseTo(1 / 12, 1);
});

test('each option does what it says', () => {
  const options = {
    jobs: 5,
    minSize: 900,
    maxSize: 900,
    pageSize: 512,
    minLength: 70,
    maxLength: 70,
    reads: 0,
    writes: 1,
    zeroLines: 0,
    errors: 0,
  };
  const { texts } = assignment('x', options);
  expect(texts.arrivals).toBe('1 900 jb01\n2 900 jb02\n3 900 jb03\n4 900 jb04\n5 900 jb05\n');
  expect(linesOf(texts).join(' ')).toMatch(/^(w[01] ?){350}$/);
  expect(faultsWith({ locality: 0.9 })).toBeLessThan(faultsWith({}) / 2);
  expect(faultsWith({ dwell: 1 })).toBeGreaterThan(faultsWith({}) * 4);
  const reasons = simulate(assignment('x', { jobs: 4, errors: 4 }).workload).jobs.map(({ reason }) => reason);
  expect(new Set(reasons)).toEqual(new Set(['invalid-page', 'address-out-of-range', 'illegal-code']));
});

test('the command and the service give the same bundle, within the limits', async () => {
  const [api, out] = [await ownService(), scratchFolder()];
  expect(
    pagelab(['generate', '--seed', 'a b', '--jobs', '3', '--zero-lines', '1', '--locality', '0.5', '--out', out])
      .status,
  ).toBe(0);
  const zip = await api.bytes('/v1/generate?seed=a+b&jobs=3&zeroLines=1&locality=0.5');
  expect(await gatherFiles([{ name: 'zip', bytes: zip }])).toEqual(readFolder(out));
  expect((await api.get('/v1/generate?seed=a&maxLength=9999999').expect(422)).body.detail).toContain(
    'PAGELAB_MAX_REFERENCES',
  );
  await api.get('/v1/generate?seed=a&reads=0.7&writes=0.7').expect(422);
});

test("a bundle written back for students is in the handout's format, under safe names", () => {
  const files = filesOf(
    writtenInputOf(
      workloadOf({
        'Arrivals.csv': 'size,id,file\r\n300,7,JB01\r\n0,0\r\n9,8,"a b"',
        'jb01.txt': 'P 05, W1',
        'a b': '',
      }),
    ),
  );
  expect(files.map(({ name, bytes }) => [name, bytes.toString()])).toEqual([
    ['arrivals', '7   300   jb01\n0   0\n8   9   jb8-1\n'],
    ['jb01', 'p5\nw1\n'],
    ['jb8-1', ''],
  ]);
});
