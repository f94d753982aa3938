import { useRef } from 'preact/hooks';
import type { List } from '../../http/api.js';
import type { ReplayStep } from '../../report/replay.js';
import { type Fetched, useFetched } from '../api/hooks.js';
import type { FinishedRun } from '../run/use-run.js';

const WINDOW = 50;
/** The next window is fetched this many steps before it is needed. */
const LOOK_AHEAD = 20;
const MAX_KEPT = 1000;
/** With more frames the server sends fewer steps than a window, so each request starts at the step wanted. */
const MAX_FRAMES_FOR_WINDOWS = 1000;

/** The state at one fault, from the server's replay. Until it comes, the step shown before stays. */
export function useStep(run: FinishedRun, seq: number): Fetched<ReplayStep> {
  const steps = useRef(new Map<number, ReplayStep>()).current;
  const shown = useRef<ReplayStep | undefined>(undefined);
  const usesWindows = run.config.frames <= MAX_FRAMES_FOR_WINDOWS;

  const wanted = [seq, ...(usesWindows ? [Math.min(seq + LOOK_AHEAD, run.summary.traceRows)] : [])].find(
    (candidate) => !steps.has(candidate),
  );
  const cursor = wanted === undefined ? null : wanted - 1 - (usesWindows ? (wanted - 1) % WINDOW : 0);
  const { value: page, error } = useFetched<List<ReplayStep>>(
    cursor === null ? null : `${run.links.replay}?cursor=${cursor}&limit=${WINDOW}`,
  );

  for (const step of page?.items ?? []) steps.set(step.row.seq, step);
  const reach = usesWindows ? MAX_KEPT / 2 : WINDOW;
  for (const key of steps.keys()) if (Math.abs(key - seq) > reach) steps.delete(key);
  shown.current = steps.get(seq) ?? shown.current;
  return { value: shown.current, error, isLoading: !steps.has(seq) };
}
