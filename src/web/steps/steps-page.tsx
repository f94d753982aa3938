// Stepping through the faults: the controls, the sentence, memory and the page table.

import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { clamp, count } from '../parts/format.js';
import { ErrorNotice, Pending } from '../parts/notices.js';
import type { FinishedRun } from '../run/use-run.js';
import { runLink } from '../shell/route.js';
import { FrameGrid } from './frame-grid.js';
import { PageTableView } from './page-table-view.js';
import { useStep } from './use-step.js';

const PLAY_MS = 900;
/** Browsers limit how often the address may change, so it follows once the user pauses. */
const ADDRESS_DELAY_MS = 120;
const KEY_MOVES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -25,
  PageDown: 25,
  Home: -Infinity,
  End: Infinity,
};

export function StepsPage({ run, linkedSeq }: { run: FinishedRun; linkedSeq: number }): JSX.Element {
  if (run.summary.traceRows === 0)
    return <p class="card empty">No page was loaded in this run, so there is nothing to step through.</p>;
  return <Stepper run={run} linkedSeq={linkedSeq} />;
}

function Stepper({ run, linkedSeq }: { run: FinishedRun; linkedSeq: number }): JSX.Element {
  const last = run.summary.traceRows;
  const within = (value: number): number => clamp(Math.round(value) || 1, 1, last);
  const [seq, setSeq] = useState(within(linkedSeq));
  const [isPlaying, setIsPlaying] = useState(false);
  const { value: step, error, isLoading } = useStep(run, seq);
  const move = (steps: number): void => setSeq((current) => within(current + steps));

  useLayoutEffect(() => setSeq(within(linkedSeq)), [linkedSeq]);
  useLayoutEffect(() => {
    const timer = setTimeout(
      () => location.hash.includes('/faults') && location.replace(runLink(run.id, 'faults', seq)),
      ADDRESS_DELAY_MS,
    );
    return () => clearTimeout(timer);
  }, [seq]);
  useEffect(() => {
    if (seq === last) setIsPlaying(false);
    const timer = isPlaying && !isLoading ? setTimeout(() => move(1), PLAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [seq, isPlaying, isLoading]);
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isTyping = (event.target as Element).matches('input[type=number], input[type=radio]');
      if (isTyping || event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(KEY_MOVES, event.key)) return;
      event.preventDefault();
      move(KEY_MOVES[event.key]!);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <>
      <section class="card stack">
        <div class="row">
          <button type="button" disabled={seq === 1} onClick={() => move(-1)}>
            ← Previous
          </button>
          <button type="button" disabled={seq === last} onClick={() => move(1)}>
            Next →
          </button>
          <button type="button" class="play" disabled={seq === last} onClick={() => setIsPlaying(!isPlaying)}>
            {isPlaying ? 'Pause' : 'Play'}
          </button>
          <input
            class="grow"
            type="range"
            aria-label="Scrub through the faults"
            min={1}
            max={last}
            value={seq}
            onInput={(event) => setSeq(event.currentTarget.valueAsNumber)}
          />
          <label class="row">
            Fault{' '}
            <input
              key={seq}
              class="short"
              type="number"
              min={1}
              max={last}
              defaultValue={seq}
              onChange={(event) => setSeq(within(event.currentTarget.valueAsNumber))}
            />
            of {count(last)}
          </label>
        </div>
        <ErrorNotice error={error} />
        {step !== undefined && (
          <div aria-live="polite" aria-busy={isLoading}>
            <p class="muted">
              At time {count(step.row.time)}, job {step.row.jobId} faults on <code>{step.reference}</code>, its
              reference {count(step.row.reference)}.
            </p>
            <p class="sentence">{step.explanation}</p>
          </div>
        )}
      </section>
      {step === undefined ? (
        error === undefined && <Pending />
      ) : (
        <div class="columns" aria-busy={isLoading}>
          <FrameGrid step={step} />
          <PageTableView step={step} entries={run.config.pageTableEntries} />
        </div>
      )}
      <small>
        Keys: ← and → step, Page Up and Page Down leap, Home and End go to the ends. The address links to this step.
      </small>
    </>
  );
}
