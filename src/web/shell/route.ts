// The address after # says what is shown, so a link opens the same view and the same step.

import { useEffect, useState } from 'preact/hooks';

export interface Route {
  /** `#/runs/ID/faults/12` gives `['runs', 'ID', 'faults', '12']`. */
  parts: string[];
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return {
    parts: hash
      .split('/')
      .slice(1)
      .filter((part) => /^[\w-]+$/.test(part)),
  };
}

export function runLink(runId: string, ...rest: (string | number)[]): string {
  return ['#/runs', runId, ...rest].join('/');
}
