// A student's latest check, followed from the queue to its feedback. The tab remembers it, so it survives a reload.

import { useEffect, useState } from 'preact/hooks';
import type { PracticeProgress } from '../../http/practice-view.js';
import { ApiError, getJson } from '../api/client.js';
import { useAction, useRetry } from '../api/hooks.js';
import { formWith, type NamedFile } from '../parts/drop-zone.js';

/** The server answers at once when the check ends, and otherwise after this many seconds with how far it is. */
const POLL = '?wait=1';

export interface FollowedCheck {
  progress: PracticeProgress | null;
  isSending: boolean;
  error?: Error;
  send: (files: NamedFile[]) => void;
}

export function useCheck(practiceKey: string): FollowedCheck {
  const name = `pagelab-practice-${practiceKey}`;
  const [progress, setProgress] = useState(
    () => JSON.parse(sessionStorage.getItem(name) ?? 'null') as PracticeProgress | null,
  );
  const [pollError, setPollError] = useState<Error>();
  const sending = useAction();
  const keep = (latest: PracticeProgress | null, error?: Error): void => {
    setProgress(latest);
    setPollError(error);
    sessionStorage.setItem(name, JSON.stringify(latest));
  };

  // Each answer is a new object, and so brings on the next request.
  useEffect(() => {
    if (progress === null || progress.status === 'done') return undefined;
    let isCurrent = true;
    getJson<PracticeProgress>(progress.links.self + POLL, { headers: {} }).then(
      (latest) => isCurrent && keep(latest),
      (error: Error) => isCurrent && keep(error instanceof ApiError && error.status === 404 ? null : progress, error),
    );
    return () => {
      isCurrent = false;
    };
  }, [progress]);
  useRetry(pollError, () => keep(progress && { ...progress }));

  const send = (files: NamedFile[]): void =>
    sending.run(async () => {
      keep(null);
      const headers = { authorization: `Bearer ${practiceKey}`, prefer: 'respond-async' };
      keep(await getJson('/v1/practice/check', { method: 'POST', headers, body: formWith('files', files) }));
    });
  return { progress, isSending: sending.isBusy, error: sending.error ?? pollError, send };
}
