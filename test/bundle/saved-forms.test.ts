import { describe, expect, test } from 'vitest';
import { gatherFiles } from '../../src/bundle/gather-files.js';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { filesOf } from '../support/machine.js';

const CLEAN = { arrivals: '1 3709 jb01\n0 0\n2 300 jb02\n', jb01: 'p5\nr12\nw0\n', jb02: 'p1\n' };
const MEANING = [[1, 3709, 'jb01', 'p5 r12 w0'], null, [2, 300, 'jb02', 'p1']];

async function read(contents) {
  const { workload, warnings } = readBundle(await gatherFiles(filesOf(contents)));
  const textOf = (references) =>
    Array.from({ length: references.length }, (_, index) => references.textAt(index)).join(' ');
  return {
    warnings,
    meaning: workload.arrivals.map((job) => job && [job.jobId, job.sizeBytes, job.file, textOf(job.references)]),
  };
}

async function expectMeaning(contents, warnings = []) {
  expect(await read(contents)).toMatchObject({ meaning: MEANING, warnings });
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['no final newline', (text) => text.trimEnd()],
  ['Ctrl-Z', (text) => `${text}\x1a`],
  ['Ctrl-Z on the last line', (text) => `${text.trimEnd()}\x1a\r\n`],
  ['blank lines', (text) => `\n \n${text.replaceAll('\n', '\n\t\n')}`],
  ['comments', (text) => `# 9 9 jb09\n${text.replaceAll('\n', ' # p7\n')}`],
  ['rules', (text) => `=====\n${text}-----\t---\n`],
  ['indents and trailing spaces', (text) => text.replace(/^(.+)$/gm, '  $1  ')],
  ['a UTF-8 BOM', (text) => `\uFEFF${text}`],
  ['UTF-16LE with a BOM', (text) => utf16(`\uFEFF${text}`)],
  ['UTF-16BE with a BOM', (text) => utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16LE', utf16],
  ['UTF-16BE', (text) => utf16(text).swap16()],
  ['UTF-16 and a one-byte Ctrl-Z', (text) => Buffer.concat([utf16(text), Buffer.of(0x1a)])],
  [
    'Windows-1252',
    (text) => Buffer.from(`# caf\xe9\n${text.replaceAll(' ', '\xa0').replace(/jb\d+/g, '\x93$&\x94')}`, 'latin1'),
  ],
  ['non-breaking spaces', (text) => text.replaceAll(' ', '\u00a0').replace(/^([prw])/gm, '$1\u00a0')],
])('every file with %s means the same', async (_name, save) => {
  await expectMeaning(Object.fromEntries(Object.entries(CLEAN).map(([name, text]) => [name, save(text)])));
});

describe('arrivals', () => {
  test.each([
    '1\t3709\tjb01\n0\t0\n2\t300\tjb02',
    '1,3709,jb01\n0,0,\n2,300,jb02',
    '1, 3709, jb01\n0, 0, 0\n2, 300, jb02',
    '1;3709;jb01;;\n0;0;;;\n;;;;\n2;300;jb02;;',
    '"1","3709","jb01"\n"0","0",""\n"2","300","jb02"',
    "1 3709 'jb01'\n0\n2 300 'jb02'",
    '"1 3709 jb01",,\n"0 0"\n"2 300 jb02"',
    '1 3709\tjb01\n0 0 jb00\n02,300 jb02',
    '1.0 3709.0 jb01\n0.0 0.0\n2 300.00 jb02',
    '1;3709,0;jb01\n0;0,0\n2;300,00;jb02',
    '1 3,709 jb01\n0 0\n2 300 jb02',
    '1,"3,709.00",jb01\n0,0\n2,300,jb02',
    '1, 3,709, jb01\n0,0\n2,300,jb02',
    '1;3.709;jb01\n0;0\n2;300;jb02',
    '1\t3\u202f709\tjb01\n0\t0\n2\t300\tjb02',
    "1 3'709 jb01\n0 0\n2 300 jb02",
    '1 3709 /home/opsys/OS-I/SP17/jb01\n0 0\n2 300 "C:\\My Files\\JB02.TXT"',
  ])('%j means the same', async (arrivals) => {
    await expectMeaning({ ...CLEAN, arrivals });
  });

  test.each([
    `Arrivals for Spring 2017\n${CLEAN.arrivals}`,
    `CS 4323 arrivals\n${CLEAN.arrivals}`,
    `Size and id of each job, with its file\n${CLEAN.arrivals}`,
    `ID (integer)\tsize in bytes (integer)\treference string file name (string of size 4)\n---\t---\t--\n${CLEAN.arrivals}`,
    `Auftrag;Größe;Datei\n${CLEAN.arrivals}`,
    'size,id,file\n3709,1,jb01\n0,0,\n300,2,jb02',
    'File\tJob #\tSize\njb01\t1\t3709\n\t0\t0\njb02\t2\t300',
    'job size job id file name\n3709 1 jb01\n0 0\n300 2 jb02',
    'sizeBytes,jobId,input\n3709,1,jb01\n0,0\n300,2,jb02',
    ',id,size,file\n0,1,3709,jb01\n1,0,0,\n2,2,300,jb02',
    'id,note,size,file\n1,,3709,jb01\n0,,0,\n2,small,300,jb02',
    '1,3,709,jb01\n0,0\n2,300,jb02',
  ])('%j means the same, with a warning on line 1', async (arrivals) => {
    await expectMeaning({ ...CLEAN, arrivals }, [{ file: 'arrivals', line: 1 }]);
  });
});

