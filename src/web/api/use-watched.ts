// Data that is loaded again for as long as the server is still working on it.

import { useEffect, useState } from 'preact/hooks';
import type { List } from '../../http/api.js';
import { getJson } from './client.js';
import { useRetry } from './hooks.js';

const MIN_PAUSE_MS = 400;
/** The pause is this many times as long as the last load took, so polling a large class does not slow its grading. */
const PAUSE_PER_LOAD = 4;

export interface Watched<Value> {
  /** The last one that was loaded, which stays through an error. */
  value?: Value;
  error?: Error;
  reload: () => void;
}

/** `load` is called once at first, so give the component a `key` for what it loads. */
export function useWatched<Value>(
  load: () => Promise<Value>,
  isChanging: (value: Value) => boolean,
  minPauseMs = MIN_PAUSE_MS,
): Watched<Value> {
  const [state, setState] = useState<{ value?: Value; error?: Error }>({});
  const [round, setRound] = useState(0);
  const reload = (): void => setRound((last) => last + 1);
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const start = performance.now();
    load().then(
      (value) => {
        if (!isCurrent) return;
        setState({ value });
        const pause = Math.max(minPauseMs, PAUSE_PER_LOAD * (performance.now() - start));
        if (isChanging(value)) timer = setTimeout(reload, pause);
      },
      (error: Error) => isCurrent && setState(({ value }) => ({ value, error })),
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [round]);
  useRetry(state.error, reload);
  return { ...state, reload };
}

export async function getAll<Item>(path: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let cursor: string | null = ''; cursor !== null; ) {
    const page: List<Item> = await getJson(`${path}?limit=1000${cursor && `&cursor=${cursor}`}`);
    items.push(...page.items);
    cursor = page.next;
  }
  return items;
}
