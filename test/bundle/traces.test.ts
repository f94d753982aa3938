import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { labelOf } from '../../src/bundle/trace/page-reader.js';
import { TraceReader } from '../../src/bundle/trace/trace-reader.js';
import { traceText } from '../../src/bundle/trace/trace-text.js';
import { ReferenceString } from '../../src/machine/reference-string.js';
import { asFlag } from '../../src/report/paging/options.js';
import { seeded } from '../support/arbitraries.js';
import { zipOf } from '../support/archives.js';
import { workloadOf } from '../support/machine.js';

/** The form, and the references as `r5 w3`. */
async function read(content, hints = {}, chunkBytes = Infinity) {
  const bytes = Buffer.from(content);
  const size = Math.max(1, Math.min(chunkBytes, bytes.length));
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const words = [];
  const reader = new TraceReader('t', { ...hints, spell: asFlag }, (batch) =>
    batch.forEach((word) => words.push(word)),
  );
  for await (const text of traceText('t', chunks)) reader.read(text);
  const layout = reader.end();
  const string = new ReferenceString(Int32Array.from(words));
  const textAt = (at) =>
    String.fromCharCode(string.codeAt(at)) + labelOf(reader.names.nameOf(string.pageAt(at)), layout);
  return [layout.form, words.map((_, at) => textAt(at)).join(' ')];
}

const LACKEY = `==41== Lackey, an example Valgrind tool
==41== Command: ./a.out
==41== 
I  0400d7d4,8
 L 1ffefffd38,8
 S 04222cac,4
--41-- WARNING: unhandled syscall
 M 0421c7f0,4
==41== Exit code: 0
`;

const FORMS: [string, object, string, string][] = [
  ['7 0 1', {}, 'pages', 'r7 r0 r1'],
  ['7,0, 1;\t2\r\n3\r4\n\n5', {}, 'pages', 'r7 r0 r1 r2 r3 r4 r5'],
  ['# week 5\n[7, 0, 1] # from Python', {}, 'pages', 'r7 r0 r1'],
  ['07 7 4294967296 4294967297', {}, 'pages', 'r7 r7 r4294967296 r4294967297'],
  ['18446744073709551615 18446744073709551614', {}, 'pages', 'r18446744073709551615 r18446744073709551614'],
  ['7 R\n0 W', {}, 'pages', 'r7 w0'],
  ['1r 2w', {}, 'pages', 'r1 w2'],
  ['A B,C\na', {}, 'letters', 'rA rB rC ra'],
  ['R W P', {}, 'letters', 'rR rW rP'],
  ['p5 w3 R2', {}, 'codes', 'r5 w3 r2'],
  ['p 5\nw,3', {}, 'codes', 'r5 w3'],
  ['0041f7a0 R\n13f5e2c0 W\n', {}, 'hex', 'r0x41f w0x13f5e'],
  ['00401000 R\n00402000 w', {}, 'hex', 'r0x401 w0x402'],
  ['31348900 W\n0041f7a0 R', { pageSize: 256 }, 'hex', 'w0x313489 r0x41f7'],
  ['l 0x1000\ns 0x2000', {}, 'hex', 'r0x1 w0x2'],
  ['l 0x1000 s 0X2FFF', {}, 'hex', 'r0x1 w0x2'],
  ['l 0x1fffff50 1\ns 0x30031f10 12', {}, 'hex', 'r0x1ffff w0x30031'],
  ['W 0041f7a0\nR bf8d1000', {}, 'hex', 'w0x41f r0xbf8d1'],
  ['0x804ae19: R 0x9cb3d40\n0x804ae1c: W 0xbf8ef498\n#eof', {}, 'hex', 'r0x9cb3 w0xbf8ef'],
  ['0x0 0xfff 0x1000', {}, 'hex', 'r0x0 r0x0 r0x1'],
  ['ffffffff81000fff R\nffffffff81001000 R', {}, 'hex', 'r0xffffffff81000 r0xffffffff81001'],
  ['0xffffffffffffffff 0xfffffffffffffffe', { pageSize: 1 }, 'hex', 'r0xffffffffffffffff r0xfffffffffffffffe'],
  ['1000 R\n2000 W', { form: 'hex' }, 'hex', 'r0x1 w0x2'],
  [LACKEY, {}, 'lackey', 'r0x400d r0x1ffefff w0x4222 w0x421c'],
  ['16916\n62493\n255\n256', { pageSize: 256 }, 'decimal', 'r66 r244 r0 r1'],
  ['0100, 0432, 0099', { pageSize: 100 }, 'decimal', 'r1 r4 r0'],
  ['18446744073709551615 9007199254740991', { pageSize: 4096 }, 'decimal', 'r4503599627370495 r2199023255551'],
  ['4096 W\n4095 R', { form: 'decimal' }, 'decimal', 'w1 r0'],
  ['address,op\n0x1000,R\n0x2000,W', {}, 'hex', 'r0x1 w0x2'],
  ['"Access type","Virtual address"\n"write","0041f7a0"\n"READ","0041e7a0"', {}, 'hex', 'w0x41f r0x41e'],
  ['Trace of bzip, run 2 (2026-01-02)\n\nAddr R/W\n---- ---\n0041f7a0 W', {}, 'hex', 'w0x41f'],
  ['# by Pin\nseitenzugriff;größe\n0x1000;W', {}, 'hex', 'w0x1'],
  ['地址\n4096\n8192', { pageSize: 4096 }, 'decimal', 'r1 r2'],
  ['Reference string\n7 0 1\n2', {}, 'pages', 'r7 r0 r1 r2'],
  ['page\nA\nB', {}, 'letters', 'rA rB'],
  ['t,page\n1,7\n2,0', {}, 'pages', 'r7 r0'],
  [',page\n0,7\n1,0', {}, 'pages', 'r7 r0'],
  ['time,pc,address,op,size\n0.5,0x80,0x1000,W,8\n0.7,0x84,0x2000,R,4', {}, 'hex', 'w0x1 r0x2'],
];

