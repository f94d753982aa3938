import { createReadStream, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS, makeExercise, POLICY_NAMES, paging } from '../../src/index.js';
import { SeededRandom } from '../../src/machine/seeded-random.js';
import { seeded } from '../support/arbitraries.js';
import { hasBzipTrace, sharedPath } from '../support/course-data.js';
import { runOf } from '../support/machine.js';

const TEXTBOOK = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const BELADY = '1 2 3 4 1 2 5 1 2 3 4 5';

/** The whole machine, on one job that has this many frames. */
const machineOn = (string, policy, frames, seed = 0) =>
  runOf(
    { arrivals: `1 ${1024 * 256} a`, a: string },
    { policy, seed, framesPerJob: frames, frames: 1024, pageTableEntries: 1024 },
  );
const strings = (pages, maxLength) =>
  fc
    .array(fc.tuple(fc.constantFrom('p', 'r', 'w'), fc.nat(pages)), { minLength: 1, maxLength, size: 'max' })
    .map((references) => references.map((parts) => parts.join('')).join(' '));

async function expectAsMachine(string, frames, seed) {
  const { results } = await paging(string, { frames, seed });
  const single = await paging(string, { frames: frames[0], policy: 'lru' });
  expect(results).toHaveLength(POLICY_NAMES.length * frames.length);
  for (const result of [...results, ...single.results]) {
    const { pageFaults, dirtyReplacements } = machineOn(string, result.policy, result.frames, seed).summary;
    expect(result).toEqual({ ...result, faults: pageFaults, writeBacks: dirtyReplacements });
  }
}

