// What the runner says of a program that does not build, or that gives no results.

import { describe, expect, test } from 'vitest';
import { languageOf } from '../../src/runner/find-program.js';
import { hasTools } from '../support/tools.js';
import { cMain, javaMain, PYTHON_COPY } from './shapes.js';
import { filesOf, tryShape } from './try-shape.js';

describe.skipIf(!hasTools('python3', 'gcc', 'javac', 'node'))('a program that fails', () => {
  const problemsOf = (texts) => tryShape(texts).catch((error) => error.problems);

  test.each([
    ['Python', { 'work/sim.py': 'import sys\n\nif True\n  pass' }, 'work/sim.py', 3],
    ["a Python module's indentation", { 'sim.py': 'import util', 'util.py': 'a = 1\n  b = 2' }, 'util.py', 2],
    ['JavaScript', { 'sim.js': '\nlet let = ;' }, 'sim.js', 2],
  ])('a syntax error in %s is given with its file and line', async (_name, texts, file, line) => {
    expect((await problemsOf(texts))[0]).toMatchObject({ file, line });
  });

  test("javac's error is given once", async () => {
    const problems = await problemsOf({ 'src/Main.java': javaMain('', 'int n = 1'), 'src/Job.java': 'class Job {}' });
    expect(problems[0]).toMatchObject({ file: 'src/Main.java', line: 3 });
    expect(problems.filter(({ detail }) => detail.includes("';' expected"))).toHaveLength(1);
  });

  test('a linker names what it could not find', async () => {
    const problems = await problemsOf({ 'main.c': cMain('int load(void);', 'load();') });
    expect(problems[1].detail).toMatch(/undefined reference to .load/);
  });

  test('a lesser program that runs in its place is in doubt', async () => {
    const { works, doubts } = await tryShape({
      'new/sim.py': 'import no_such_library # mem_stat, trace and arrivals',
      'first/a.py': PYTHON_COPY,
    });
    expect([works, doubts]).toEqual([true, [expect.stringMatching(/first.a.py" was graded, but "new.sim.py/)]]);
  });

  const READS_INPUT = 'fgetc(fopen("arrivals", "r")); fgetc(fopen("jb01", "r"));';
  test.each([
    ['after it has read its input', { 'main.c': cMain('', `${READS_INPUT} *(int *)0 = 1;`) }],
    ['by an exception of its own', { 'sim.py': 'import sys\ndef main(folder): 1 / 0\nmain(sys.argv[1:])' }],
  ])('a crash %s is a crash, and no doubt about starting', async (_name, texts) => {
    const { works, startDoubt } = await tryShape(texts);
    expect([works, startDoubt]).toEqual([false, undefined]);
  });

  test.each([
    ['looks for its input elsewhere', { 'main.c': cMain('', 'fgetc(fopen("/home/me/arrivals", "r"));') }],
    ['writes to its own machine', { 'main.c': cMain('', `${READS_INPUT} fputc(1, fopen("/home/me/trace", "w"));`) }],
    ['wants more arguments', { 'sim.py': 'import sys\nfolder, stats, trace = sys.argv[1:]' }],
    ['wants a variable', { 'sim.py': 'import os\nos.environ["JOBS"]' }],
  ])('a crash of one that %s is in doubt', async (_name, texts) => {
    expect((await tryShape(texts)).startDoubt).toMatch(/crashed/);
  });
});

test.each([
  [{ 'src/Main.java': javaMain(), 'plot_test.py': 'print(1)' }, ['Java']],
  [{ 'sim.cpp': cMain(), 'html/index.html': '', 'html/jquery.js': 'mem_stat(trace, arrivals)' }, ['C++']],
  [{ 'run.sh': 'gcc -x c engine # not java\npython3 tidy', engine: '' }, ['C', 'Python']],
  [{ 'report.pdf': '' }, []],
])('the languages of %j are known without running it', (texts, languages) => {
  expect(languageOf(filesOf(texts))).toEqual(languages);
});
