import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { splitDownload, splitDownloadAt } from '../../src/platforms/sites/download.js';
import { tarOf, zipOf } from '../support/archives.js';
import { filesOf } from '../support/machine.js';
import { folderWith } from '../support/processes.js';

const contentsOf = (names) => (Array.isArray(names) ? Object.fromEntries(names.map((name) => [name, name])) : names);
const zipped = (names, limits = {}) =>
  splitDownload([{ name: 'download.zip', bytes: zipOf(contentsOf(names)) }], { ...DEFAULT_LIMITS, ...limits });

/** `name|id[|late]: file file`, for each student. */
async function linesOf({ students }) {
  const lineOf = async ({ student, id, late, read }) =>
    `${student}|${id ?? ''}${late ? '|late' : ''}: ${(await read())
      .map(({ name }) => name)
      .sort()
      .join(' ')}`;
  return Promise.all(students.map(lineOf));
}

const METADATA = `---
submission_1:
  :submitters:
  - :name: !binary |-
      Wm/Dqw==
    :sid: 007
  - :name: Partner
    :sid:
    :email: p@example.edu
  :results: !ruby/object:Result
    output: "not: [closed
  :history:
  - :submitters:
    - :name: Nobody
submission_2:
  :submitters:
  - :name: Twice
    :sid: '9'
submission_10:
  :submitters:
  - :name: Twice
    :sid: '9'
submission_11:
  :submitters:
  - :name: No Files
    :sid: '5'
`;