describe('totals', () => {
  test.each([
    [TEXTBOOK, 3, [15, 12, 14, 9]],
    [BELADY, 3, [9, 10, 9, 7]],
    [BELADY, 4, [10, 8, 10, 6]],
    ['2 3 2 1 5 2 4 5 3 2 5 2', 3, [9, 7, 8, 6]],
  ])("%s with %i frames gives the textbook's faults", async (string, frames, faults) => {
    const { results } = await paging(string, { frames, policy: 'FIFO,lru,clock,opt' });
    expect(results.map((result) => result.faults)).toEqual(faults);
  });

  test("Belady's anomaly is flagged", async () => {
    expect(await paging(BELADY, { frames: '1..5', policy: ['fifo', 'lru', 'opt'] })).toMatchObject({
      references: 12,
      pages: 5,
      beladyAnomalies: [{ policy: 'fifo', frames: 4 }],
    });
  });

  test.skipIf(!hasBzipTrace)('the bzip trace, as it is, gives every published row', async () => {
    const trace = () => createReadStream(sharedPath('traces', 'bzip.trace.gz'));
    const published = readFileSync(sharedPath('traces', 'bzip-expected.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(','))
      .map(([, policy, frames, , reads, writes]) => ({ policy, frames: +frames, faults: +reads, writeBacks: +writes }));
    expect(await paging(trace(), { frames: '4,8,16,32,64,128,256,512', policy: 'lru,clock' })).toMatchObject({
      references: 1_000_000,
      pages: 317,
      results: published,
    });
    expect((await paging(trace(), { frames: 16, policy: 'lru' })).results).toEqual([published[2]]);
  });

  test('every policy gives what the whole machine gives', async () => {
    const counts = fc.uniqueArray(fc.integer({ min: 1, max: 24 }), { minLength: 2, maxLength: 3 });
    await fc.assert(fc.asyncProperty(strings(20, 200), counts, fc.nat(9), expectAsMachine), seeded(60));
  });

  test('so it does on a trace of many pieces, whose pages keep coming', async () => {
    const random = new SeededRandom([1]);
    const reference = (_, at) => `${'rrw'[random.below(3)]}${999 - random.below(1 + random.below(1 + (at >> 6)))}`;
    await expectAsMachine(Array.from({ length: 50_000 }, reference).join('\n'), [37, 1, 300], 5);
  });

  test('frames may be listed in any order, and more than once', async () => {
    const { results } = await paging('1', { frames: '9, 2..4,3-5 1', policy: 'lru' });
    expect(results.map(({ frames }) => frames)).toEqual([1, 2, 3, 4, 5, 9]);
  });

  test.each([
    [{}, '"frames": is needed'],
    ...['0', '4..3', '1.5', '-1', '', '3,', '1..'].map((frames) => [{ frames }, '"frames": ']),
    [{ frames: '1..99999999999' }, 'PAGELAB_MAX_FRAMES'],
    [{ frames: '1..65536' }, 'PAGELAB_MAX_TASK_MEMORY_BYTES'],
    [{ frames: 3, policy: 'lfu' }, '"policy": "lfu" is not one of nru,'],
    [{ frames: 3, pageSize: 0 }, '"pageSize": '],
    [{ frames: 3, form: 'octal' }, '"form": '],
    [{ frames: 3, seed: 2 ** 32 }, '"seed": '],
  ])('the options %j are refused', async (options, message) => {
    await expect(paging('1 2', options as never)).rejects.toThrow(message);
  });

  test('only opt is bound by the limit on references', async () => {
    const limits = { ...DEFAULT_LIMITS, references: 5 };
    await expect(paging(BELADY, { frames: 3 }, limits)).rejects.toThrow(/opt holds.*PAGELAB_MAX_REFERENCES/);
    expect((await paging(BELADY, { frames: 3, policy: 'lru' }, limits)).references).toBe(12);
  });
});

describe('exercises', () => {
  test("a table has the machine's victims and frames, and only ties are other right choices", () => {
    const property = fc.property(strings(7, 40), fc.integer({ min: 1, max: 5 }), (string, frames) => {
      for (const { policy, steps } of makeExercise({ string, frames, policy: POLICY_NAMES }).tables) {
        const faults = steps.flatMap(({ isFault, frame, victim, isWriteBack }, at) =>
          isFault ? [[at + 1, frame, victim, isWriteBack]] : [],
        );
        const { trace } = machineOn(string, policy, frames);
        expect(faults).toEqual(
          trace.map((row) => [
            row.reference,
            row.frame,
            row.victimPage?.toString() ?? null,
            row.victimModified ?? false,
          ]),
        );
        for (const { victim, choices } of steps.filter((step) => step.victim !== null)) {
          const right = choices.filter(({ isRight }) => isRight).map(({ page }) => page);
          const mayTie = ['nru', 'opt', 'random'].includes(policy);
          expect(right.filter((page) => !mayTie || page === victim)).toEqual([victim]);
        }
      }
    });
    fc.assert(property, seeded(40));
  });

  test.each([
    ['fifo', '1 2 3 1 4', [true, 'loaded at reference 2, and another', 'loaded at reference 3']],
    ['lru', '1 2 3 1 4', ['used at reference 4, and another', true, 'used at reference 3']],
    ['mru', '1 2 3 1 4', [true, 'last used at reference 2', 'last used at reference 3']],
    ['opt', '1 2 3 2 4 2', [true, 'used again at reference 6', true]],
    ['nru', 'w1 r2 r3 r2 r4', ['(referenced, modified)', true, true]],
    ['clock', '1 2 3 1 4', [true, 'bit is set', 'bit is set']],
  ])('under %s, each choice at the fifth reference of %s is judged', (policy, string, verdicts) => {
    const { choices } = makeExercise({ string, policy }).tables[0].steps[4];
    expect(choices.map(({ isRight }) => isRight)).toEqual(verdicts.map((verdict) => verdict === true));
    for (const [index, verdict] of verdicts.entries())
      expect(choices[index].why).toContain(verdict === true ? `Page ${index + 1}` : verdict);
  });

  test("clock's hand and bits are shown, and a page that it does not reach is told so", () => {
    const { steps } = makeExercise({ string: '1 2 3 4 2 5', policy: 'clock' }).tables[0];
    expect(steps.map(({ hand }) => hand)).toEqual([0, 0, 0, 1, 1, 0]);
    expect(steps[5].bits.map(({ referenced }) => referenced)).toEqual([true, false, true]);
    expect(steps[5].choices.map(({ why }) => why)).toEqual([
      expect.stringContaining('before it gets to frame 0'),
      expect.stringContaining('clears the bit and passes on'),
      expect.stringContaining('Page 3 goes'),
    ]);
  });

  test.each([
    [{}],
    [{ policy: 'lru,clock' }],
    [{ policy: 'fifo,lru', frames: 2 }],
    [{ policy: 'fifo,lru,opt', frames: 4, length: 12 }],
    [{ policy: 'nru,fifo,lru,mru,clock,opt' }],
    [{ frames: 10 }],
  ])('with %j, every seed gives its own string, on which no two policies have the same faults', (options) => {
    const made = Array.from({ length: 25 }, (_, seed) => makeExercise({ ...options, seed: `student ${seed}` }));
    expect(new Set(made.map(({ string }) => string)).size).toBe(made.length);
    for (const { tables } of made) expect(new Set(tables.map(({ faults }) => faults)).size).toBe(tables.length);
  });

  test('a seed keeps its string, since addresses on slides depend on it', () => {
    expect(makeExercise({ seed: 'week5' }).string).toMatchInlineSnapshot(`"3 0 2 4 1 2 5 2 3 1 2 4 2 4 2"`);
  });

  test.each([
    [{}, 'either a reference string'],
    [{ string: '1', seed: 'a' }, 'either a reference string'],
    [{ seed: 'a', frames: 1 }, 'Raise "frames"'],
    [{ seed: 'a', frames: 11 }, '"frames": '],
    [{ seed: 'a', length: 4 }, '"length": '],
    [{ seed: 'a', policy: 'random' }, 'cannot be worked by hand'],
    [{ string: '1 '.repeat(65) }, 'at most 64'],
  ])('the options %j are refused', (options, message) => {
    expect(() => makeExercise(options)).toThrow(message);
  });
});