describe('a reference file', () => {
  test.each([
    'P5\nR12\nW0',
    'p 5\nr\t12\nw  0',
    'p,5\nr;12\nw, 0,,',
    'p05\nr012\nw00',
    'p5 r12,w0',
    '"p","5"\n"r12"\nw,0.0',
    'p 5 r 12\nw0#r1',
  ])('%j means the same', async (jb01) => {
    await expectMeaning({ ...CLEAN, jb01 });
  });

  test.each([
    'Reference string of job 1',
    'code,page',
    'op pg',
    'jb01',
    'Job 1',
    'reference-code + page#',
    'A list of pages',
    'page',
  ])('the title %j is skipped with a warning', async (title) => {
    await expectMeaning({ ...CLEAN, jb01: `${title}\n${CLEAN.jb01}` }, [
      { file: 'jb01', line: 1, detail: expect.stringContaining(title) },
    ]);
  });

  test.each([
    ['x5\np1', 1],
    ['p1\r\n\r\nQ 7\r\nz9', 3],
  ])('the illegal instruction in %j is kept, with one warning on line %i', async (jb01, line) => {
    const { meaning, warnings } = await read({ ...CLEAN, jb01 });
    expect(meaning[0][3]).toMatch(/^x5 p1$|^p1 q7 z9$/);
    expect(warnings).toEqual([{ file: 'jb01', line, detail: expect.stringContaining('illegal instruction') }]);
  });

  test('pages of any length are read alike at the start, in the middle and at the end', async () => {
    const references = ['p0', 'r9', 'w10', 'p99999', 'p100000', 'p0000007', 'p1234567'];
    const text = [...references, ...references].join('\r\n');
    expect((await read({ ...CLEAN, jb01: text })).meaning[0][3]).toBe(
      text.replaceAll('\r\n', ' ').replaceAll('p0000007', 'p7'),
    );
  });

  test.each(['w1023', 'w1024', 'w-1023', 'w-1024', 'w-1025', 'z32768', 'a8388606'])(
    '%s is kept exactly, and so are the references on both sides of it',
    async (reference) => {
      const references = `p1 r1023 p2 ${reference} p3 w1023 p4 p5 p6`;
      expect((await read({ ...CLEAN, jb01: references.replaceAll(' ', '\n') })).meaning[0][3]).toBe(references);
    },
  );

  test('one enormous line of references is read whole', async () => {
    const { workload } = readBundle(filesOf({ ...CLEAN, jb01: 'p1 '.repeat(1e6) }));
    expect(workload.arrivals[0].references.length).toBe(1e6);
  });

  test('an enormous page number keeps its text', async () => {
    expect((await read({ ...CLEAN, jb01: 'p1\nw123456789012345678901\n' })).meaning[0][3]).toBe(
      'p1 w123456789012345678901',
    );
  });
});

describe('names', () => {
  test.each([
    ['ARRIVALS', 'JB01', 'Jb02'],
    ['arrivals.csv', 'jb01.txt', 'jb02.DAT'],
    ['Arrivals.txt.txt', 'jb01.txt.txt', 'jb02'],
    ['week 3/arrivals', 'week 3/strings/jb01', 'week 3\\strings\\jb02'],
    ['../input/arrivals', '/home/os/jb01', './jb02'],
  ])('%s, %s and %s are found', async (...names) => {
    await expectMeaning(Object.fromEntries(Object.values(CLEAN).map((text, index) => [names[index], text])));
  });

  test('litter is ignored, and any other unused file gets a warning but is not parsed', async () => {
    const litter = { '__MACOSX/jb01': '\0', '._jb01': '\0', 'a/.DS_Store': '\0', 'Thumbs.db': '\0' };
    await expectMeaning({ ...CLEAN, ...litter, 'handout.pdf': '%PDF-\0' }, [{ file: 'handout.pdf', line: null }]);
  });

  test('a folder in arrivals tells namesakes apart', async () => {
    const { meaning } = await read({ arrivals: '1 9 a/jb\n2 9 b\\jb', 'in/a/jb.txt': 'p0', 'in/b/jb.txt': 'w0' });
    expect(meaning).toEqual([
      [1, 9, 'a/jb', 'p0'],
      [2, 9, 'b/jb', 'w0'],
    ]);
  });

  test.each(['__proto__', 'constructor', 'toString'])('%s is a name like any other', async (name) => {
    expect((await read({ arrivals: `1 9 ${name}`, [name]: 'p0' })).meaning).toEqual([[1, 9, name, 'p0']]);
    await expect(read({ arrivals: `1 9 ${name}` })).rejects.toThrow('no file named');
  });
});
