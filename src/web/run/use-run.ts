import { useEffect, useState } from 'preact/hooks';
import type { RunView } from '../../http/run-view.js';
import type { Summary } from '../../machine/results.js';
import { getJson } from '../api/client.js';

export type FinishedRun = RunView & { summary: Summary };

const RETRY_MS = 2000;

/** Follows a run until it ends. Once it has been seen, a server that goes away for a restart is waited for. */
export function useRun(runId: string): { run?: RunView; error?: Error } {
  const [state, setState] = useState<{ run?: RunView; error?: Error }>({});
  useEffect(() => {
    const { run, error } = state;
    if (run === undefined ? error !== undefined : run.finishedAt !== null) return undefined;
    const poll = (): void => {
      getJson<RunView>(`/v1/runs/${runId}?wait=0.3`).then(
        (latest) => setState({ run: latest }),
        (failure: Error) => setState({ run, error: failure }),
      );
    };
    const timer = setTimeout(poll, error === undefined ? 0 : RETRY_MS);
    return () => clearTimeout(timer);
  }, [runId, state]);
  return state;
}
