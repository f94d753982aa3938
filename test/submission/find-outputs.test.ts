import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { toText } from '../../src/input/decode.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { findOutputs } from '../../src/submission/find-outputs.js';
import { openFiles, readWork } from '../../src/submission/open-files.js';
import { tarOf, zipOf } from '../support/archives.js';
import { filesOf } from '../support/machine.js';
import { folderWith } from '../support/processes.js';

const LIMITS = { ...DEFAULT_LIMITS, unpackedBytes: 2 ** 20, studentFileBytes: 1000 };
const open = (contents) => openFiles(filesOf(contents), LIMITS);
const namesOf = (files) => files.map(({ name }) => name);
const RAR = Buffer.from('Rar!\x1a\x07\0', 'latin1');

describe('opening', () => {
  test('archives open where they lie, and packages stay whole', async () => {
    const inner = gzipSync(await tarOf(filesOf({ 'p/trace': 'T' }), [{ name: 'p/out', type: 'directory' }]));
    const { files, unopened } = await open({
      'a.zip': zipOf({ 'p/': '', 'p/b.tgz': inner, 'lib.jar': zipOf({ x: '' }) }),
      'mem_stat.gz': gzipSync('M'),
      'report.docx': zipOf({ x: '' }),
    });
    expect([namesOf(files), unopened]).toEqual([
      ['a.zip/lib.jar', 'a.zip/p/b.tgz/p/out/', 'a.zip/p/b.tgz/p/trace', 'mem_stat', 'report.docx'],
      [],
    ]);
  });

  test('links, hidden folders, litter and names that lead outside are passed over', async () => {
    const link = { name: 'link', bytes: Buffer.from('trace'), mode: 0o120777 };
    const zip = writeZip([
      link,
      ...filesOf({ '../up': '', '.git/trace': '', '__MACOSX/trace': '', '.env': '', a: '' }),
    ]);
    expect(namesOf((await open({ 'a.zip': zip, 'x/../../b': '' })).files)).toEqual(['a.zip/.env', 'a.zip/a']);
  });

  const encrypted = zipOf({ trace: 'T' });
  encrypted[encrypted.indexOf('PK\x01\x02') + 8] |= 1;
  const nested = Array.from({ length: 9 }).reduce((inner) => zipOf({ 'a.zip': inner }), zipOf({}));
  test.each([
    ['a.rar', RAR, 'cannot be opened'],
    ['renamed.zip', RAR, 'cannot be opened'],
    ['cut.zip', zipOf({ trace: 'T' }).subarray(0, 60), 'damaged'],
    ['empty.zip', '', 'damaged'],
    ['locked.zip', encrypted, 'password'],
    ['bomb.zip', zipOf({ a: Buffer.alloc(2 ** 21) }), 'PAGELAB_MAX_UNPACKED_BYTES'],
    ['bomb.gz', gzipSync(Buffer.alloc(2 ** 21)), 'PAGELAB_MAX_UNPACKED_BYTES'],
    ['deep.zip', nested, 'inside 8 others'],
  ])('%s stays unopened, with its cause, and costs no other file', async (name, bytes, cause) => {
    const { files, unopened } = await open({ [name]: bytes, trace: 'T' });
    expect(namesOf(files)).toEqual(['trace']);
    expect(unopened).toMatchObject([{ file: expect.stringContaining(name), detail: expect.stringContaining(cause) }]);
  });

  test('a folder on disk follows the same rules', async () => {
    const folder = folderWith({ 'src/a.c': '', '.git/HEAD': '' });
    mkdirSync(join(folder, 'out'));
    symlinkSync('/', join(folder, 'root'));
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/trace`), Buffer.from([0xff])]), '');
    expect(namesOf((await openFiles(readWork(folder, LIMITS), LIMITS)).files)).toEqual(['out/', 'src/a.c']);
    expect(namesOf(readWork(join(folder, 'src', 'a.c'), LIMITS))).toEqual(['a.c']);
  });
});

describe('finding', () => {
  async function found(contents) {
    const { files, notes, review } = findOutputs(await open(contents), LIMITS);
    return { memStat: files.memStat?.toString(), trace: files.trace?.toString(), notes, review };
  }

  test.each([
    ['a name with dots', { 'j.doe_mem_stat': 'M', 'phase2.trace': 'T' }],
    ['a name with "trace" in it', { tracey_mem_stat: 'M', tracey_trace: 'T' }],
    ['identical copies', { mem_stat: 'M', 'trace (1)': 'T', 'a/trace': 'T' }],
    ['a sample folder', { 'a/b/mem_stat': 'M', 'a/b/trace': 'T', 'Sample Output/trace': 'x' }],
    ['source and a binary', { mem_stat: 'M', 'trace.txt': 'T', 'Trace.java': 'x', trace: '\x7fELF\0x' }],
    ['a copy for print', { mem_stat: 'M', trace: 'T', 'trace.pdf': '%PDF-' }],
  ])('%s needs no word', async (_name, contents) => {
    expect(await found(contents)).toEqual({ memStat: 'M', trace: 'T', notes: [], review: [] });
  });

  test.each([
    [{ 'a/trace': 'T', trace: '' }, 'not empty'],
    [{ 'a/b/trace': 'T', 'old/trace': 'x' }, 'not marked as old'],
    [{ 'a/TRACE.txt': 'T', 'trace_header.txt': 'x' }, 'usual name'],
    [{ lee_trace: 'T', 'tracer.log': 'x' }, 'whole word'],
    [{ trace: 'T', 'source.zip': zipOf({ trace: 'x' }) }, 'nearer the top'],
    [{ trace: 'T', 'source.rar': RAR }, 'Not opened: source.rar'],
  ])('a choice by rule is stated: %#', async (contents, words) => {
    const notes = [expect.stringContaining(words)];
    expect(await found({ mem_stat: 'M', ...contents })).toEqual({ memStat: 'M', trace: 'T', notes, review: [] });
  });

  test.each([
    [{ mem_stat: 'M', trace: 'x', 'trace (1)': 'y' }, 'Remove one'],
    [{ mem_stat: 'M', 'a/trace': 'x', 'b/trace': 'y' }, 'Remove one'],
    [{ mem_stat: 'M', 'output.txt': '1 2\n3 4\n5 6\n' }, 'may hold the missing trace'],
    [{ 'sample/trace': 'T' }, 'looks like a sample'],
    [{ mem_stat: 'M', 'trace.rtf': '{\\rtf1', 'trace_notes.txt': 'x' }, 'could not be read'],
  ])('a guess asks for review: %#', async (contents, words) => {
    expect((await found(contents)).review).toMatchObject([{ detail: expect.stringContaining(words) }]);
  });

  test('a file that is plainly missing is a note, and no sample stands in for it', async () => {
    const contents = { mem_stat: 'M', 'sample/trace': 'x', arrivals: '1 2 a\n3 4 b\n5 6 c\n' };
    expect(await found(contents)).toEqual({ memStat: 'M', notes: ['trace is missing.'], review: [] });
  });

  test.each([
    [{}, 'No files'],
    [{ 'Main.java': '' }, 'Source code'],
    [{ 'main.c': '', 'mem_stat_header.txt': 'Job Size Frames\n' }, 'Source code'],
    [{ 'report.pdf': '' }, 'no mem_stat or trace among "report.pdf"'],
    [{ mem_stat: 'M', 'trace.rtf': '{\\rtf1' }, 'RTF'],
    [{ mem_stat: 'M', 'rest.7z': '' }, 'cannot be opened'],
    [{ mem_stat: 'M', trace: 'x'.repeat(1001) }, 'PAGELAB_MAX_STUDENT_FILE_BYTES'],
  ])('work that is lost is an error: %#', async (contents, words) => {
    await expect(found(contents)).rejects.toThrow(words);
  });
});

test.each([
  [Buffer.from('1 2\n\0'), '1 2\n'],
  [Buffer.from(`é 2${'\0'.repeat(5000)}\n`), 'é 2'],
  [Buffer.from('\ufeff1 2\n\0\0', 'utf16le'), '1 2\n'],
])('trailing NULs do not make a file binary: %#', (bytes, text) => {
  expect(toText({ name: 'trace', bytes })).toBe(text);
});
