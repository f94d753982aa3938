// Programs as students hand them in, found, built and run in the sandbox.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { checkWork } from '../../src/assignment/check-work.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import type { ProgramGrade } from '../../src/grading/cases/program-grade.js';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { filesFromTexts } from '../../src/input/bundle-file.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { FORMAT_NAMES } from '../../src/platforms/format-names.js';
import { formatGrade } from '../../src/platforms/formats.js';
import { openSandbox } from '../../src/sandbox/sandbox.js';
import { readWork } from '../../src/submission/open-files.js';
import { root } from '../support/course-data.js';
import { hasSandbox, hasTools } from '../support/tools.js';

const usual = readAssignment(newAssignment({ seed: 'programs' }));
const only = (...ids) => ({ ...usual, cases: usual.cases.filter(({ id }) => ids.includes(id)) });
const short = only('job-statistics', 'victim-status');
const { sandbox, close } = await openSandbox({ privatePaths: [], trustsPrograms: !hasSandbox });
afterAll(close);

const student = (language, folder = '') =>
  readWork(join(root, 'test', 'programs', language), DEFAULT_LIMITS).map(({ name, bytes }) => ({
    name: folder + name,
    bytes,
  }));
const check = async (assignment, files, more = {}) =>
  (
    await checkWork(
      assignment,
      { files: files.flatMap((one) => ('bytes' in one ? one : filesFromTexts(one))), ...more },
      sandbox,
    )
  ).grade as ProgramGrade;
const statuses = ({ cases }) => Object.fromEntries(cases.map(({ id, status }) => [id, status]));
const EXAMPLE = readFileSync(join(root, 'examples', 'program', 'phase2.py'), 'utf8');
const OLD_OUTPUT = readFileSync(join(root, 'examples', 'submissions', 'correct', 'mem_stat'), 'utf8');

test.for([
  ['Java', 'java', ['javac'], 'java -cp pagelab-build phase2.SYSTEM "$INPUT_DIR/" arrivals'],
  ['C', 'c', ['gcc', 'make'], './tracer'],
  ['Python', 'python', ['python3'], 'python3 main.py "$INPUT_DIR"'],
] as const)(
  'a right program in %s, zipped with a report and old outputs, gets 100',
  { timeout: 180_000 },
  async ([language, folder, tools, command], { skip }) => {
    if (!hasTools(...tools)) skip();
    const extras = filesFromTexts({
      'report.pdf': '%PDF',
      'Phase 2/MEM_STAT': OLD_OUTPUT,
      'Phase 2/.idea/x.xml': '',
    });
    const grade = await check(usual, [
      { name: 'work.zip', bytes: writeZip([...student(folder, 'Phase 2/'), ...extras]) },
    ]);
    expect(grade).toMatchObject({
      score: 100,
      review: [],
      program: { language, command },
    });
  },
);

const JAVASCRIPT = `import { readFileSync, writeFileSync } from 'node:fs';
import { simulate } from './machine.js';
const { jobs, trace } = simulate((name) => readFileSync(process.env.INPUT_DIR + '/' + name, 'utf8'), {});
writeFileSync('mem_stat', jobs.map((job) => JSON.stringify({ ...job, free: undefined, occupied: undefined })).join('\\n'));
writeFileSync('trace', trace.map((row) => JSON.stringify(row)).join('\\n'));`;
const withoutMakefile = () => student('c').filter(({ name }) => name !== 'Makefile');

