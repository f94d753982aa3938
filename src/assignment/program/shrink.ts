// Makes a failing input smaller, for as long as it still fails.

import type { WrittenInput, WrittenJob } from '../../bundle/handout-files.js';
import { NO_ARRIVAL } from '../../machine/workload.js';

export interface Budget {
  runs: number;
  seconds: number;
}

type Attempt = (candidate: WrittenInput) => Promise<boolean>;

/**
 * Drops jobs, then the end of each string, then references from within. So if one job is left, its last reference is
 * the one that it takes to fail, unless the budget ran out first: `isLeast` says so.
 */
export async function shrink(
  start: WrittenInput,
  fails: Attempt,
  budget: Budget,
): Promise<{ input: WrittenInput; isLeast: boolean }> {
  const deadline = performance.now() + 1000 * budget.seconds;
  let [input, runs] = [start, 0];
  const hasBudget = (): boolean => runs < budget.runs && performance.now() < deadline;
  const attempt: Attempt = async (candidate) => {
    if (!hasBudget() || candidate.every((job) => job === NO_ARRIVAL)) return false;
    runs++;
    const stillFails = await fails(candidate);
    if (stillFails) input = candidate;
    return stillFails;
  };

  await dropChunks(() => input, attempt, hasBudget, 0);
  const withString = (index: number, references: string[]): WrittenInput =>
    input.with(index, { ...input[index]!, references });
  const stringOf = (index: number): string[] => (input[index] as WrittenJob).references;
  const places = [...input.keys()].filter((index) => input[index] !== NO_ARRIVAL);
  for (const index of places)
    for (let passing = 0; stringOf(index).length - passing > 1 && hasBudget(); ) {
      const length = (passing + stringOf(index).length) >> 1;
      if (!(await attempt(withString(index, stringOf(index).slice(0, length))))) passing = length;
    }
  const isLeast = hasBudget();
  for (const index of places)
    await dropChunks(
      () => stringOf(index),
      (references) => attempt(withString(index, references)),
      hasBudget,
      1,
    );
  return { input, isLeast };
}

/** Tries without halves, then quarters, and so on, the later ones first. The last `kept` items stay. */
async function dropChunks<Item>(
  current: () => Item[],
  attempt: (items: Item[]) => Promise<boolean>,
  hasBudget: () => boolean,
  kept: number,
): Promise<void> {
  for (let size = Math.ceil((current().length - kept) / 2); size > 0; size = size === 1 ? 0 : Math.ceil(size / 2))
    for (let end = current().length - kept; end > 0 && current().length > 1 && hasBudget(); end -= size)
      await attempt([...current().slice(0, Math.max(0, end - size)), ...current().slice(end)]);
}
