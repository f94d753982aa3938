/** Like `map`, with at most `slots` items under way at once. */
export async function mapInSlots<Item, Result>(
  items: readonly Item[],
  slots: number,
  resultOf: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  // One loop for each slot. They share the iterator, so each takes the next item when it is free.
  const waiting = items.entries();
  const loop = async (): Promise<void> => {
    for (const [index, item] of waiting) results[index] = await resultOf(item, index);
  };
  await Promise.all(Array.from({ length: slots }, loop));
  return results;
}
