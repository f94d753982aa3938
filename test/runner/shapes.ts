// Correct programs in the shapes that students hand in. Each copies the first line of `arrivals` to `trace`.

const C_COPY = 'char line[80]; fgets(line, 80, fopen("arrivals", "r")); fputs(line, fopen("trace", "w"));';
const cMain = (top = '', body = '') => `#include <stdio.h>\n${top}\nint main(void) { ${body}\n${C_COPY} return 0; }\n`;
const JAVA_COPY =
  'java.nio.file.Files.write(java.nio.file.Paths.get("trace"), java.nio.file.Files.readAllBytes(java.nio.file.Paths.get("arrivals")));';
const javaMain = (top = '', body = '', members = '') =>
  `${top}\npublic class Main { ${members}\npublic static void main(String[] args) throws Exception { ${body}\n${JAVA_COPY} } }\n`;
const PYTHON_COPY = 'with open("trace", "w") as trace: trace.write(open("arrivals").read())\n';
const NODE_COPY = `fs.writeFileSync('trace', fs.readFileSync('arrivals'));\n`;
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

export { cMain, javaMain, NODE_COPY, PYTHON_COPY };

const JQUERY = '/*! jQuery */ !function(e){ e.trace = "mem_stat arrivals"; }(window);';
const SIM_H = 'int sim(void);\n';
const SIM_C = 'int sim(void) { return 1; }\n';

/** Those that run with every `npm test`. */
export const COMMON_SHAPES = {
  'C++20': {
    'sim.cpp': cMain(
      '#include <compare>\nstruct Job { int id; auto operator<=>(const Job&) const = default; };',
      'if (Job{2} < Job{1}) return 1;',
    ),
  },
  'a header named in another case': { 'main.c': cMain('#include "Sim.h"', 'sim();'), 'sim.h': SIM_H, 'sim.c': SIM_C },
  'a header in a folder under include': {
    'src/main.c': cMain('#include "sim/pcb.h"', 'sim();'),
    'src/pcb.c': `#include <sim/pcb.h>\n${SIM_C}`,
    'include/sim/pcb.h': SIM_H,
  },
  'app/main.c beside src': {
    'app/main.c': cMain('#include "sim.h"', 'sim();'),
    'src/sim.h': SIM_H,
    'src/sim.c': SIM_C,
  },
  'a global array of 80 MB': { 'main.c': cMain('int t[20000000] = {1};', 'if (!t[0]) return 1;') },
  'a local array of 12 MB': { 'main.c': cMain('#include <string.h>', 'char t[12 << 20]; memset(t, 1, sizeof t);') },
  'a sanitized program that leaks, and leaves its files for exit to flush': {
    'main.c': cMain('#include <stdlib.h>', 'for (int i = 0; i < 9; i++) malloc(99);'),
    Makefile: 'sim: main.c\n\tgcc -fsanitize=address -o sim main.c\n',
  },
  'C++ with generated docs': {
    'src/a.cpp': cMain(),
    'docs/html/index.html': '',
    'docs/html/jquery.js': JQUERY,
    'docs/html/search/main.js': 'var searchData = ["mem_stat", "trace", "arrivals"];',
  },
  'Java with a second source root, and a resource beside its classes': {
    'src/os/Main.java': javaMain(
      'package os; import util.Log;',
      'Log.say(Main.class.getResourceAsStream("head.txt").read());',
    ),
    'src/os/head.txt': 'JOB',
    'lib/util/Log.java': 'package util; public class Log { public static void say(int n) {} }',
  },
  'Python that asks for its user': {
    'sim.py': `import getpass, os, pwd\ngetpass.getuser()\npwd.getpwuid(os.getuid())\n${PYTHON_COPY}`,
  },
};

