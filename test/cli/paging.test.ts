import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { root } from '../support/course-data.js';
import { COMMAND, folderWith, pagelab } from '../support/processes.js';

const BELADY = '1 2 3 4 1 2 5 1 2 3 4 5';

test("a short string prints the textbook's table, which is the one in the docs", () => {
  const { stdout } = pagelab(['paging', '7 0 1 2 0 3 0 4', '--frames', '3', '--policy', 'lru']);
  expect(stdout).toContain(`Read 8 references to 6 pages, as page numbers.

lru with 3 frames: 6 faults

reference  7  0  1  2  0  3  0  4
---------------------------------
frame 0    7  7  7  2  2  2  2  4
frame 1    .  0  0  0  0  0  0  0
frame 2    .  .  1  1  1  3  3  3
fault      F  F  F  F     F     F
victim              7     1     2
`);
  expect(readFileSync(join(root, 'docs', 'paging.md'), 'utf8')).toContain(stdout);
});

test("with no policy all are shown, and Belady's anomaly is marked", () => {
  const { stdout } = pagelab(['paging', ...BELADY.split(' '), '--frames', '3,4']);
  expect(stdout.match(/^\w+ with \d frames:/gm)).toHaveLength(14);
  expect(stdout).toMatch(/^4 +\d+ +!10 +8 /m);
  expect(stdout).toContain('more faults with more frames: fifo with 4 frames');
});

test('a file, a gzipped file and standard input give the same JSON', () => {
  const cwd = folderWith({ 'my trace': BELADY, 'trace.gz': gzipSync(BELADY) });
  const flags = ['--frames', '3', '--policy', 'fifo', '--json'];
  const piped = (input, ...args) => spawnSync(process.execPath, [COMMAND, 'paging', ...args, ...flags], { input });
  const named = ['my trace', 'trace.gz'].map((file) => pagelab(['paging', file, ...flags], { cwd }));
  for (const { stdout } of [...named, piped(BELADY), piped(gzipSync(BELADY), '-')]) {
    expect(JSON.parse(String(stdout))).toEqual({
      references: 12,
      pages: 5,
      results: [{ policy: 'fifo', frames: 3, faults: 9, writeBacks: 0 }],
      form: 'pages',
      pageSize: null,
      beladyAnomalies: [],
    });
  }
});

test('a long trace prints totals and its form', () => {
  const cwd = folderWith({ trace: 's 0x1000\nl 0x2000\n'.repeat(1000) });
  const { stdout, stderr } = pagelab(['paging', 'trace', '--frames', '1..2', '--policy', 'lru'], { cwd });
  expect(stdout).toContain('Read 2,000 references to 2 pages, as hexadecimal addresses in pages of 4,096 bytes.');
  expect(stdout).toMatch(/Faults[^]*\n1 +2,000\n2 +2\n\nWrite-backs[^]*\n1 +1,000\n2 +0\n$/);
  expect(stderr).toBe('');
});

test('an exercise has its answer below a line, or in a file of its own', () => {
  const cwd = folderWith({});
  const args = ['paging', '--exercise', '--seed', 'week5', '--policy', 'fifo,lru'];
  const whole = pagelab(args).stdout;
  const problem = pagelab([...args, '--answer', 'key.txt'], { cwd }).stdout;
  const answer = readFileSync(join(cwd, 'key.txt'), 'utf8');
  expect(whole.split(/\n(?:- )+Answer(?: -)+\n\n/)).toEqual([problem, answer]);
  expect(problem).not.toMatch(/\d faults/);

  const [, string] = /^ {4}(.+)$/m.exec(problem);
  const { results } = JSON.parse(pagelab(['paging', string, '--frames', '3', '--policy', 'fifo,lru', '--json']).stdout);
  for (const { policy, faults } of results) expect(answer).toContain(`${policy} with 3 frames: ${faults} faults`);
});

test.each([
  [['7 0 1'], '--frames: is needed'],
  [['nope.trace', '--frames', '3'], 'nope.trace: There is no such file'],
  [['docs', '--frames', '3'], 'docs: This is a folder'],
  [['README.md', 'package.json', '--frames', '3'], 'one file at a time'],
  [['7 0 1.5', '--frames', '3'], '"1.5" does not fit'],
  [['1000 R', '--frames', '3'], 'Set --form to'],
  [['7', '--frames', '3', '--page-size', 'big'], '--page-size: "big"'],
  [['7', '--frames', '3', '--answer', 'key'], '--answer: needs --exercise'],
  [['--exercise'], '--seed'],
])('paging %j exits with 2 and the cause', (args, message) => {
  expect(pagelab(['paging', ...args])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