describe.each(FORMS)('%j with %j', (text, hints, form, references) => {
  test('is read the same however it is saved, packed or cut', async () => {
    const wide = Buffer.from(`\uFEFF${text}`, 'utf16le');
    const saved = [text, `\uFEFF${text.replaceAll(' ', '\u00A0')}`, wide, Buffer.from(wide).swap16(), gzipSync(text)];
    for (const content of [...saved, `${text.replace(/\r?\n/g, '\r\n')}\r\n\x1a`]) {
      for (const chunkBytes of [Infinity, 1])
        expect(await read(content, hints, chunkBytes)).toEqual([form, references]);
    }
  });
});

test('a long trace keeps its references and its line numbers wherever its pieces end', async () => {
  const kinds = [
    ['12345\r\n', 'r12345'],
    ['1, 22 # a note, 3\n', 'r1 r22'],
    ['0041f7a0 W\r\n', 'w0x41f'],
    [' M 04222cac,8\r', 'w0x4222'],
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...kinds),
    fc.integer({ min: 500, max: 70_000 }),
    async ([line, references], size) => {
      const text = '# a comment\r\n'.repeat(3000) + line.repeat(9000);
      expect((await read(text, {}, size))[1] === Array(9000).fill(references).join(' ')).toBe(true);
      await expect(read(`${text}oops`, {}, size)).rejects.toThrow('t:12001: "oops"');
    },
  );
  await fc.assert(property, seeded(16));
});

test('page numbers of any length are read exactly, between any separators', async () => {
  const number = fc.integer({ min: 1, max: 19 }).chain((digits) => fc.bigInt(0n, 10n ** BigInt(digits) - 1n));
  const separator = fc.constantFrom(' ', ',', ', ', '\n', '\r\n', '\r', '\n ', '\t', ' # é\n');
  const property = fc.asyncProperty(
    fc.array(fc.tuple(number, separator), { minLength: 1, maxLength: 40 }),
    async (parts) => {
      const text = parts.flat().join('');
      expect(await read(text)).toEqual(['pages', parts.map(([page]) => `r${page}`).join(' ')]);
      await expect(read(`${text}?`)).rejects.toThrow(`t:${text.split(/\r\n?|\n/).length}: "?"`);
    },
  );
  await fc.assert(property, seeded(200));
});

