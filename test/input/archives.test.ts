import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gatherFiles } from '../../src/bundle/gather-files.js';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { tarOf, zipOf } from '../support/archives.js';
import { filesOf } from '../support/machine.js';
import { folderWith } from '../support/processes.js';

const CONTENTS = { 'é/arrivals': '1 9 a\n', 'é/a': 'p0\n'.repeat(400), 'é/empty': '' };
const SMALL = { unpackedBytes: 2 ** 20, files: 10 };

async function unpacked(bytes, limits = {}) {
  const files = await gatherFiles([{ name: 'upload', bytes }], { ...DEFAULT_LIMITS, ...limits });
  return Object.fromEntries(files.map((file) => [file.name, Buffer.from(file.bytes).toString()]));
}

/** Changes a field of the first entry in the central directory. */
function patched(zip, offset, value, width = 4) {
  const copy = Buffer.from(zip);
  copy.writeUIntLE(value, copy.indexOf('PK\x01\x02') + offset, width);
  return copy;
}
const [FLAGS, METHOD, CRC, SIZE] = [8, 10, 16, 24];

test.each([
  ['a zip', () => zipOf(CONTENTS)],
  [
    'a stored zip',
    () => zipSync(Object.fromEntries(filesOf(CONTENTS).map(({ name, bytes }) => [name, bytes])), { level: 0 }),
  ],
  ['a tar', () => tarOf(filesOf(CONTENTS))],
  ['a tar.gz', async () => gzipSync(await tarOf(filesOf(CONTENTS)))],
  ["the system's tar.gz", () => execFileSync('tar', ['czf', '-', '.'], { cwd: folderWith(CONTENTS) })],
])('%s is recognised by its bytes', async (_name, make) => {
  expect(await unpacked(await make())).toEqual(CONTENTS);
});

test('an archive beside a loose arrivals stays packed', async () => {
  const files = await gatherFiles(filesOf({ arrivals: '', 'old.zip': zipOf(CONTENTS) }));
  expect(files.map(({ name }) => name)).toEqual(['arrivals', 'old.zip']);
});

describe('an archive is refused, with the cause, for', () => {
  const zip = zipOf({ a: 'p0\n'.repeat(400) });
  const zeros = Buffer.alloc(8 * 2 ** 20);
  const manyFiles = Object.fromEntries(Array.from({ length: 11 }, (_, index) => [`f${index}`, '']));
  const folders = Array.from({ length: 41 }, (_, index) => ({ name: `d${index}`, type: 'directory' }));

  test.each([
    ['a zip that expands hugely', () => zipOf({ a: zeros }), 'PAGELAB_MAX_UNPACKED_BYTES'],
    [
      'a tar.gz that expands hugely',
      async () => gzipSync(await tarOf(filesOf({ a: zeros }))),
      'PAGELAB_MAX_UNPACKED_BYTES',
    ],
    ['a gzip of nothing but zeros', () => gzipSync(zeros), 'PAGELAB_MAX_UNPACKED_BYTES'],
    ['a bomb that declares a small size', () => patched(zipOf({ a: zeros }), SIZE, 10), 'not of its declared size'],
    ['a size that is too large', () => patched(zip, SIZE, 5000), 'not of its declared size'],
    ['a bad CRC', () => patched(zip, CRC, 1), 'CRC'],
    ['encryption', () => patched(zip, FLAGS, 9, 2), 'encrypted'],
    ['an unknown method', () => patched(zip, METHOD, 12, 2), 'compression method 12'],
    ['a truncated zip', () => zip.subarray(0, -9), 'cut short'],
    ['a truncated tar', async () => (await tarOf(filesOf(CONTENTS))).subarray(0, 1800), 'cut short'],
    ['a tar cut between entries', async () => (await tarOf(filesOf(CONTENTS))).subarray(0, 2048), 'no end mark'],
    [
      'a tar cut after a file of zeros',
      async () => (await tarOf(filesOf({ a: Buffer.alloc(2048), b: 'p0' }))).subarray(0, 2560),
      'no end mark',
    ],
    ['a truncated tar.gz', async () => gzipSync(await tarOf(filesOf(CONTENTS))).subarray(0, -6), 'cut short'],
    [
      'a bad gzip CRC',
      async () =>
        gzipSync(await tarOf(filesOf(CONTENTS))).map((byte, index, all) => (index === all.length - 6 ? ~byte : byte)),
      'damaged',
    ],
    ['a gzip that is no tar', () => gzipSync('p0\n'.repeat(999)), 'damaged'],
    ['a link in a zip', () => writeZip([{ name: 'a', bytes: Buffer.from('b'), mode: 0o120777 }]), 'link'],
    ['a link in a tar', () => tarOf([], [{ name: 'a', type: 'link', linkname: 'b' }]), 'link'],
    ['a name with ..', () => zipOf({ 'x/../../a': 'p0' }), 'leads out'],
    ['a name with .. in a tar', () => tarOf(filesOf({ '..\\a': 'p0' })), 'leads out'],
    ['too many files', () => zipOf(manyFiles), 'PAGELAB_MAX_FILES'],
    ['too many folders', () => tarOf([], folders), 'PAGELAB_MAX_FILES'],
    ['an enormous name', () => zipOf({ ['n'.repeat(2000)]: '' }), 'limit of 1024 characters'],
  ])('%s', async (_name, make, words) => {
    await expect(unpacked(await make(), SMALL)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(words),
    });
  });
});