const DOWNLOADS = [
  [
    'canvas',
    {
      'leeann_LATE_1_901_Main-2.java': '',
      'leeann_LATE_1_902_2026_11_trace.txt': '',
      'leeann_2_903_trace.txt': '',
      'leeann_2_904_trace-1.txt': '',
      'van_der_berg_3_905_main.c': '#include "phase-2.h"',
      'van_der_berg_3_906_phase-2.h': '',
      'typist_LATE_4_text.html': '',
      anon_12345_907_trace: '',
      _6_908_trace: '',
      'added/trace': '',
    },
    [
      '12345|12345: trace',
      '6|6: trace',
      'added|: trace',
      'leeann|1|late: 2026_11_trace.txt Main.java',
      'leeann|2: trace-1.txt trace.txt',
      'typist|4|late: text.html',
      'van_der_berg|3: main.c phase-2.h',
    ],
  ],
  [
    'moodle',
    [
      'Participant_1_assignsubmission_file_/src/a.c',
      'Default group_assignsubmission_file/trace',
      'Participant_2_assignsubmission_file_mem_stat',
      'Zoë O_Neil_3_assignsubmission_onlinetext/onlinetext.html',
      'Zoë O_Neil_3_assignsubmission_file/trace',
    ],
    [
      'Default group|: trace',
      'Participant|1: src/a.c',
      'Participant|2: mem_stat',
      'Zoë O_Neil|3: onlinetext.html trace',
    ],
  ],
  [
    'blackboard',
    {
      'OS_Project_2_van_one_attempt_2026-11-30-21-14-05.txt': 'Name: Ann van One (van_one)\r\nAssignment: x\r\n',
      'OS_Project_2_van_one_attempt_2026-11-30-21-14-05_first': '',
      'OS_Project_2_van_one_attempt_2026-12-01-08-00-00_second': '',
      'OS_Project_2_van_two_attempt_2026-11-30-21-14-05_trace': '',
      'OS_Project_2_empty_attempt_2026-11-30-21-14-05.txt': '',
    },
    ['Ann van One|van_one: second', 'empty|empty: ', 'van_two|van_two: trace'],
  ],
  [
    'blackboard',
    ['P_2_a_b_attempt_2026-11-30-21-14-05_trace', 'P_2_c_attempt_2026-11-30-21-14-05_trace'],
    ['a_b|a_b: trace', 'c|c: trace'],
  ],
  [
    'brightspace',
    [
      'index.html',
      '1-5 - Ann Lee-Roy - Dec 1, 2026 1205 AM/first',
      '1-5 - Ann Lee-Roy - Dec 1, 2026 905 AM/second',
      '2-5 - Bo - Dec 31, 2026 1159 PM/first',
      '2-5 - Bo - Jan 1, 2027 1201 AM/second',
      '3-5 - Bo - 30 November 2026 2114/first',
      '3-5 - Bo - 2 December, 2026 9:14\u202fPM/second',
      '4-5 - Cy - Nov 30, 2026 914 PM - a - b.zip',
      '5-5 - Di - 1 déc. 2026 914/trace',
      '5-5 - Di - 2 déc. 2026 914/trace',
    ],
    [
      'Ann Lee-Roy|1: second',
      'Bo|2: second',
      'Bo|3: second',
      'Cy|4: a - b.zip',
      'Di|5: 1 déc. 2026 914/trace 2 déc. 2026 914/trace',
    ],
  ],
  [
    'gradescope',
    { 'submission_metadata.yml': METADATA, 'submission_1/a': '', 'submission_2/first': '', 'submission_10/second': '' },
    ['No Files|5: ', 'Partner|p@example.edu: a', 'Twice|9: second', 'Zoë|007: a'],
  ],
  [
    'github-classroom',
    [
      'os-2-submissions/os-2-ann-lee/src/a.c',
      'os-2-submissions/os-2-ann-lee/.git/HEAD',
      'os-2-submissions/os-2-bo/b.c',
    ],
    ['ann-lee|ann-lee: src/a.c', 'bo|bo: b.c'],
  ],
  [
    'by-hand',
    [
      'ann_mem_stat',
      'ann_phase2_trace.txt',
      'ann_source.zip',
      'ann_report.pdf',
      'bo.zip',
      'bo/trace',
      'cy_code.zip',
      'cy_output.zip',
      'trace_di.txt',
      'MEM_STAT_di.txt',
      'ed.py',
      'lee_4021_mem_stat',
      'lee_4021_trace',
      'lee_5000_mem_stat',
      'lee_5000_trace',
      'tracey_mem_stat.rtf',
      'van.zip',
      'van_two.zip',
      'van_three.py',
      'van_four_trace',
    ],
    [
      'ann|: ann_source.zip mem_stat report.pdf trace.txt',
      'bo|: bo.zip trace',
      'cy|: cy_code.zip cy_output.zip',
      'di|: MEM_STAT.txt trace.txt',
      'ed|: ed.py',
      'lee|4021: mem_stat trace',
      'lee|5000: mem_stat trace',
      'tracey|: mem_stat.rtf',
      'van|: van.zip',
      'van_four|: trace',
      'van_three|: van_three.py',
      'van_two|: van_two.zip',
    ],
  ],
  [
    'by-hand',
    ['ann_Main.java', 'ann_Pager.java', 'van_one_Main.java'],
    ['ann|: Main.java Pager.java', 'van_one|: Main.java'],
  ],
];

describe.each(DOWNLOADS)('%s (%#)', (site, names, lines) => {
  const contents = contentsOf(names);
  const wrapped = Object.fromEntries(Object.entries(contents).map(([name, text]) => [`Fall/OS 2/${name}`, text]));
  test.each([
    ['a zip', () => zipped(contents)],
    ['wrapper folders', () => zipped({ ...wrapped, '__MACOSX/._Fall': '' })],
    ['a zip in a folder', () => splitDownloadAt(folderWith({ 'all.zip': zipOf(contents) }), DEFAULT_LIMITS)],
    ['a folder', () => splitDownloadAt(folderWith(contents), DEFAULT_LIMITS)],
    ['loose uploads', () => splitDownload(filesOf(contents), DEFAULT_LIMITS)],
    [
      'a tar.gz',
      async () => splitDownload([{ name: 'a', bytes: gzipSync(await tarOf(filesOf(contents))) }], DEFAULT_LIMITS),
    ],
  ])('as %s', async (_form, split) => {
    const download = await split();
    expect([download.site, await linesOf(download), download.skipped]).toEqual([site, lines, []]);
  });
});