test('a trace on one long line is read, and so are gzip files joined end to end', async () => {
  expect((await read('1,2,'.repeat(50_000)))[1]).toHaveLength(100_000 * 3 - 1);
  expect(await read(Buffer.concat([gzipSync('1 2 '), gzipSync('3')]))).toEqual(['pages', 'r1 r2 r3']);
});

test.each([
  ['1000 R\n2000 W', {}, /t:1: .* unclear.*--form to hex .* decimal .* pages/],
  ['r 4096\nw 8192', { pageSize: 4096 }, /unclear.*--form/],
  ['l 1000\ns 2000', {}, /unclear.*--form/],
  ['0100 0432 0101', {}, /unclear.*--page-size/],
  ['1 2 a b', {}, /unclear.*--form/],
  ['2 408ed4\n0 10019d94', {}, /unclear.*--form/],
  [`${'1000\n'.repeat(5000)}10a0`, {}, /t:5001: "10a0" does not fit.*--form/],
  ['7 0\n1 -2', {}, /t:2: "-2" does not fit/],
  ['7 0 1.5', {}, /"1.5" does not fit/],
  ['7,#N/A,1', {}, /"#N\/A" is a spreadsheet's error/],
  ['#DIV/0!,0\n1,2', {}, /t:1: "#DIV\/0!"/],
  ['7 0 -- 1', {}, /"--" does not fit/],
  ['p5 3', {}, /"3" does not fit/],
  ['p5 x3', {}, /"x3" does not fit/],
  ['A B C 4', {}, /"4" does not fit/],
  ['0041f7a0 R\n0041f7a0\n', {}, /t:2: .*no mark/],
  ['0041f7a0 R\n0041f7a0 X\n', {}, /t:2: "X"/],
  ['l 0x1000\ns', {}, /t:2: .*no number/],
  ['l 0x1000\n0x2000', {}, /t:2: "0x2000"/],
  ['l 0x1000 0x2000', {}, /t:1: "0x2000"/],
  ['0x10000000000000000', {}, /64 bits/],
  ['18446744073709551616', {}, /64 bits/],
  ['address,op\r\n0x1000,R\r\n0x2000,X', {}, /t:3: "X"/],
  ['7 0 oops 1\n2 3', {}, /t:1: "oops"/],
  ['1O\n2\n3', {}, /t:1: "1O"/],
  ['A XY D\nE F', {}, /t:1: .*"A XY D"/],
  ['zz41f7a0 R\n0041f7a0 R', {}, /t:1: "zz41f7a0"/],
  ['one,two\n1,7\n2,0', {}, /t:1: The header does not say which column/],
  ['page,write\n7,1\n2,0', {}, /t:1: The column "write" holds "1"/],
  [`time,page\n${'1,7\n'.repeat(9)},7`, {}, /t:11: .*one value for each heading/],
  ['time,page\n,7\n2,0', {}, /t:2: .*one value for each heading/],
  ['time,page\n#N/A,7\n2,0', {}, /t:2: "#N\/A"/],
  ['', {}, /no references/],
  ['# only this\n, ,', {}, /no references/],
  ['1'.repeat(200_000), {}, /over 64 KiB/],
  [gzipSync('1 2 3 '.repeat(99)).subarray(0, -6), {}, /damaged or cut short/],
  [zipOf({ trace: '1 2 3' }), {}, /zip file/],
  [Buffer.from([0x31, 0x20, 0x32, 0xc2]), {}, /does not fit/],
])('bad input %# is refused with its cause', async (content, hints, message) => {
  await expect(read(content, hints)).rejects.toThrow(message);
});

test.each([
  '7 0 1 2',
  '7\n0\n1\n',
  'A B C',
  '0041f7a0 R\n'.repeat(99),
  'l 0x1000\ns 0x2000',
  LACKEY,
  gzipSync('7 0 1'),
])('a bundle whose reference file is a trace gets one error, which points to pagelab paging (%#)', (trace) => {
  expect(() => workloadOf({ arrivals: '1 256 a', a: trace })).toThrow(/^a\b[^\n]*"pagelab paging"[^\n]*$/);
});

test('a slip in a reference file is not taken for a trace', () => {
  expect(() => workloadOf({ arrivals: '1 256 a', a: '5\np0\np1' })).toThrow(/start a comment with #\.$/);
});
