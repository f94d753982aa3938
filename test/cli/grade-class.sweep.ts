import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { EXPECTED_BY_DOWNLOAD, expectDownloadGraded } from '../support/class-drivers.js';
import { root } from '../support/course-data.js';
import { folderWith, pagelab } from '../support/processes.js';
import { expectRegradeInto } from '../support/small-class.js';

test.each(Object.keys(EXPECTED_BY_DOWNLOAD))(
  '%s.zip gives each student one row, with the right kind of score',
  (name) => expectDownloadGraded(name),
);

test('the folder of submissions may itself be --out', () => expectRegradeInto('class'));

test('a program is run again only when its files, its command, the cases or its interpreter change', () => {
  const cwd = folderWith({ 'class/ann/phase2.txt': readFileSync(join(root, 'examples/program/phase2.py')) });
  const [runs, settings] = [join(cwd, 'runs'), join(cwd, 'p2', 'assignment.yaml')];
  const command = `echo >> '${runs}'; python3 phase2.txt "$INPUT_DIR"`;
  pagelab(['init', 'p2', '--seed', 'one'], { cwd });
  const written = parse(readFileSync(settings, 'utf8'));
  const isRunWith = (changes, env = {}) => {
    writeFileSync(runs, '');
    writeFileSync(settings, stringify(Object.assign(written, changes)));
    expect(pagelab(['grade-class', 'p2', 'class', '--out', 'out', '--trust-programs'], { cwd, env }).stdout).toContain(
      'graded 1 of 1',
    );
    return readFileSync(runs).length > 0;
  };

  expect(isRunWith({ topics: { paging: 10 }, cases: written.cases.slice(0, 2), students: { ann: { command } } })).toBe(
    true,
  );
  expect(isRunWith({ title: 'Renamed' })).toBe(false);
  expect(isRunWith({ students: { ann: { command: `:; ${command}` } } })).toBe(true);
  expect(isRunWith({ cases: written.cases.slice(0, 1) })).toBe(true);
  appendFileSync(join(cwd, 'class/ann/phase2.txt'), '\n');
  expect(isRunWith({})).toBe(true);

  const python = execFileSync('sh', ['-c', 'command -v python3'], { encoding: 'utf8' }).trim();
  const newer = `#!/bin/sh\nif [ "$1" = --version ]; then echo Python 3.99.0; else exec ${python} "$@"; fi\n`;
  writeFileSync(join(cwd, 'python3'), newer, { mode: 0o755 });
  expect(isRunWith({}, { PATH: `${cwd}:${process.env.PATH}` })).toBe(true);
});
