// The workers that check students' work, and what waits for them.

import type { JSX } from 'preact';
import type { WorkersView } from '../../http/routes/workers.js';
import { getJson } from '../api/client.js';
import { useWatched } from '../api/use-watched.js';
import { count, counted } from '../parts/format.js';

/** A worker may come or go at any time, so this is asked for as long as it is shown, but not often. */
const REFRESH_MS = 2000;

function waitingText(noun: string, { length, oldestWaitSeconds: seconds }: WorkersView['queues']['grading']): string[] {
  const wait = seconds < 120 ? `${Math.round(seconds)} s` : `${count(Math.round(seconds / 60))} min`;
  return length === 0 ? [] : [`${counted(length, noun)} waiting, the oldest for ${wait}`];
}

export function WorkerStatus(): JSX.Element | null {
  const { value } = useWatched(
    () => getJson<WorkersView>('/v1/workers'),
    () => true,
    REFRESH_MS,
  );
  if (value === undefined) return null;

  const { problem, workers, queues } = value;
  const waiting = [...waitingText('submission', queues.grading), ...waitingText('practice check', queues.practice)];
  return (
    <>
      {problem !== null && (
        <p class="notice warn" role="status">
          {problem}
        </p>
      )}
      <details class="muted">
        <summary>
          {workers.length === 0 ? 'No workers' : counted(workers.length, 'worker')} ·{' '}
          {waiting.join(' · ') || 'nothing waiting'}
        </summary>
        <ul>
          {workers.map(({ name, slots, busy, toolchains, problem: own }) => (
            <li key={name}>
              {name}:{' '}
              {own ??
                `${busy} running, ${counted(slots, 'slot')}. ${toolchains.map(({ language, version }) => `${language} (${version})`).join(', ') || 'It runs no programs'}.`}
            </li>
          ))}
        </ul>
      </details>
    </>
  );
}
