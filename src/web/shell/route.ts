// The address after # says what is shown, so a link opens the same view and the same step.

import { useLayoutEffect, useState } from 'preact/hooks';

const ROUTE_REPLACED = 'pagelab-route-replaced';
/** Browsers limit how often the address may change, so it follows once the user pauses. */
const ADDRESS_DELAY_MS = 120;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

export interface Route {
  path: string[];
  query: URLSearchParams;
}

/** `#/runs/ID/faults/12?job=3` gives the path `['runs', 'ID', 'faults', '12']` and the query `job=3`. */
export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const follow = (): void => setHash(location.hash);
    const replace = (event: Event): void => setHash((event as CustomEvent<string>).detail);
    addEventListener('hashchange', follow);
    addEventListener(ROUTE_REPLACED, replace);
    return () => {
      removeEventListener('hashchange', follow);
      removeEventListener(ROUTE_REPLACED, replace);
    };
  }, []);
  const [path = '', ...query] = hash.split('?');
  return {
    path: path.split('/').filter((part) => /^[\w-]+$/.test(part)),
    query: new URLSearchParams(query.join('?')),
  };
}

/** Shows another state of the same view at once, and adds nothing to the browser's history. */
export function replaceRoute(link: string): void {
  const before = location.hash;
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => location.hash === before && history.replaceState(null, '', link), ADDRESS_DELAY_MS);
  dispatchEvent(new CustomEvent(ROUTE_REPLACED, { detail: link }));
}

export function runLink(runId: string, ...rest: (string | number)[]): string {
  return ['#/runs', runId, ...rest].join('/');
}
