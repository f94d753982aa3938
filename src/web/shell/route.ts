// The address after # says what is shown, so a link opens the same view and the same step.

import { useEffect, useState } from 'preact/hooks';

/** `#/runs/ID/faults/12` gives `['runs', 'ID', 'faults', '12']`. */
export function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return hash
    .split('/')
    .slice(1)
    .filter((part) => /^[\w-]+$/.test(part));
}

export function runLink(runId: string, ...rest: (string | number)[]): string {
  return ['#/runs', runId, ...rest].join('/');
}
