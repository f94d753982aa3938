// Small programs that fail, sorted by whose fault it is.

import { expect, test } from 'vitest';
import { BuildFailure } from '../../src/runner/build-failure.js';
import { toolchainErrorIn } from '../../src/runner/toolchain-failure.js';
import { cMain, javaMain, NODE_COPY, PYTHON_COPY } from './shapes.js';
import { canBuild, filesOf, tryShape } from './try-shape.js';

const python = (code, more = {}) => ({ 'sim.py': `${code}\n${PYTHON_COPY}`, ...more });
const node = (code) => ({ 'sim.js': `const fs = require('fs');\n${code}\n${NODE_COPY}` });
const java = (top, body, members = '') => ({ 'Main.java': javaMain(top, body, members) });

/** On a machine with tools that are new enough, some of these simply work. */
export const NEEDS_OTHER_TOOLS = {
  'a newer function of Python': python('import itertools\nitertools.batched([], 2)'),
  'a Python library': python('import no_such_library'),
  'a newer import of Python': python('from typing import override'),
  'a newer method of a Python class': python('import pathlib\npathlib.Path(".").walk()'),
  'a newer method of a Python number': python('(1).is_integer()'),
  'a newer keyword argument': python('import shutil\nshutil.rmtree("x", onexc=lambda *a: 0)'),
  'a Python error that the program catches and prints': python(
    'import itertools\ntry: itertools.batched([], 2)\nexcept Exception as e: print(e); exit()',
  ),
  "Python 3.12's type statement": python('type Frames = list[int]'),
  "Python 3.12's generics, in a module": python('import util', { 'util.py': 'def first[T](items): pass' }),
  "Python 3.12's nested quotes": python('job = {"id": 1}\nprint(f"{job["id"]}")'),
  "Python 3.12's f-string over two lines": python('print(f"{1 +\n 2}")'),
  "Python 3.14's annotations": python('class Job:\n  def next(self) -> Job: pass'),
  'Python 2': python('print "trace"'),
  'a newer function of JavaScript': node('Object.groupBy([], () => 1);'),
  'a newer method of JavaScript': node('new Set().union(new Set());'),
  "JavaScript's iterator helpers": node('new Map().values().filter(Boolean);'),
  'a JavaScript package': node('require("no-such-package");'),
  'a header of Windows': { 'main.c': cMain('#include <conio.h>') },
  "a function of Microsoft's": { 'main.c': cMain('', 'FILE *f; fopen_s(&f, "x", "w");') },
  "C23's constexpr": { 'main.c': cMain('constexpr int FRAMES = 128;') },
  'a newer header of C++': { 'main.cpp': cMain('#include <print>') },
  'a newer function of C++': { 'main.cpp': cMain('#include <ranges>', 'int a[1]; std::views::zip(a, a);') },
  "C++23's explicit this": { 'main.cpp': cMain('struct Job { void run(this Job& self) {} };') },
  'a newer flag': { Makefile: 'all:\n\tgcc -std=c99999 -x c engine', engine: cMain() },
  'a missing command': { 'run.sh': 'no-such-compiler sim.zig' },
  'a newer method of Java': java('import java.util.*;', 'new ArrayList<>(List.of(1)).getFirst();'),
  'a newer class of Java': java('import java.util.*;', 'SequencedMap<String, String> map = null;'),
  'a Java library': java('import org.apache.commons.lang3.StringUtils;', ''),
  "Java's unnamed variables": java('', 'int _ = 1;'),
  "Java 25's main without a class": {
    'Main.java': javaMain()
      .replace(/public class Main \{\s*public static|\}\s*$/g, '')
      .trim(),
  },
};

export const PLAIN_MISTAKES = {
  'None in Python': python('job = None\njob.pages'),
  "a typo in a Python class's attribute": python('class Job: pass\nJob().pgaes'),
  "a typo in a Python module's function": python('import util\nutil.lod()', { 'util.py': '' }),
  'a wrong import from a Python module': python('from util import lod', { 'util.py': '' }),
  "another language's method": python('[].push(1)'),
  "a wrong keyword for the student's function": python('class Job:\n  def __init__(self): pass\nJob(size=1)'),
  "a named tuple's field": python('from collections import namedtuple\nRow = namedtuple("Row", "a")\nRow(1).b'),
  'an undefined name in Python': python('print(frmaes)'),
  'a missing colon': python('if True\n  pass'),
  "a typo in a JavaScript class's method": node('class Job {}\nconst job = new Job(); job.rnu();'),
  'a crash after a command of Windows': { 'main.c': cMain('#include <stdlib.h>', 'system("cls"); abort();') },
  'a missing semicolon in C': { 'main.c': cMain('', 'int n = 1') },
  'a C function that was never written': { 'main.c': cMain('int load(void);', 'load();') },
  'an undefined name in C++': { 'main.cpp': cMain('', 'frames++;') },
  'an undefined name in Java': java('', 'frames++;'),
  "a typo in a Java class's method": java('', 'new Job().rnu();', 'static class Job {}'),
  'null in Java': java('', 'String name = null; name.length();'),
};

/** `works`, or whose fault the failure seems to be. */
async function verdictOn(texts) {
  try {
    const { works, run } = await tryShape(texts);
    return works ? 'works' : toolchainErrorIn(run, filesOf(texts)) === undefined ? 'student' : 'toolchain';
  } catch (error) {
    if (error instanceof BuildFailure) return error.review.length === 0 ? 'student' : 'toolchain';
    throw error;
  }
}

export function testFailures(isChosen) {
  const chosen = (programs) => Object.entries(programs).filter(([name]) => isChosen(name));
  test.for(chosen(NEEDS_OTHER_TOOLS))('%s is never blamed on the student', async ([, texts], { skip }) => {
    if (!canBuild(texts)) skip();
    expect(await verdictOn(texts)).toBeOneOf(['toolchain', 'works']);
  });
  test.for(chosen(PLAIN_MISTAKES))('%s is not blamed on the toolchain', async ([, texts], { skip }) => {
    if (!canBuild(texts)) skip();
    expect(await verdictOn(texts)).toBe('student');
  });
}

/** Those that run with every `npm test`. */
export const isQuickFailure = (name) =>
  /Python (library|class's)|function of Python|None|header of Windows|semicolon/.test(name);
