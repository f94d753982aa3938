// The small parts through which requests share workers: semaphores, open work, repeated upkeep and outcomes.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../src/input/problems.js';
import { Refusal } from '../../src/store/refusal.js';
import { Semaphore } from '../../src/worker/semaphore.js';
import { OpenWork } from '../../src/worker/open-work.js';
import { capture, unwrap } from '../../src/worker/outcome.js';
import { repeat } from '../../src/worker/repeat.js';

const never = () => new AbortController().signal;
const untilAborted = (signal) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

describe('a semaphore', () => {
  test('gives out its slots and no more, and takes them back', () => {
    const slots = new Semaphore(2);
    expect([slots.tryToAcquire(), slots.tryToAcquire(), slots.tryToAcquire()]).toEqual([true, true, false]);
    slots.release();
    expect([slots.tryToAcquire(), slots.tryToAcquire()]).toEqual([true, false]);
  });

  test('hands each slot to the longest waiter that is still there', async () => {
    const slots = new Semaphore(1);
    const leaving = new AbortController();
    const events = [];
    for (const name of ['a', 'b', 'c', 'd'])
      slots.acquire(name === 'b' ? leaving.signal : never()).then(
        () => events.push(name),
        (reason) => events.push(reason),
      );
    await nextTurn();
    leaving.abort('b left');
    slots.release();
    await nextTurn();
    expect([events, slots.tryToAcquire()]).toEqual([['a', 'b left', 'c'], false]);
    slots.release();
    await nextTurn();
    expect(events.at(-1)).toBe('d');
  });

  test('gives no slot to a request that has already left', async () => {
    const slots = new Semaphore(1);
    await expect(slots.acquire(AbortSignal.abort('gone'))).rejects.toBe('gone');
    expect(slots.tryToAcquire()).toBe(true);
  });

  test('lets a thousand wait, and refuses the next as busy', async () => {
    const slots = new Semaphore(0);
    const refusals = [];
    for (let count = 0; count < 1001; count++) slots.acquire(never()).catch((error) => refusals.push(error));
    await nextTurn();
    expect(refusals).toMatchObject([{ kind: 'busy', message: expect.stringContaining('1000 waiting') }]);
  });
});

describe('open work', () => {
  test('that ends within the grace keeps its result', async () => {
    const open = new OpenWork();
    const result = open.track((cancel) => Promise.race([nextTurn('done'), untilAborted(cancel)]));
    await open.finish(50_000);
    expect(await result).toBe('done');
  });

  test('is refused after the grace, and so is new work', async () => {
    const open = new OpenWork();
    const refusals = [];
    open.track(untilAborted, never()).catch((error) => refusals.push(error));
    await open.finish(0);
    await open.track(() => Promise.resolve()).catch((error) => refusals.push(error));
    expect(refusals).toMatchObject([{ kind: 'busy' }, { kind: 'busy' }]);
  });

  test("is cancelled by its caller's signal", async () => {
    const leaving = new AbortController();
    const result = new OpenWork().track(untilAborted, leaving.signal);
    leaving.abort('gone');
    await expect(result).rejects.toBe('gone');
  });
});

describe('repeated work', () => {
  function useFakeClock() {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
  }

  test('runs at once and after each pause, survives its errors, and stops', async () => {
    useFakeClock();
    const errors = [];
    const stop = repeat(
      () => Promise.reject(new Error('failed')),
      100,
      (error) => errors.push(error),
    );
    await vi.advanceTimersByTimeAsync(250);
    await stop();
    await vi.advanceTimersByTimeAsync(1000);
    expect(errors).toHaveLength(3);
  });

  test('that is stopped in a round finishes that round, and starts no other', async () => {
    useFakeClock();
    const events = [];
    const work = async () => {
      await new Promise((resolve) => setTimeout(resolve, 50));
      events.push('round');
    };
    const stop = repeat(work, 100, (error) => events.push(error));
    await vi.advanceTimersByTimeAsync(175);
    void stop().then(() => events.push('stopped'));
    await vi.advanceTimersByTimeAsync(1000);
    expect(events).toEqual(['round', 'round', 'stopped']);
  });
});

test.each([
  [new InputError([{ file: 'jb01', line: 3, detail: 'is too long.' }], 'too-large'), ['problems', 'kind']],
  [new Refusal('disk-full', 'The disk is full.'), ['kind', 'message']],
  [new Error('A bug.'), ['message', 'stack']],
])('%s keeps its class and its facts between threads', async (error, fields) => {
  const outcome = structuredClone(await capture(() => Promise.reject(error)));
  const arrived: unknown = await Promise.resolve(outcome)
    .then(unwrap)
    .catch((thrown) => thrown);
  expect(arrived.constructor).toBe(error.constructor);
  expect(arrived).toMatchObject(Object.fromEntries(fields.map((field) => [field, error[field]])));
});
