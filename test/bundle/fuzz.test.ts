import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSettings } from '../../src/bundle/read-settings.js';
import { readUpload } from '../../src/bundle/read-upload.js';
import { readDocument } from '../../src/input/document.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { InputError } from '../../src/input/problems.js';
import { simulate } from '../../src/machine/simulate.js';
import { bundles, seeded } from '../support/arbitraries.js';
import { tarOf, zipOf } from '../support/archives.js';
import { filesOf, runOf } from '../support/machine.js';

const CLEAN = { arrivals: '1 3709 a\n0 0\n2 300 a\n', a: 'p5\nr12\nw0\n' };
const TOKENS = [
  ...'prwxa0123456789 \t,;"\'.-#=\n\r\0\x1a\u00a0é{}[]:&*!'.split(''),
  'id',
  'size',
  'file',
  '000',
  '99999999999',
  'frames',
  '\n1 9 a\n',
];
const noise = fc.oneof(
  fc.uint8Array({ maxLength: 200 }),
  fc.string({ unit: fc.constantFrom(...TOKENS), maxLength: 60, size: 'max' }),
);

async function expectWorkloadOrLocatedError(content, configFiles = []) {
  const read = async () => {
    const configs = configFiles.map((file) => readSettings(readDocument(file), DEFAULT_LIMITS));
    return readUpload({ content, configs, labels: [] }, DEFAULT_LIMITS);
  };
  const jobsOrProblems = await read().then(
    ({ workload, settings }) => simulate(workload, settings).jobs,
    (error) => (error instanceof InputError ? error.problems : Promise.reject(error)),
  );
  expect(jobsOrProblems[0].file).toBeTypeOf('string');
}

test.each(['arrivals', 'a'])('any bytes as %s give a workload or a located error', async (name) => {
  await fc.assert(
    fc.asyncProperty(noise, (bytes) => expectWorkloadOrLocatedError(filesOf({ ...CLEAN, [name]: bytes }))),
    seeded(1500),
  );
});

test('any bytes as a config give settings or a located error', async () => {
  await fc.assert(
    fc.asyncProperty(noise, (bytes) => expectWorkloadOrLocatedError(filesOf(CLEAN), filesOf({ config: bytes }))),
    seeded(700),
  );
});

test('any damage to an archive or a JSON body gives a workload or a located error', async () => {
  const tar = await tarOf(filesOf(CLEAN));
  const bodies = fc.constantFrom(
    zipOf(CLEAN),
    tar,
    gzipSync(tar),
    Buffer.from(JSON.stringify({ files: CLEAN, config: { frames: 9 } })),
  );
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const property = fc.asyncProperty(bodies, damage, fc.option(fc.nat(3000), { freq: 2 }), (body, changes, length) => {
    const damaged = Buffer.from(body);
    for (const [index, byte] of changes) damaged[index % damaged.length] = byte;
    return expectWorkloadOrLocatedError(damaged.subarray(0, length ?? undefined));
  });
  await fc.assert(property, seeded(1000));
});

test('any mix of the ways people save files gives the result of the clean bundle', () => {
  const styles = fc.record({
    newline: fc.constantFrom('\n', '\r\n', '\r', '\n\n', ' # note\r\n'),
    separator: fc.constantFrom(' ', '\t', ',', ';', ', ', '\u00a0'),
    gap: fc.constantFrom('', ' ', ','),
    title: fc.constantFrom('', '\uFEFF', 'Phase II input\n====\n'),
    encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le'),
    extension: fc.constantFrom('', '.txt', '.CSV'),
  });
  const property = fc.property(bundles, styles, (files, { newline, separator, gap, title, encoding, extension }) => {
    const save = (text) =>
      (text === '' ? '' : title) +
      text
        .replaceAll(' ', separator)
        .replace(/^[a-z]/gm, (code) => code.toUpperCase() + gap)
        .replaceAll('\n', newline);
    const saved = Object.entries(files).map(([name, text]) => [
      name.toUpperCase() + extension,
      Buffer.from(save(text), encoding),
    ]);
    expect(runOf(Object.fromEntries(saved))).toEqual(runOf(files));
  });
  fc.assert(property, seeded(100));
});
