// Requests as component state.

import { useEffect, useRef, useState } from 'preact/hooks';
import type { List } from '../../http/api.js';
import { ApiError, getJson } from './client.js';

export interface Fetched<Value> {
  /** The last answer, which stays while the next one loads. */
  value?: Value;
  error?: Error;
  isLoading: boolean;
}

const RETRY_MS = 2000;

/** Repeats a request while the server is away, and offers "Try again" for any error that a second try could mend. */
export function useRetry(error: Error | undefined, retry: () => void): void {
  if (error instanceof ApiError && (error.status === null || error.status === 429 || error.status >= 500)) {
    error.retry = retry;
  }
  useEffect(() => {
    const timer = error instanceof ApiError && error.isTemporary ? setTimeout(retry, RETRY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [error]);
}

/**
 * Some answers cost the server a replay, so only one request is out at a time: while the user scrubs or zooms, the
 * requests in between are skipped. A null path asks for nothing.
 * @param body JSON to POST, for a question that is too large or too private for a path.
 */
export function useFetched<Value>(path: string | null, body?: string): Fetched<Value> {
  const request = JSON.stringify([path, body]);
  const [answer, setAnswer] = useState<{ request?: string; value?: Value; error?: Error; isStale?: boolean }>({});
  const isBusy = useRef(false);
  useEffect(() => {
    if (path === null || (request === answer.request && answer.isStale !== true) || isBusy.current) return;
    isBusy.current = true;
    const settle = (outcome: { value?: Value; error?: Error }): void => {
      isBusy.current = false;
      setAnswer({ request, ...outcome });
    };
    getJson<Value>(path, body === undefined ? {} : { method: 'POST', body }).then(
      (value) => settle({ value }),
      (error: Error) => settle({ error }),
    );
  }, [request, answer]);
  const error = answer.request === request ? answer.error : undefined;
  useRetry(error, () => setAnswer((latest) => ({ ...latest, isStale: latest.error !== undefined })));
  return { value: answer.value, error, isLoading: path !== null && request !== answer.request };
}

/** The pages fetched so far as one list. `loadMore` is null at its end. The path must have a query. */
export function useList<Item>(path: string): Fetched<Item[]> & { loadMore: (() => void) | null } {
  const [earlier, setEarlier] = useState<List<Item> | null>(null);
  const {
    value: page,
    error,
    isLoading,
  } = useFetched<List<Item>>(earlier === null ? path : `${path}&cursor=${earlier.next}`);
  const items = [...(earlier?.items ?? []), ...(isLoading ? [] : (page?.items ?? []))];
  const next = isLoading ? null : (page?.next ?? null);
  return { value: page && items, error, isLoading, loadMore: next === null ? null : () => setEarlier({ items, next }) };
}

export interface Action {
  isBusy: boolean;
  error?: Error;
  run: (work: () => Promise<unknown>) => void;
}

/** The progress and the error of work that the user starts with a button. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  const run = (work: () => Promise<unknown>): void => {
    setState({ isBusy: true });
    work().then(
      () => setState({ isBusy: false }),
      (error: Error) => setState({ isBusy: false, error }),
    );
  };
  return { ...state, run };
}