export const RARER_SHAPES = {
  'includes with backslashes and capitals': {
    'main.c': cMain('#include <Stdlib.h>\n#include "Core\\SIM.H"', 'sim();'),
    'core/sim.h': SIM_H,
    'core/sim.c': SIM_C,
  },
  'a Makefile that names files in another case': {
    'main.c': cMain('#include "Sim.h"', 'if (SIZE != 256) return sim();'),
    'sim.h': SIM_H,
    'sim.c': SIM_C,
    MakeFile: 'CFLAGS = -DSIZE=256\r\nos: Main.o Sim.o\r\n\t$(CC) -o os $^\r\nMain.o: SIM.h\r\n',
  },
  'a data file named in another case': {
    'main.c': cMain('', 'fgetc(fopen("Data\\\\Head.TXT", "r"));'),
    'data/head.txt': 'JOB',
  },
  'an output folder that the archive lost': { 'main.c': cMain().replace('"trace"', '"out/trace"') },
  "headers named like the system's": {
    'src/main.c': cMain('#include <pthread.h>\n#include <time.h>\n#include "sched.h"', 'time(0); sim();'),
    'include/sched.h': SIM_H,
    'include/time.h': '#error not the system header',
    'src/sched.c': SIM_C,
  },
  'K&R C': {
    'main.c': `#include <stdio.h>\nint count;\nmain(argc, argv)\nint argc;\nchar **argv;\n{ twice(2); ${C_COPY} exit(0); }`,
    'util.c': 'int count;\ntwice(n) { return 2 * n; }',
  },
  'C with its own bool, getline and plain inline': {
    'main.c': cMain(
      'typedef int bool;\nint getline(char s[], int n) { return n; }\ninline int one() { return 1; }',
      'one();',
    ),
  },
  C23: { 'main.c': cMain('', 'bool ok = true; int *none = nullptr; static_assert(1); if (!ok || none) return 1;') },
  'C with mathematics, threads and deep recursion': {
    'main.c': cMain(
      '#include <math.h>\n#include <pthread.h>\nint down(int n) { return n ? 1 + down(n - 1) : 0; }\nvoid *run(void *p) { down(1000000); return p; }',
      'volatile double x = 2; pthread_t t; pthread_create(&t, 0, run, 0); pthread_join(t, 0); down(pow(x, 20));',
    ),
  },
  'C that includes its other files': { 'main.c': cMain('#include "sim.c"', 'sim();'), 'sim.c': SIM_C },
  'C beside an old copy, a leftover and a test': {
    'main.c': cMain('', 'if (sim() != 1) return 1;'),
    'sim.c': SIM_C,
    'sim_old.c': 'int sim(void) { return 0; }',
    'notes.c': 'this is no C',
    'tests/test_sim.c': 'int main() { return sim(); }',
  },
  'C whose module has a main for its own test': {
    'app/main.c': cMain('', 'sim();'),
    'src/queue.c': `${SIM_C}#ifdef TEST\nint main() { return 0; }\n#endif`,
  },
  'C with a vendored library': {
    'src/main.c': cMain('#include <vec.h>', 'sim();'),
    'third_party/vec/vec.h': SIM_H,
    'third_party/vec/vec.c': SIM_C,
    'third_party/vec/demo.c': 'int main() { return 0; }',
  },
  'C saved as UTF-16': { 'main.c': utf16(cMain()) },
  'a Makefile with -Werror and the libraries first': {
    'main.c': cMain('#include <math.h>', 'int unused; volatile double x = 2; x = sqrt(x);'),
    Makefile: 'sim:\n\tgcc -Wall -Werror -lm main.c -o sim\n',
  },
  'a Makefile that goes on to run the program': {
    'main.c': cMain('', 'SET;'),
    Makefile: 'all:\n\tmkdir -p bin\n\tgcc -DSET= main.c -o bin/sim\n\tbin/sim\n',
  },
  'C++23': {
    'sim.cpp': cMain('#include <expected>', 'std::expected<int, int> e = 1; auto n = 1uz; if (!e) return n;'),
  },
  'C++20 that shows no sign of it': {
    'sim.cpp': cMain(
      'int twice(auto n) { return 2 * n; }\nauto f = []<class T>(T t) { return t; };\nstruct A { int a : 3 = 1; bool operator==(const A&) const = default; };',
    ),
  },
  'C++98 with its own byte and an exception list': {
    'sim.cpp': cMain(
      '#include <string>\nusing namespace std;\ntypedef unsigned char byte;\nbyte f() throw(int) { register int n = 1; return n; }',
    ),
  },
  "C++ that leans on Clang's headers": {
    'sim.cpp': cMain('#include <iostream>', 'std::vector<uint8_t> v; std::sort(v.begin(), v.end()); strlen("");'),
  },
  'C++ with a file in C': {
    'main.cpp': cMain('extern "C" int sim(void);', 'sim();'),
    'sim.c': 'int sim(void) { int class = 1; return class; }',
  },
  "CLion's project, with its build folder": {
    'main.cpp': cMain('#include "config.h"', 'if (SIZE != 256) return 1;'),
    'config.h.in': '#define SIZE @SIZE@',
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 4.9)\nproject(os CXX)\nset(SIZE 256)\nconfigure_file(config.h.in config.h)\nadd_executable(os main.cpp)\ntarget_include_directories(os PRIVATE ${CMAKE_BINARY_DIR})',
    'cmake-build-debug/Makefile': '# CMAKE generated file: DO NOT EDIT!\nall:\n\t/Applications/cmake',
    'cmake-build-debug/CMakeFiles/3.28/CompilerIdC/CMakeCCompilerId.c': 'int main() {}',
  },
  "Maven's layout, with tests and resources": {
    'os/pom.xml': '<project/>',
    'os/src/main/java/edu/os/Main.java': javaMain(
      'package edu.os;',
      'Main.class.getResourceAsStream("/os.properties").read();',
    ),
    'os/src/main/java/module-info.java': 'module os {}',
    'os/src/main/resources/os.properties': 'frames=128',
    'os/src/test/java/edu/os/MainTest.java': 'package edu.os; import org.junit.Test; class MainTest {}',
  },
  "Gradle's modules, and a script that needs Gradle": {
    'run.sh': './gradlew run',
    gradlew: '#!/bin/sh\nexec gradle "$@"',
    'app/src/main/java/app/Main.java': javaMain('package app; import core.*;', 'new Pager();'),
    'core/src/main/java/core/Pager.java': 'package core; public class Pager { Frame frame; }',
    'core/src/main/java/core/Frame.java': 'package core; class Frame {}',
  },
  'Java whose folders do not follow its packages': {
    'Main.java': javaMain('package edu.os; import edu.os.model.Job;', 'new Job();'),
    'Model/Job.java': 'package edu.os.model; public class Job {}',
  },
  'Java that a download renamed, beside a copy': {
    'Main-2.java': `\uFEFF${javaMain('', 'new Job();')}`,
    'Job.java': 'public class Job {}',
    'Job copy.java': 'public class Job { oops }',
  },
  "Java beside an earlier phase's classes": {
    'phase2/Main.java': javaMain('import java.util.*;', 'Queue<String> q = new LinkedList<>();'),
    'phase1/Main.java': 'public class Main { public static void main(String[] a) {} }',
    'phase1/Queue.java': 'class Queue {}',
  },
  'Java that loads a class by name, and recurses deeply': {
    'Main.java': javaMain(
      '',
      'Class.forName("L" + "ru"); down(300000);',
      'static int down(int n) { return n == 0 ? 0 : 1 + down(n - 1); }',
    ),
    'Lru.java': 'class Lru {}',
  },
  "Java 21's patterns in a switch": {
    'Main.java': javaMain('', 'Object o = 1; int n = switch (o) { case Integer i -> i; default -> 0; };'),
  },
  'Java in a Windows code page, with a Makefile': {
    'Main.java': Buffer.from(javaMain('// caf\xe9'), 'latin1'),
    Makefile: 'all:\n\tjavac *.java\n',
  },
  'a Python package with relative imports': {
    'sim/__init__.py': '',
    'sim/cli/__init__.py': '',
    'sim/cli/main.py': `from ..types import Job\n${PYTHON_COPY}`,
    'sim/types.py': 'class Job: pass',
  },
  'a Python package that imports itself by name': {
    'src/sim/__main__.py': `from sim import loader\n${PYTHON_COPY}`,
    'src/sim/loader.py': 'import sim.queue',
    'src/sim/queue.py': '',
  },
  "Python that needs an IDE's source roots": {
    'scripts/run.py': `from pager.frames import (\n  Frame,\n)\n${PYTHON_COPY}`,
    'src/pager/frames.py': 'class Frame: pass',
  },
  'Python beside a virtual environment and a file in Python 2': {
    'sim.py': `import sys\nsys.setrecursionlimit(10**6)\ndown = lambda n: n and down(n - 1)\ndown(100000)\n${PYTHON_COPY}`,
    'plot.py': 'print "old"',
    'env/lib/python3.9/site-packages/pip/__main__.py': 'print("mem_stat trace arrivals")',
  },
  'a script that calls a Python which is not here': { 'run.sh': 'python3.99 sim.py "$@"', 'sim.py': PYTHON_COPY },
  'JavaScript that requires a module in another case, beside its own page': {
    'index.js': `require('./Lib/Machine');`,
    'lib/machine.js': `const fs = require('fs');\n${NODE_COPY}`,
    'index.html': '',
  },
  'a Makefile that only runs the program, with its own option': {
    Makefile: 'run:\n\tpython3 sim.py --input .\n',
    'sim.py': `import sys\nassert sys.argv[1] == "--input"\n${PYTHON_COPY}`,
  },
  'sources uploaded as text': { 'main.c.txt': cMain('#include "sim.h"'), 'sim.h.txt': SIM_H },
  'C in a wrapper folder, with its data above src': {
    'OS Phase 2/src/main.c': cMain('#include "../Include/sim.h"', 'fgetc(fopen("data/head.txt", "r"));'),
    'OS Phase 2/include/sim.h': SIM_H,
    'OS Phase 2/data/head.txt': 'JOB',
  },
  'C++ with a template in its own file, and a trailing return type': {
    'src/main.cpp': cMain('#include <Queue.hpp>', 'Queue<int>().add();').replace(
      'int main(void)',
      'auto main() -> int',
    ),
    'include/queue.hpp': 'template <class T> struct Queue { void add(); };\n#include "queue.cpp"',
    'src/queue.cpp': '#ifndef QUEUE\n#define QUEUE\ntemplate <class T> void Queue<T>::add() {}\n#endif',
  },
  "Eclipse's project, with stale classes and a resource folder": {
    'Phase2/src/Main.java': javaMain('', 'Main.class.getResourceAsStream("/Head.txt").read();'),
    'Phase2/res/head.txt': 'JOB',
    'Phase2/bin/Main.class': 'stale',
  },
  'Java with its resources in the second source root, and a test of its own there': {
    'src/Main.java': javaMain('import util.Log;', 'Log.open();'),
    'lib/util/Log.java':
      'package util; public class Log { public static void open() throws Exception { Log.class.getResourceAsStream("log.txt").read(); } public static void main(String[] a) {} }',
    'lib/util/log.txt': 'x',
  },
  'Python with a large vendored library': {
    'sim.py': `import tables\n${PYTHON_COPY}`,
    'tables/__init__.py': '',
    ...Object.fromEntries(
      Array.from({ length: 600 }, (_, n) => [
        `tables/part${n % 9}/m${n}.py`,
        'import os\nfrom tables import x\n'.repeat(9),
      ]),
    ),
  },
  'ES modules with no package.json': { 'sim.js': `import fs from 'node:fs';\n${NODE_COPY}` },
};