test.each([
  [['ann/src/Main.java', 'ann/out/trace'], 'ann|: out/trace src/Main.java'],
  [['ann/trace', 'ann/mem_stat', 'ann/x/a', 'ann/y/b'], 'ann|: mem_stat trace x/a y/b'],
  [['ann/phase2/trace'], 'ann|: phase2/trace'],
  [['submissions/ann/trace'], 'ann|: trace'],
  [{ 'ann.zip': zipOf({ trace: '', mem_stat: '' }) }, 'ann|: ann.zip'],
])('a class of one is not taken apart: %#', async (names, line) => {
  expect(await linesOf(await zipped(names))).toEqual([line]);
});

test('one name that looks like a site does not make the download its', async () => {
  const { site, skipped } = await zipped(['a/trace', 'b/trace', 'c_1_2_trace', 'roster.pdf']);
  expect([site, skipped]).toMatchObject(['by-hand', [{ file: 'roster.pdf' }]]);
});

test('the attempt that was taken is named, with what it lacks', async () => {
  const { students } = await zipped(['1-5 - A - Dec 1, 2026 905 AM/mem_stat', '1-5 - A - Dec 1, 2026 906 AM/work.zip']);
  expect(students[0].notes.join(' ')).toMatch(/latest of 2 .* 906 AM.*lacks "mem_stat"/);
});

test('outputs that were uploaded one at a time are graded together', async () => {
  const { students } = await zipped(['1-5 - A - Dec 1, 2026 905 AM/mem_stat', '1-5 - A - Dec 1, 2026 906 AM/trace']);
  expect((await students[0].read()).map(({ name }) => name)).toEqual(['trace', 'mem_stat']);
  expect(students[0].notes.at(-1)).toContain('"mem_stat" was taken from the one before');
});

test('the limits are for each student, and damaged or oversized work costs that student alone', async () => {
  const fine = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}/trace`, 'x'.repeat(900)]));
  const bytes = zipOf({
    'damaged/trace': 'x',
    ...fine,
    'huge/trace': 'x'.repeat(99_999),
    'many/1': '',
    'many/2': '',
    'many/3': '',
  });
  bytes[bytes.indexOf('PK\x01\x02') + 16] ^= 1;
  const { students } = await splitDownload([{ name: 'a.zip', bytes }], {
    ...DEFAULT_LIMITS,
    unpackedBytes: 1000,
    files: 2,
  });
  const outcomes = students.map(({ read }) =>
    read().then(
      ({ length }) => length,
      ({ message }) => message,
    ),
  );
  const causes = ['CRC', 'PAGELAB_MAX_UNPACKED_BYTES', 'PAGELAB_MAX_FILES'].map((words) =>
    expect.stringContaining(words),
  );
  expect(await Promise.all(outcomes)).toEqual([1, 1, 1, ...causes]);
});

test('a download is refused if it is past the bound on the whole, is no archive, or has no students', async () => {
  const many = Object.fromEntries(Array.from({ length: 26 }, (_, index) => [`s${index}/trace`, 'x'.repeat(900)]));
  await expect(zipped(many, { unpackedBytes: 1000 })).rejects.toThrow('PAGELAB_MAX_UNPACKED_BYTES');
  await expect(zipped(many, { files: 1 })).rejects.toThrow('PAGELAB_MAX_FILES');
  await expect(splitDownload(filesOf({ 'a.rar': 'Rar!' }), DEFAULT_LIMITS)).rejects.toThrow('not a zip');
  await expect(zipped(['roster.pdf'])).rejects.toThrow('no submissions');
});

test('a link in place of a student is not followed, and is named', async () => {
  const folder = folderWith({ 'ann/trace': '' });
  symlinkSync('ann', join(folder, 'bo'));
  expect(await splitDownloadAt(folder, DEFAULT_LIMITS)).toMatchObject({
    students: [{ student: 'ann' }],
    skipped: [{ file: 'bo' }],
  });
});
