import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { FairSlots } from '../../src/worker/checks/fair-slots.js';
import { slotsFor } from '../../src/worker/machine-size.js';

/** A check's name starts with its sender's letter, and `s` is staff. Each runs until it is finished by name. */
function slotsOf(size) {
  const checker = { slots: size };
  const slots = new FairSlots(checker);
  const [started, tickets, finishers] = [[], {}, {}];
  const add = (names, signal = new AbortController().signal) => {
    for (const name of names.split(' ')) {
      tickets[name] = { purpose: name[0] === 's' ? 'grading' : 'practice', sender: name[0] };
      const work = () => new Promise((resolve) => (finishers[started[started.push(name) - 1]] = resolve));
      slots.run(tickets[name], signal, work).catch(() => {});
    }
    return nextTurn();
  };
  const finish = async (names) => {
    for (const name of names.split(' ')) await nextTurn(finishers[name]());
  };
  return { checker, slots, add, finish, started, positionOf: (name) => slots.positionOf(tickets[name]) };
}

test.each(['a', 's'])('one purpose alone uses every slot (%s)', async (sender) => {
  const { add, started } = slotsOf(3);
  await add([1, 2, 3, 4].map((number) => sender + number).join(' '));
  expect(started).toHaveLength(3);
});

test.each([
  ['s', 'a'],
  ['a', 's'],
])('when %s fills the slots, %s starts at once, and then has half of them', async (first, second) => {
  const named = (text) => text.replaceAll('x', first).replaceAll('y', second);
  const { add, finish, started } = slotsOf(4);
  await add(named('x1 x2 x3 x4 x5 x6 y1 y2 y3 y4'));
  expect(started.join(' ')).toBe(named('x1 x2 x3 x4 y1'));
  await finish(named('x1 x2 x3 y1'));
  expect(started.slice(5).join(' ')).toBe(named('y2 x5 y3'));
});

test('senders take turns, in the order that their positions said', async () => {
  const { add, finish, started, positionOf } = slotsOf(1);
  await add('a1 a2 a3 a4 b1 c1 c2');
  const order = ['a2', 'b1', 'c1', 'a3', 'c2', 'a4'];
  expect(['a1', ...order].map(positionOf)).toEqual([null, 1, 2, 3, 4, 5, 6]);
  await finish('a1 a2 b1 c1 a3 c2');
  expect(started).toEqual(['a1', ...order]);
});

test("a sender whose checks hang keeps one of two slots, and another's checks pass through the other", async () => {
  const { add, finish, started } = slotsOf(2);
  await add('a1 a2 a3 a4 b1 b2 b3');
  await finish('a1 b1 b2');
  expect(started).toEqual(['a1', 'a2', 'b1', 'b2', 'b3']);
});

test('nothing starts while there are no slots, and one who has left never does', async () => {
  const { checker, slots, add, started } = slotsOf(0);
  const leaving = new AbortController();
  await add('a1', leaving.signal);
  await add('b1 s1');
  leaving.abort();
  expect(started).toEqual([]);
  checker.slots = 3;
  await nextTurn(slots.fill());
  expect(started).toEqual(['b1', 's1']);
});

test.each([
  [1, 8, 2],
  [32, 128, 32],
  [32, 7.8, 8],
  [4, 0.4, 1],
])('%d cores and %d GiB give %d slots', (cores, gibibytes, slots) => {
  expect(slotsFor(cores, gibibytes * 2 ** 30)).toBe(slots);
});
