import { useEffect, useState } from 'preact/hooks';
import type { RunView } from '../../http/run-view.js';
import type { Summary } from '../../machine/results.js';
import { getJson } from '../api/client.js';
import { useRetry } from '../api/hooks.js';

export type FinishedRun = RunView & { summary: Summary };

/** Follows a run until it ends. A server that goes away for a restart is waited for. */
export function useRun(runId: string): { run?: RunView; error?: Error } {
  const [state, setState] = useState<{ run?: RunView; error?: Error }>({});
  const { run, error } = state;
  const poll = (): void => {
    getJson<RunView>(`/v1/runs/${runId}?wait=0.3`).then(
      (latest) => setState({ run: latest }),
      (failure: Error) => setState({ run, error: failure }),
    );
  };
  useEffect(() => {
    if (error === undefined && (run?.finishedAt ?? null) === null) poll();
  }, [runId, state]);
  useRetry(error, poll);
  return state;
}
