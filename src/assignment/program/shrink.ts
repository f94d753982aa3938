// Makes a failing input smaller, for as long as it still fails.

import type { WrittenInput, WrittenJob } from '../../bundle/handout-files.js';
import { NO_ARRIVAL } from '../../machine/workload.js';

export interface Budget {
  runs: number;
  seconds: number;
}

export interface Shrunk {
  input: WrittenInput;
  /** Whether each job's string was cut as short as it can be, so that its last reference is needed to fail. */
  endsAtFailure: boolean;
}

/** Drops jobs, then cuts off the end of each job's string, then drops references from within the strings. */
export async function shrink(
  start: WrittenInput,
  fails: (candidate: WrittenInput) => Promise<boolean>,
  budget: Budget,
): Promise<Shrunk> {
  const deadline = performance.now() + 1000 * budget.seconds;
  let input = start;
  let runs = 0;
  const hasBudget = (): boolean => runs < budget.runs && performance.now() < deadline;
  /** Keeps the candidate if it still fails, and says whether it did. */
  const tryInput = async (candidate: WrittenInput): Promise<boolean> => {
    if (!hasBudget() || candidate.every((job) => job === NO_ARRIVAL)) return false;
    runs++;
    const stillFails = await fails(candidate);
    if (stillFails) input = candidate;
    return stillFails;
  };
  const stringOf = (index: number): string[] => (input[index] as WrittenJob).references;
  const tryString = (index: number, references: string[]): Promise<boolean> =>
    tryInput(input.with(index, { ...input[index]!, references }));

  await dropChunks({ current: () => input, tryWithout: tryInput, hasBudget, keptAtEnd: 0 });

  const jobIndexes = [...input.keys()].filter((index) => input[index] !== NO_ARRIVAL);
  for (const index of jobIndexes) {
    // A binary search for the shortest start of the string that fails.
    let longestPassing = 0;
    while (stringOf(index).length - longestPassing > 1 && hasBudget()) {
      const length = Math.floor((longestPassing + stringOf(index).length) / 2);
      if (!(await tryString(index, stringOf(index).slice(0, length)))) longestPassing = length;
    }
  }
  const endsAtFailure = hasBudget();

  for (const index of jobIndexes) {
    const tryWithout = (references: string[]): Promise<boolean> => tryString(index, references);
    await dropChunks({ current: () => stringOf(index), tryWithout, hasBudget, keptAtEnd: 1 });
  }
  return { input, endsAtFailure };
}

interface Shrinking<Item> {
  /** The list as it now stands. It gets shorter whenever `tryWithout` keeps what it is given. */
  current: () => Item[];
  tryWithout: (rest: Item[]) => Promise<boolean>;
  hasBudget: () => boolean;
  /** This many items at the end are never dropped. */
  keptAtEnd: number;
}

/** Tries the list without each half, then without each quarter, and so on down to single items, the later ones first. */
async function dropChunks<Item>({ current, tryWithout, hasBudget, keptAtEnd }: Shrinking<Item>): Promise<void> {
  for (let size = Math.ceil((current().length - keptAtEnd) / 2); size > 0; size = size === 1 ? 0 : Math.ceil(size / 2))
    for (let end = current().length - keptAtEnd; end > 0 && current().length > 1 && hasBudget(); end -= size)
      await tryWithout([...current().slice(0, Math.max(0, end - size)), ...current().slice(end)]);
}