describe.skipIf(!hasTools('python3', 'gcc', 'g++', 'make', 'javac'))('with no set-up', () => {
  const reading = (path) => EXAMPLE.replace('import sys', `import sys\nsys.argv = [sys.argv[0], ${path}]`);
  test.each<[string, () => object[]]>([
    ['C with no Makefile', withoutMakefile],
    [
      'C whose Makefile names a compiler that is not here',
      () => [...withoutMakefile(), { Makefile: 'all:\n\ttheir-cc *.c\n' }],
    ],
    ['C beside a stale binary', () => [...student('c'), { tracer: 'built elsewhere' }]],
    [
      'C++',
      () => [
        {
          'src/sim.cpp': '#include <cstdlib>\nint main() { return std::system("python3 engine ."); }',
          engine: EXAMPLE,
        },
      ],
    ],
    ['JavaScript', () => [...student('javascript'), { 'index.js': JAVASCRIPT, 'package.json': '{"type": "module"}' }]],
    ['a run.sh with Windows line ends', () => [{ 'run.sh': '#!/bin/sh\r\npython3 engine "$1"\r\n', engine: EXAMPLE }]],
    [
      'Java beside a file that does not compile',
      () => [...student('java'), { 'src/phase2/Old.java': 'package phase2; class Old { oops }' }],
    ],
    ['a name full of shell syntax', () => [{ "my $(dir)/it's; a sim.py": EXAMPLE }]],
    [
      'a scratch program beside the real one',
      () => [{ 'a_test.py': 'print("mem_stat trace arrivals")', 'sim.py': EXAMPLE }],
    ],
    [
      'one that reads its own copy of the input',
      () => [{ 'sim.py': reading('"data"'), 'data/arrivals': '1 300 jb01\n', 'data/jb01': 'p0\n' }],
    ],
    ['one that asks for the folder', () => [{ 'sim.py': reading('input("Folder? ")') }]],
    [
      'one that adds to its old outputs',
      () => [{ 'sim.py': EXAMPLE.replaceAll('"w")', '"a")'), mem_stat: OLD_OUTPUT }],
    ],
    ['one that exits with a stray status', () => [{ 'sim.py': `${EXAMPLE}\nsys.exit(17)` }]],
  ])('%s passes', async (_name, filesOf) => {
    const grade = await check(short, filesOf());
    expect([grade.errors, grade.review, Object.values(statuses(grade))]).toEqual([[], [], ['passed', 'passed']]);
  });

  test("a student's own command is used as it is", async () => {
    const grade = await check(short, [{ 'w/engine': EXAMPLE, 'notes.pdf': '' }], {
      command: 'python3 engine "$INPUT_DIR"',
    });
    expect([grade.score, grade.program.command]).toEqual([grade.maxScore, 'python3 engine "$INPUT_DIR"']);
  });

  test.each([
    [
      'does not compile',
      { 'sim.c': 'int main() { return oops; }', 'test.py': 'print(1)' },
      /does not build[^]*sim.c:1:\d+: error: .*oops/,
    ],
    ['is Python 2', { 'sim.py': 'print "trace"' }, /does not build[^]*SyntaxError/],
    ['is only old output', { mem_stat: OLD_OUTPUT }, /No program was found/],
    ['is in a .rar', { 'sim.rar': 'Rar!\x1a\x07\x00' }, /sim.rar[^]*No program was found/],
  ])('work that %s is set aside, with the cause', async (_name, files, words) => {
    const grade = await check(short, [files]);
    expect([grade.gradable, formatGrade(grade, 'text')]).toEqual([false, expect.stringMatching(words)]);
  });

  test("a missing compiler is ours, and no student's zero", async () => {
    const checked = await checkWork(short, { files: student('java') }, { ...sandbox, path: ['/nowhere'] });
    expect(checked).toMatchObject({
      isOurFault: true,
      grade: { gradable: false, errors: [{ detail: expect.stringContaining('no javac') }] },
    });
  });

  test.each([
    ['prints stored answers', `cp stored mem_stat; echo > trace`, 'failed'],
    ['hangs on everything', 'sleep 30', 'timed-out'],
  ])('a program that %s earns nothing, and is sent to review', async (_name, script, status) => {
    const brief = { ...short, program: { ...short.program, timeoutSeconds: status === 'failed' ? 5 : 0.3 } };
    const grade = await check(brief, [{ 'run.sh': script, stored: OLD_OUTPUT }]);
    expect([grade.score, Object.values(statuses(grade)), grade.review[0].detail]).toEqual([
      0,
      [status, status],
      expect.stringContaining('No way of starting'),
    ]);
  });

  test('two versions of a program that loses points are sent to review', async () => {
    const wrong = EXAMPLE.replace('128, 256,', '128, 255,');
    const grade = await check(short, [{ 'one/sim.py': wrong, 'two/sim.py': `${wrong}\n# mended` }]);
    expect(grade.review[0].detail).toContain('another version');
  });

  test.for([
    ['java', /ArrayIndexOutOfBounds/],
    ['c', /crashed with SIGSEGV/],
  ] as const)(
    'a crash in %s costs that case, and is shown with its message and its reference',
    { tags: 'slow' },
    async ([language, message]) => {
      const grade = await check(only('job-statistics', 'past-the-end', 'past-the-table'), [
        ...student(language),
        { 'habits.txt': 'crashes-past-the-table\n' },
      ]);
      expect(Object.values(statuses(grade))).toEqual(['passed', 'passed', 'crashed']);
      expect(grade.cases[2].feedback).toMatch(message);
      expect(
        Number(/It happens at the reference p(\d+) of job/.exec(grade.cases[2].feedback)[1]),
      ).toBeGreaterThanOrEqual(128);
    },
  );

  test('feedback gives the rule, the input and both traces', async () => {
    const grade = await check(only('job-statistics', 'unreferenced-first', 'jobs-apart'), [
      ...student('python'),
      { 'habits.txt': 'class-order-swapped\n' },
    ]);
    expect(formatGrade(grade, 'text')).toMatch(
      /class-order-swapped: [^]*unreferenced-first: failed, which costs 6 points.\n {2}The rule: .*\n {2}Input: job 1, \d+ bytes: p\d [^]*> \d replaces \d \(not referenced, modified\) +\d replaces \d \(referenced, not modified\)/,
    );
  });

  test('a large failure that no small case explains is shrunk', { tags: 'slow' }, async () => {
    const grade = await check(only('job-statistics', 'whole-run'), [
      ...student('python'),
      { 'habits.txt': 'read-sets-modified\n' },
    ]);
    const [, references] = /A smaller input[^]*Input: job 1, \d+ bytes: (.*)/.exec(grade.cases[1].feedback);
    expect([references.split(' ').length < 24, references]).toEqual([true, expect.stringMatching(/r\d/)]);
  });

  test('nothing of a hidden case reaches any format', async () => {
    const assignment = only('job-statistics', 'full-share', 'jobs-apart', 'stops-at-error');
    const [, leaks, crashes] = assignment.cases.map(
      ({ files }) => Buffer.from(files[0].bytes).toString().split(/\s+/)[1],
    );
    const script = `python3 engine .
      grep -q ${leaks} arrivals && { echo 'LEAK 1 LEAK 2 LEAK 3 LEAK 4' > trace; sed -i '1s/[a-z]*/LEAK/g' mem_stat; }
      grep -q ${crashes} arrivals && { echo LEAK; echo LEAK >&2; rm mem_stat; exit 1; }; true`;
    const grade = await check(assignment, [{ 'run.sh': script, engine: EXAMPLE }]);
    expect(Object.values(statuses(grade))).toEqual(['passed', 'failed', 'crashed', 'passed']);
    for (const format of FORMAT_NAMES) {
      expect(formatGrade(grade, format)).not.toMatch(/leak/i);
      expect(formatGrade(grade, format).includes('full-share')).toBe(format === 'json');
    }
  });
});
