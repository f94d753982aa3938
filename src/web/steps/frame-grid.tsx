// Physical memory after a fault. Colour tells the jobs apart at a glance, and each frame also says whose it is.

import type { JSX } from 'preact';
import type { ReplayStep } from '../../report/replay.js';
import { count } from '../parts/format.js';

const MAX_SHOWN = 256;
/** A row on a narrow screen. On a wide one a row is two of these. */
const COLUMNS = 8;
/** Eight hues, each light and then deep, tell apart the 15 jobs that memory holds by default. */
const HUES = 8;
const SHADES = 2;

export function FrameGrid({ step: { frames, row } }: { step: ReplayStep }): JSX.Element {
  const first = row.frame - (row.frame % MAX_SHOWN);
  const shown = frames.slice(first, first + MAX_SHOWN);
  const free = frames.filter((holder) => holder === null).length;
  return (
    <section class="card stack">
      <div class="heading">
        <h2>Memory</h2>
        <span class="muted">
          {shown.length < frames.length && `Frames ${count(first)} to ${count(first + shown.length - 1)} · `}
          {count(free)} of {count(frames.length)} frames free
        </span>
      </div>
      <ol class="frames" aria-label="Frames">
        {shown.map((holder, index) => {
          const frame = first + index;
          const rowStart = index % COLUMNS === 0 ? frame : undefined;
          if (holder === null) return <li key={frame} data-row={rowStart} title={`Frame ${frame}: free`} />;
          const { jobId, page } = holder;
          const classes = [
            'held',
            Math.floor(jobId / HUES) % SHADES === 1 && 'deep',
            jobId === row.jobId && 'own',
            frame === row.frame && 'target',
          ];
          return (
            <li
              key={frame}
              data-row={rowStart}
              class={classes.filter(Boolean).join(' ')}
              style={{ '--hue': `var(--hue-${jobId % HUES})` }}
              title={`Frame ${frame}: job ${jobId}, page ${page}`}
            >
              <small>J{jobId}</small>
              {page}
            </li>
          );
        })}
      </ol>
      <small>
        Each frame shows its job and its page. Job {row.jobId}'s are filled in, and frame {row.frame}, just loaded, is
        ringed.
      </small>
    </section>
  );
}
